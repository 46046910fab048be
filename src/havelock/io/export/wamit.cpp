#include "havelock/io/export/wamit.hpp"

#include <charconv>
#include <map>

#include "havelock/core/error.hpp"
#include "havelock/io/text/number_text.hpp"

namespace havelock::io {
namespace {

/// Rows in WAMIT's fixed columns.
class WamitRows {
public:
    WamitRows& real(double value) {
        text_ += ' ';
        append_scientific(text_, value, 13);
        return *this;
    }

    /// Modes are numbered from 1.
    WamitRows& mode(int index) {
        char digits[12];
        const auto length = std::to_chars(digits, std::end(digits), index + 1).ptr - digits;
        text_.append(6 - length, ' ').append(digits, length);
        return *this;
    }

    /// Modulus, phase, real and imaginary part, in WAMIT's time dependence.
    WamitRows& complex(Complex ours) {
        const Complex value(ours.real() + 0.0, 0.0 - ours.imag());
        return real(std::abs(value)).real(degrees(std::arg(value))).real(value.real()).real(value.imag());
    }

    WamitRows& repeat(const WamitRows& start) {
        text_ += start.text_;
        return *this;
    }

    void end_row() { text_ += '\n'; }
    std::string take() { return std::move(text_); }

private:
    std::string text_;
};

/// Heading → its index. HydroDyn wants them ascending from −180° to 180°, and none twice.
std::map<double, int> wamit_headings(const std::vector<double>& headings) {
    std::map<double, int> ordered;
    for (int h = 0; h < std::ssize(headings); ++h) {
        ordered.try_emplace(std::round(std::remainder(headings[h], 360) * 1e9) / 1e9, h);
    }
    return ordered;
}

double specific_weight(const Results& results) { return results.water.density * results.water.gravity; }

std::string radiation_rows(const Results& results) {
    WamitRows rows;
    const int modes = static_cast<int>(results.dofs.size());
    const double density = results.water.density;
    const auto add_limit = [&](double period, const Array<double, 2>& added_mass) {
        for (int i = 0; i < added_mass.extent(0); ++i) {
            for (int j = 0; j < modes; ++j)
                rows.real(period).mode(i).mode(j).real(added_mass(i, j) / density).end_row();
        }
    };
    add_limit(-1, results.added_mass_zero);
    add_limit(0, results.added_mass_infinite);
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        const double omega = results.omega[w];
        const WamitRows start = WamitRows().real(2 * pi / omega);
        for (int i = 0; i < modes; ++i) {
            for (int j = 0; j < modes; ++j) {
                rows.repeat(start).mode(i).mode(j).real(results.added_mass(w, i, j) / density);
                rows.real(results.damping(w, i, j) / (density * omega)).end_row();
            }
        }
    }
    return rows.take();
}

/// Calls `add(rows, start, w, h)` by period and then heading. Drift rows name their heading twice.
template <class AddRows>
std::string rows_by_wave(const Results& results, int heading_columns, AddRows add) {
    WamitRows rows;
    const std::map<double, int> headings = wamit_headings(results.headings);
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        for (const auto& [heading, h] : headings) {
            WamitRows start;
            start.real(2 * pi / results.omega[w]);
            for (int column = 0; column < heading_columns; ++column) start.real(heading);
            add(rows, start, w, h);
        }
    }
    return rows.take();
}

template <class Value>
std::string mode_rows(const Results& results, const Array<Value, 3>& values, double scale, int heading_columns) {
    return rows_by_wave(results, heading_columns, [&](WamitRows& rows, const WamitRows& start, int w, int h) {
        for (int i = 0; i < values.extent(2); ++i)
            rows.repeat(start).mode(i).complex(values(w, h, i) / scale).end_row();
    });
}

std::string far_field_drift_rows(const Results& results) {
    // With one body, yaw is about the same point as in the other files.
    const Vec3 center = results.bodies.size() == 1 ? results.bodies.front().reference_point : Vec3{};
    return rows_by_wave(results, 2, [&](WamitRows& rows, const WamitRows& start, int w, int h) {
        const double* total = &results.mean_drift.total(w, h, 0);
        const double yaw = total[2] - center.x * total[1] + center.y * total[0];
        for (const auto& [mode, value] : {std::pair{0, total[0]}, {1, total[1]}, {5, yaw}}) {
            rows.repeat(start).mode(mode).complex(value / specific_weight(results)).end_row();
        }
    });
}

/// Buoyancy only: OpenFAST adds the weight itself.
std::string hydrostatic_rows(const Results& results) {
    WamitRows rows;
    const int modes = static_cast<int>(results.dofs.size());
    for (int i = 0; i < modes; ++i) {
        for (int j = 0; j < modes; ++j) {
            const double value = i / 6 == j / 6 ? results.bodies[i / 6].buoyancy_stiffness[i % 6][j % 6] : 0;
            rows.mode(i).mode(j).real(value / specific_weight(results)).end_row();
        }
    }
    return rows.take();
}

}  // namespace

std::vector<std::string> wamit_extensions(const Results& results) {
    std::vector<std::string> extensions{"1", "3", "hst"};
    if (!results.rao.empty()) extensions.emplace_back("4");
    if (!results.mean_drift.total.empty()) extensions.emplace_back("8");
    if (!results.mean_drift.bodies.empty()) extensions.emplace_back("9");
    return extensions;
}

std::string wamit_text(const Results& results, std::string_view extension) {
    if (extension == "1") return radiation_rows(results);
    if (extension == "3") return mode_rows(results, results.excitation, specific_weight(results), 1);
    if (extension == "4") return mode_rows(results, results.rao, 1, 1);
    if (extension == "8") return far_field_drift_rows(results);
    if (extension == "9") return mode_rows(results, results.mean_drift.bodies, specific_weight(results), 2);
    if (extension == "hst") return hydrostatic_rows(results);
    throw Error("there is no WAMIT file '.{}'", extension);
}

}  // namespace havelock::io
