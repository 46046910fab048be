#include "havelock/io/export/wamit.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>

#include "havelock/core/error.hpp"
#include "havelock/io/export/mode_order.hpp"
#include "havelock/io/text/escape.hpp"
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

/// For each of WAMIT's modes, its number in the results.
using WamitModes = std::vector<int>;

std::string radiation_rows(const Results& results, const WamitModes& modes) {
    WamitRows rows;
    const double density = results.water.density;
    const auto add_matrix = [&](double period, auto add_values) {
        const WamitRows start = WamitRows().real(period);
        for (int i = 0; i < std::ssize(modes); ++i) {
            for (int j = 0; j < std::ssize(modes); ++j) {
                add_values(rows.repeat(start).mode(i).mode(j), modes[i], modes[j]);
                rows.end_row();
            }
        }
    };
    const auto add_limit = [&](double period, const Array<double, 2>& added_mass) {
        if (added_mass.empty()) return;
        add_matrix(period, [&](WamitRows& row, int i, int j) { row.real(added_mass(i, j) / density); });
    };
    add_limit(-1, results.added_mass_zero);
    add_limit(0, results.added_mass_infinite);
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        const double omega = results.omega[w];
        add_matrix(2 * pi / omega, [&](WamitRows& row, int i, int j) {
            row.real(results.added_mass(w, i, j) / density).real(results.damping(w, i, j) / (density * omega));
        });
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

/// Only the first `known` modes of the results get rows.
template <class Value>
std::string mode_rows(const Results& results, const WamitModes& modes, int known, const Array<Value, 3>& values,
                      double scale, int heading_columns) {
    return rows_by_wave(results, heading_columns, [&](WamitRows& rows, const WamitRows& start, int w, int h) {
        for (int i = 0; i < std::ssize(modes); ++i) {
            if (modes[i] < known) rows.repeat(start).mode(i).complex(values(w, h, modes[i]) / scale).end_row();
        }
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

/// Between rigid modes buoyancy only, since OpenFAST adds the weight itself. The terms of further modes are whole.
std::string hydrostatic_rows(const Results& results, const WamitModes& modes) {
    const model::ModeTable table(results);
    const auto stiffness = [&](int i, int j) {
        const int body = table[i].body;
        if (table[j].body != body) return 0.0;
        if (!table[i].is_rigid() || !table[j].is_rigid()) return results.hydrostatic_stiffness(i, j);
        const int first = model::ModeTable::first_rigid(body);
        return results.bodies[body].buoyancy_stiffness[i - first][j - first];
    };
    WamitRows rows;
    for (int i = 0; i < std::ssize(modes); ++i) {
        for (int j = 0; j < std::ssize(modes); ++j) {
            rows.mode(i).mode(j).real(stiffness(modes[i], modes[j]) / specific_weight(results)).end_row();
        }
    }
    return rows.take();
}

std::string mode_list(const Results& results, const WamitModes& modes) {
    const model::ModeTable table(results);
    std::string text;
    for (std::size_t i = 0; i < modes.size(); ++i) {
        text += fmt::format("{:6} {:<3} {}\n", i + 1, table[modes[i]].unit(), printable(table.full_name(modes[i])));
    }
    return text;
}

void add_wamit_set(const Results& results, const model::ModeTable& table, const std::string& suffix,
                   const WamitModes& modes, std::vector<WamitFile>& files) {
    const auto add_by_wave = [&](const char* extension, int known, const auto& values, double scale, int headings) {
        if (values.empty()) return;
        files.push_back({suffix + extension, [&results, &values, modes, known, scale, headings] {
                             return mode_rows(results, modes, known, values, scale, headings);
                         }});
    };
    files.push_back({suffix + ".1", [&results, modes] { return radiation_rows(results, modes); }});
    add_by_wave(".3", table.size(), results.excitation, specific_weight(results), 1);
    files.push_back({suffix + ".hst", [&results, modes] { return hydrostatic_rows(results, modes); }});
    add_by_wave(".4", table.size(), results.rao, 1, 1);
    if (!results.mean_drift.total.empty()) {
        files.push_back({suffix + ".8", [&results] { return far_field_drift_rows(results); }});
    }
    // The drift in a further mode is not computed.
    add_by_wave(".9", table.rigid_count(), results.mean_drift.bodies, specific_weight(results), 2);
}

}  // namespace

std::vector<WamitFile> wamit_files(const Results& results) {
    const model::ModeTable table(results);
    const WamitModes all = modes_by_body(table);
    std::vector<WamitFile> files;
    add_wamit_set(results, table, "", all, files);
    if (table.size() == table.rigid_count()) return files;

    files.push_back({".modes", [&results, all] { return mode_list(results, all); }});
    // HydroDyn takes six modes for each body.
    WamitModes rigid(table.rigid_count());
    std::iota(rigid.begin(), rigid.end(), 0);
    add_wamit_set(results, table, "_rigid", rigid, files);
    return files;
}

}  // namespace havelock::io
