#include "havelock/io/results/tables.hpp"

#include <algorithm>

#include "havelock/core/error.hpp"
#include "havelock/io/text/csv_writer.hpp"

namespace havelock::io {
namespace {

using Columns = std::vector<std::string>;
/// Of a translation and of a rotation.
using ModeUnits = std::array<const char*, 2>;
/// Force by translation, force by rotation, moment by translation, moment by rotation.
using MatrixUnits = std::array<const char*, 4>;

constexpr std::array csv_modes{"surge", "sway", "heave", "roll", "pitch", "yaw"};
constexpr MatrixUnits mass_units{"kg", "kg m", "kg m", "kg m^2"};
constexpr MatrixUnits damping_units{"N s/m", "N s/rad", "N s", "N m s/rad"};
constexpr MatrixUnits stiffness_units{"N/m", "N/rad", "N", "N m/rad"};

Columns frequency_columns() { return {"omega (rad/s)", "period (s)"}; }
Columns wave_columns() { return {"omega (rad/s)", "period (s)", "heading (deg)"}; }

void add_frequency(CsvWriter& csv, const Results& results, int w) {
    csv.add({results.omega[w], 2 * pi / results.omega[w]});
}

void add_polar_columns(Columns& columns, const std::string& name, const std::string& unit) {
    columns.push_back(fmt::format("{} amplitude ({})", name, unit));
    columns.push_back(name + " phase (deg)");
}

void add_polar(CsvWriter& csv, Complex value) {
    csv.add(std::abs(value)).add(value == 0.0 ? 0 : degrees(std::arg(value)));
}

/// Calls `add_row(w, h, item)` for each wave and each of `items`, after the cells that name the wave.
template <class AddRow>
void add_wave_rows(CsvWriter& csv, const Results& results, std::size_t items, AddRow add_row) {
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        for (int h = 0; h < std::ssize(results.headings); ++h) {
            for (std::size_t item = 0; item < items; ++item) {
                add_frequency(csv, results, w);
                csv.add(results.headings[h]);
                add_row(w, h, static_cast<int>(item));
            }
        }
    }
}

/// A row for each of the matrices [n][i][j] and each pair of bodies. `add_start(csv, n)` fills `columns`.
std::string matrix_table(const Results& results, const Array<double, 3>& matrices, const MatrixUnits& units,
                         Columns columns, const std::function<void(CsvWriter&, int)>& add_start) {
    const int bodies = static_cast<int>(results.bodies.size());
    if (bodies > 1) columns.insert(columns.end(), {"force on", "motion of"});
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) {
            columns.push_back(fmt::format("{}-{} ({})", csv_modes[i], csv_modes[j], units[2 * (i / 3) + j / 3]));
        }
    }
    CsvWriter csv(columns);
    for (int n = 0; n < matrices.extent(0); ++n) {
        for (int pair = 0; pair < bodies * bodies; ++pair) {
            const int forced = pair / bodies;
            const int moving = pair % bodies;
            add_start(csv, n);
            if (bodies > 1) csv.add(results.bodies[forced].name).add(results.bodies[moving].name);
            for (int k = 0; k < 36; ++k) csv.add(matrices(n, 6 * forced + k / 6, 6 * moving + k % 6));
        }
    }
    return csv.text();
}

std::string radiation_table(const Results& results, const Array<double, 3>& matrices, const MatrixUnits& units) {
    return matrix_table(results, matrices, units, frequency_columns(),
                        [&](CsvWriter& csv, int w) { add_frequency(csv, results, w); });
}

std::string limits_table(const Results& results) {
    Array<double, 3> both(2, results.dofs.size(), results.dofs.size());
    std::ranges::copy(results.added_mass_zero, both.slice(0).begin());
    std::ranges::copy(results.added_mass_infinite, both.slice(1).begin());
    return matrix_table(results, both, mass_units, {"frequency"},
                        [](CsvWriter& csv, int n) { csv.add(n == 0 ? "zero" : "high"); });
}

std::string impulse_table(const Results& results) {
    return matrix_table(results, results.impulse_response, stiffness_units, {"time (s)"},
                        [&](CsvWriter& csv, int t) { csv.add(results.impulse_time[t]); });
}

/// For values [w][h][i]; complex ones take two columns.
template <class Value>
std::string mode_table(const Results& results, const Array<Value, 3>& values, const ModeUnits& units) {
    constexpr bool is_complex = std::is_same_v<Value, Complex>;
    const bool several = results.bodies.size() > 1;
    Columns columns = wave_columns();
    if (several) columns.emplace_back("body");
    for (int i = 0; i < 6; ++i) {
        if (is_complex) add_polar_columns(columns, csv_modes[i], units[i / 3]);
        if (!is_complex) columns.push_back(fmt::format("{} ({})", csv_modes[i], units[i / 3]));
    }
    CsvWriter csv(columns);
    add_wave_rows(csv, results, results.bodies.size(), [&](int w, int h, int body) {
        if (several) csv.add(results.bodies[body].name);
        for (int i = 6 * body; i < 6 * body + 6; ++i) {
            if constexpr (is_complex) {
                add_polar(csv, values(w, h, i));
            } else {
                csv.add(values(w, h, i));
            }
        }
    });
    return csv.text();
}

std::string total_drift_table(const Results& results) {
    Columns columns = wave_columns();
    columns.insert(columns.end(), {"surge (N/m^2)", "sway (N/m^2)", "yaw (N m/m^2)"});
    CsvWriter csv(columns);
    add_wave_rows(csv, results, 1, [&](int w, int h, int) {
        for (int i = 0; i < 3; ++i) csv.add(results.mean_drift.total(w, h, i));
    });
    return csv.text();
}

std::string kochin_diffraction_table(const Results& results) {
    const MeanDrift& drift = results.mean_drift;
    Columns columns = wave_columns();
    columns.emplace_back("direction (deg)");
    add_polar_columns(columns, "diffraction", "m/s");
    CsvWriter csv(columns);
    add_wave_rows(csv, results, drift.kochin_directions.size(), [&](int w, int h, int d) {
        add_polar(csv.add(drift.kochin_directions[d]), drift.kochin_diffraction(w, h, d));
    });
    return csv.text();
}

std::string kochin_radiation_table(const Results& results) {
    const MeanDrift& drift = results.mean_drift;
    const int bodies = static_cast<int>(results.bodies.size());
    Columns columns = frequency_columns();
    columns.emplace_back("direction (deg)");
    if (bodies > 1) columns.emplace_back("body");
    for (int j = 0; j < 6; ++j) add_polar_columns(columns, csv_modes[j], j < 3 ? "m" : "m^2/rad");
    CsvWriter csv(columns);
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        for (int d = 0; d < std::ssize(drift.kochin_directions); ++d) {
            for (int body = 0; body < bodies; ++body) {
                add_frequency(csv, results, w);
                csv.add(drift.kochin_directions[d]);
                if (bodies > 1) csv.add(results.bodies[body].name);
                for (int j = 0; j < 6; ++j) add_polar(csv, drift.kochin_radiation(w, 6 * body + j, d));
            }
        }
    }
    return csv.text();
}

std::string probe_table(const Results& results) {
    Columns columns = wave_columns();
    columns.emplace_back("probe");
    add_polar_columns(columns, "pressure", "Pa/m");
    add_polar_columns(columns, "elevation", "m/m");
    CsvWriter csv(columns);
    add_wave_rows(csv, results, results.probes.size(), [&](int w, int h, int p) {
        const ProbeResults& probe = results.probes[p];
        csv.add(probe.name);
        for (const auto* total : {&probe.pressure.total, &probe.elevation.total}) {
            if (total->empty()) csv.add("").add("");
            if (!total->empty()) add_polar(csv, (*total)(w, h));
        }
    });
    return csv.text();
}

std::string hydrostatics_table(const Results& results) {
    Columns columns{"body",      "volume (m^3)",   "wetted area (m^2)", "waterplane area (m^2)",
                    "mass (kg)", "buoyancy x (m)", "buoyancy y (m)",    "buoyancy z (m)"};
    for (int k = 0; k < 36; ++k) {
        const int i = k / 6;
        const int j = k % 6;
        if (i < 2 || i > 4 || j < 2) continue;
        columns.push_back(
            fmt::format("stiffness {}-{} ({})", csv_modes[i], csv_modes[j], stiffness_units[2 * (i / 3) + j / 3]));
    }
    CsvWriter csv(columns);
    for (const BodyResults& body : results.bodies) {
        const Vec3& center = body.center_of_buoyancy;
        csv.add(body.name).add({body.volume, body.wetted_area, body.waterplane_area, body.mass});
        csv.add({center.x, center.y, center.z});
        for (int i = 2; i <= 4; ++i) {
            for (int j = 2; j < 6; ++j) csv.add(body.stiffness[i][j]);
        }
    }
    return csv.text();
}

}  // namespace

std::vector<CsvTable> csv_tables(const Results& results) {
    std::vector<CsvTable> tables;
    const auto add = [&](const char* name, const auto& source, std::function<std::string()> text) {
        if (!source.empty()) tables.push_back({name, std::move(text)});
    };
    const auto add_modes = [&](const char* name, const auto& values, ModeUnits units) {
        add(name, values, [&results, &values, units] { return mode_table(results, values, units); });
    };
    const MeanDrift& drift = results.mean_drift;
    add("kochin_diffraction", drift.kochin_diffraction, [&] { return kochin_diffraction_table(results); });
    add("kochin_radiation", drift.kochin_radiation, [&] { return kochin_radiation_table(results); });
    add_modes("excitation", results.excitation, {"N/m", "N m/m"});
    add_modes("froude_krylov", results.froude_krylov, {"N/m", "N m/m"});
    add_modes("rao", results.rao, {"m/m", "rad/m"});
    add_modes("mean_drift", drift.bodies, {"N/m^2", "N m/m^2"});
    add("mean_drift_total", drift.total, [&] { return total_drift_table(results); });
    add("impulse_response", results.impulse_response, [&] { return impulse_table(results); });
    add("added_mass", results.added_mass, [&] { return radiation_table(results, results.added_mass, mass_units); });
    add("damping", results.damping, [&] { return radiation_table(results, results.damping, damping_units); });
    add("added_mass_limits", results.added_mass_infinite, [&] { return limits_table(results); });
    add("probes", results.probes, [&] { return probe_table(results); });
    add("hydrostatics", results.bodies, [&] { return hydrostatics_table(results); });
    return tables;
}

}  // namespace havelock::io
