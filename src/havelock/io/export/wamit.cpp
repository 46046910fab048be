#include "havelock/io/export/wamit.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

#include "havelock/core/error.hpp"
#include "havelock/io/export/drift_at_rest.hpp"
#include "havelock/io/export/heading_run.hpp"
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

std::string rows_by_wave(const Results& results, const WamitModes& modes, const Array<Complex, 3>& values,
                         double scale) {
    WamitRows rows;
    const std::vector<WrittenHeading> headings = heading_run(results.headings);
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        for (const auto& [heading, h] : headings) {
            const WamitRows start = WamitRows().real(2 * pi / results.omega[w]).real(heading);
            for (int i = 0; i < std::ssize(modes); ++i)
                rows.repeat(start).mode(i).complex(values(w, h, modes[i]) / scale).end_row();
        }
    }
    return rows.take();
}

/// For each mode of a drift file, WAMIT's number from 0 and the place in the values.
using DriftModes = std::vector<std::pair<int, int>>;

/// HydroDyn wants every pair of headings, and interpolates in both. Two different ones get the mean of their own
/// values, which makes that interpolation linear in the one heading of a wave.
std::string drift_rows(const Results& results, const DriftModes& modes, const Array<double, 3>& values) {
    constexpr double most_rows = 4e6;  // 420 MB
    const std::vector<WrittenHeading> headings = heading_run(results.headings);
    const bool with_pairs =
        square(static_cast<double>(headings.size())) * results.omega.size() * modes.size() <= most_rows;
    WamitRows rows;
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        for (const WrittenHeading& one : headings) {
            for (const WrittenHeading& other : headings) {
                if (!with_pairs && &other != &one) continue;
                const WamitRows start =
                    WamitRows().real(2 * pi / results.omega[w]).real(one.degrees).real(other.degrees);
                for (const auto& [mode, place] : modes) {
                    const double mean = (values(w, one.index, place) + values(w, other.index, place)) / 2;
                    rows.repeat(start).mode(mode).complex(mean / specific_weight(results)).end_row();
                }
            }
        }
    }
    return rows.take();
}

std::string far_field_drift_rows(const Results& results) {
    // With one body, yaw is about the same point as in the other files.
    const Vec3 center = results.bodies.size() == 1 ? results.bodies.front().reference_point : Vec3{};
    Array<double, 3> drift = results.mean_drift.total;
    for (std::size_t first = 0; first < drift.size(); first += 3) {
        double* total = drift.data() + first;
        total[2] += center.y * total[0] - center.x * total[1];
    }
    return drift_rows(results, {{0, 0}, {1, 1}, {5, 2}}, drift);
}

/// The drift in a further mode is not computed.
std::string near_field_drift_rows(const Results& results, const WamitModes& modes) {
    const int rigid_count = model::ModeTable(results).rigid_count();
    DriftModes rigid;
    for (int i = 0; i < std::ssize(modes); ++i) {
        if (modes[i] < rigid_count) rigid.emplace_back(i, modes[i]);
    }
    return drift_rows(results, rigid, drift_about_points_at_rest(results));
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

void add_wamit_set(const Results& results, const std::string& suffix, const WamitModes& modes,
                   std::vector<WamitFile>& files) {
    const auto add_by_wave = [&](const char* extension, const Array<Complex, 3>& values, double scale) {
        if (values.empty()) return;
        files.push_back({suffix + extension,
                         [&results, &values, modes, scale] { return rows_by_wave(results, modes, values, scale); }});
    };
    files.push_back({suffix + ".1", [&results, modes] { return radiation_rows(results, modes); }});
    add_by_wave(".3", results.excitation, specific_weight(results));
    files.push_back({suffix + ".hst", [&results, modes] { return hydrostatic_rows(results, modes); }});
    add_by_wave(".4", results.rao, 1);
    if (!results.mean_drift.total.empty()) {
        files.push_back({suffix + ".8", [&results] { return far_field_drift_rows(results); }});
    }
    if (!results.mean_drift.bodies.empty()) {
        files.push_back({suffix + ".9", [&results, modes] { return near_field_drift_rows(results, modes); }});
    }
}

}  // namespace

std::vector<WamitFile> wamit_files(const Results& results) {
    const model::ModeTable table(results);
    const WamitModes all = modes_by_body(table);
    std::vector<WamitFile> files;
    add_wamit_set(results, "", all, files);
    if (table.size() == table.rigid_count()) return files;

    files.push_back({".modes", [&results, all] { return mode_list(results, all); }});
    // HydroDyn takes six modes for each body.
    WamitModes rigid(table.rigid_count());
    std::iota(rigid.begin(), rigid.end(), 0);
    add_wamit_set(results, "_rigid", rigid, files);
    return files;
}

}  // namespace havelock::io
