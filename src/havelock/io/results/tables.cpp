#include "havelock/io/results/tables.hpp"

#include <algorithm>
#include <map>
#include <memory>

#include "havelock/core/error.hpp"
#include "havelock/io/results/variable_table.hpp"
#include "havelock/io/sea/write_results.hpp"

namespace havelock::io {
namespace {

using TableParts = std::vector<VariableTable::Part>;

struct TableSource {
    explicit TableSource(const Results& results) : list(results), modes(results) {}

    model::Variables list;
    model::ModeTable modes;
};

/// Tables whose names or titles do not follow the rule.
const std::map<std::string, TableParts> named_tables{
    {"kochin_diffraction", {{"kochin_diffraction", "diffraction"}}},
    {"probes", {{"probe_pressure", "pressure"}, {"probe_elevation", "elevation"}}}};

bool has_special_table(const std::string& name) {
    for (const auto& [table, parts] : named_tables) {
        if (std::ranges::find(parts, name, &VariableTable::Part::variable) != parts.end()) return true;
    }
    return name == "added_mass_zero" || name == "added_mass_infinite" || is_in_sea_tables(name);
}

/// The rule: what has a value, a point or a load for each entry of one axis shares the table by_AXIS with its like, and
/// what has no axis the table "case". Any other variable has a table of its own name.
std::map<std::string, TableParts> tables_by_rule(const model::Variables& list) {
    std::map<std::string, TableParts> tables;
    for (const model::Variable& variable : list) {
        if (!variable.filled() || variable.role == model::Variable::Role::coordinate) continue;
        if (has_special_table(variable.name)) continue;
        const std::vector<std::string> rows = row_axes(list, variable);
        const bool has_components = variable.axes.size() == 2 && rows.size() == 1 &&
                                    list.axis(variable.axes[1]).kind == model::Axis::Kind::components;
        if (variable.axes.size() < 2 || has_components) {
            tables[rows.empty() ? "case" : "by_" + rows[0]].push_back({variable.name, variable.name});
        } else {
            tables[variable.name] = {{variable.name, ""}};
        }
    }
    return tables;
}

std::string limits_table(const TableSource& source) {
    const VariableTable zero(source.list, source.modes, {{"added_mass_zero", ""}});
    std::vector<std::string> titles = zero.titles();
    titles.insert(titles.begin(), "frequency");
    CsvWriter csv(titles);
    zero.add_rows(csv, "zero");
    VariableTable(source.list, source.modes, {{"added_mass_infinite", ""}}).add_rows(csv, "high");
    return csv.text();
}

/// A digest of by_body and body_stiffness.
std::string hydrostatics_table(const Results& results, const model::Variables& list) {
    std::vector<std::string> titles{"body",      "volume (m^3)",   "wetted area (m^2)", "waterplane area (m^2)",
                                    "mass (kg)", "buoyancy x (m)", "buoyancy y (m)",    "buoyancy z (m)"};
    std::vector<std::pair<int, int>> entries;
    for (int i = static_cast<int>(RigidMode::heave); i <= static_cast<int>(RigidMode::pitch); ++i) {
        for (int j = static_cast<int>(RigidMode::heave); j <= static_cast<int>(RigidMode::yaw); ++j) {
            entries.emplace_back(i, j);
            titles.push_back(fmt::format("stiffness {}-{} ({})", model::rigid_mode_names[i], model::rigid_mode_names[j],
                                         list.unit(list["body_stiffness"], std::array{0, i, j})));
        }
    }
    CsvWriter csv(titles);
    for (const BodyResults& body : results.bodies) {
        const Vec3& center = body.center_of_buoyancy;
        csv.add(body.name).add({body.volume, body.wetted_area, body.waterplane_area, body.mass});
        csv.add({center.x, center.y, center.z});
        for (const auto& [i, j] : entries) csv.add(body.stiffness[i][j]);
    }
    return csv.text();
}

}  // namespace

std::vector<CsvTable> csv_tables(const Results& results) {
    const auto source = std::make_shared<const TableSource>(results);
    std::map<std::string, TableParts> layouts = tables_by_rule(source->list);
    layouts.insert(named_tables.begin(), named_tables.end());
    std::vector<CsvTable> tables;
    for (const auto& layout : layouts) {
        if (!source->list[layout.second[0].variable].filled()) continue;
        tables.push_back({layout.first, [source, parts = layout.second] {
                              return VariableTable(source->list, source->modes, parts).text();
                          }});
    }
    if (!results.added_mass_infinite.empty()) {
        tables.push_back({"added_mass_limits", [source] { return limits_table(*source); }});
    }
    if (!results.bodies.empty()) {
        tables.push_back({"hydrostatics", [source, &results] { return hydrostatics_table(results, source->list); }});
    }
    return tables;
}

}  // namespace havelock::io
