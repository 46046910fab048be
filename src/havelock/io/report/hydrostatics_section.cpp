#include <algorithm>
#include <cmath>

#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/io/text/escape.hpp"

namespace havelock::io::html {
namespace {

constexpr int most_bodies_with_matrices = 6;
/// A larger matrix would not fit the page.
constexpr std::size_t most_modes_in_matrix = 16;

/// GM = I/V + z_B − z_G, with the waterplane's second moment I moved from the reference point to its own centroid.
double metacentric_height(const BodyResults& body, const Water& water, int rotation, const Vec3& center_of_gravity) {
    const Matrix6& c = body.buoyancy_stiffness;
    const double offset = c[2][2] > 0 ? square(c[2][rotation]) / c[2][2] : 0;
    return (c[rotation][rotation] - offset) / (water.density * water.gravity * body.volume) -
           (center_of_gravity.z - body.reference_point.z);
}

Table particulars(const BodyResults& body, const Water& water) {
    const double size = model::rough_size(body);
    Table facts{.rows = {{"Draft (m)", number(body.draft)},
                         {"Displaced volume (m³)", number(body.volume)},
                         {"Displaced mass (kg)", number(water.density * body.volume)},
                         {"Wetted area (m²)", number(body.wetted_area)},
                         {"Waterplane area (m²)", number(body.waterplane_area)},
                         {"Centre of buoyancy (m)", point(body.center_of_buoyancy, size)}}};
    if (body.fixed || !body.center_of_gravity) return facts;
    const Vec3 center = *body.center_of_gravity;
    facts.rows.push_back({"Mass (kg)", number(body.mass)});
    facts.rows.push_back({"Centre of gravity (m)", point(center, size)});
    if (body.volume > 0) {
        facts.rows.push_back({"Metacentric height in roll (m)", number(metacentric_height(body, water, 3, center))});
        facts.rows.push_back({"Metacentric height in pitch (m)", number(metacentric_height(body, water, 4, center))});
    }
    if (body.offset == std::array<double, 6>{}) return facts;
    const auto angle = [](double value) { return number(std::round(1e3 * degrees(value)) / 1e3); };
    facts.rows.push_back({"Moved to rest by (m)", point({body.offset[0], body.offset[1], body.offset[2]}, size)});
    facts.rows.push_back({"Heel, trim and turn at rest (°)",
                          fmt::format("{}, {}, {}", angle(body.heel), angle(body.trim), angle(body.offset[5]))});
    return facts;
}

/// One row for each body, with the particulars that any of them has.
Table particulars_of_all(const Results& results) {
    Table all{.header = {"Body"}};
    for (const BodyResults& body : results.bodies) {
        Row& row = all.rows.emplace_back(Row{body.name});
        for (const Row& fact : particulars(body, results.water).rows) {
            if (row.size() == all.header.size()) all.header.push_back(fact[0]);
            row.push_back(fact[1]);
        }
    }
    for (Row& row : all.rows) row.resize(all.header.size(), "–");
    return all;
}

/// `entry(i, j)` over the modes `own`, or nothing if it is all zero. Rounding noise beside the largest is shown as 0.
template <class Entry>
std::string matrix_table(const Results& results, const model::ModeTable& modes, const std::vector<int>& own,
                         const std::string& caption, Entry entry) {
    const auto comparable = [&](int i, int j) {
        return std::abs(entry(i, j)) / (mode_lever(results, modes[i]) * mode_lever(results, modes[j]));
    };
    double largest = 0;
    for (const int i : own) {
        for (const int j : own) largest = std::max(largest, comparable(i, j));
    }
    if (largest == 0) return {};
    Table content{.caption = caption, .header = {""}};
    for (const int i : own) {
        content.header.push_back(mode_title(modes[i]));
        Row& row = content.rows.emplace_back(Row{mode_title(modes[i])});
        for (const int j : own) row.push_back(number(comparable(i, j) < 1e-9 * largest ? 0 : entry(i, j)));
    }
    return table(content);
}

std::string body_matrices(const Results& results, const model::ModeTable& modes, int index) {
    const BodyResults& body = results.bodies[index];
    std::vector<int> own = modes.of_body(index);
    if (body.fixed) std::erase_if(own, [&](int mode) { return modes[mode].is_rigid(); });
    own.resize(std::min(own.size(), most_modes_in_matrix));
    const auto listing = [&](const std::string& caption, const Array<double, 2>& matrix) {
        if (matrix.empty()) return std::string();
        return matrix_table(results, modes, own, caption, [&](int i, int j) { return matrix(i, j); });
    };
    const std::string caption =
        fmt::format("Hydrostatic stiffness, {} weight (N/m, N, N·m/rad)", body.center_of_gravity ? "with" : "without");
    if (results.hydrostatic_stiffness.empty()) {
        const int first = model::ModeTable::first_rigid(index);
        return matrix_table(results, modes, own, caption,
                            [&](int i, int j) { return body.stiffness[i - first][j - first]; });
    }
    if (results.mass_matrix.empty()) return listing(caption, results.hydrostatic_stiffness);
    return listing(caption, results.hydrostatic_stiffness) +
           listing("Mass matrix (kg, kg·m, kg·m²)", results.mass_matrix) +
           listing(own.empty() || modes[own.back()].is_rigid()
                       ? "Mooring and other external stiffness (N/m, N, N·m/rad)"
                       : "Structural, mooring and other external stiffness (N/m, N, N·m/rad)",
                   results.external_stiffness) +
           (results.mooring ? listing("Of that, the lines' stiffness", results.mooring->stiffness) : "") +
           listing("External damping (N·s/m, N·s, N·m·s/rad)", results.external_damping) +
           listing("Stiffness from the joints (N/m, N, N·m/rad)", results.joint_stiffness) +
           listing("Damping from the joints (N·s/m, N·s, N·m·s/rad)", results.joint_damping);
}

}  // namespace

std::string hydrostatics_section(const Results& results) {
    const model::ModeTable modes(results);
    if (modes.bodies() > most_bodies_with_matrices) {
        return section("hydrostatics", "Hydrostatics",
                       paragraph("The stiffness matrices of all bodies are in results.json.") +
                           table(particulars_of_all(results)));
    }
    std::string content;
    for (int index = 0; index < modes.bodies(); ++index) {
        const BodyResults& body = results.bodies[index];
        if (modes.bodies() > 1) content += "<h3>" + escape_xml(body.name) + "</h3>\n";
        content += table(particulars(body, results.water)) + body_matrices(results, modes, index);
    }
    return section("hydrostatics", "Hydrostatics", content);
}

}  // namespace havelock::io::html
