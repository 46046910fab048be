#include <algorithm>
#include <cmath>

#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/io/text/escape.hpp"

namespace havelock::io::html {
namespace {

constexpr std::size_t most_bodies_with_matrices = 6;

/// GM = I/V + z_B − z_G, with the waterplane's second moment I moved from the reference point to its own centroid.
double metacentric_height(const BodyResults& body, const Water& water, int rotation, const Vec3& center_of_gravity) {
    const Matrix6& c = body.buoyancy_stiffness;
    const double offset = c[2][2] > 0 ? square(c[2][rotation]) / c[2][2] : 0;
    return (c[rotation][rotation] - offset) / (water.density * water.gravity * body.volume) -
           (center_of_gravity.z - body.reference_point.z);
}

Table particulars(const BodyResults& body, const Water& water) {
    const double size = body_size(body);
    Table facts{.rows = {{"Displaced volume (m³)", number(body.volume)},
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
    return facts;
}

/// Entries that are rounding noise beside the largest are shown as 0.
Table matrix_table(const std::string& caption, const Matrix6& matrix, double lever) {
    const auto comparable = [&](int i, int j) {
        return std::abs(matrix[i][j]) / std::pow(lever, is_rotation(i) + is_rotation(j));
    };
    double largest = 0;
    for (int k = 0; k < 36; ++k) largest = std::max(largest, comparable(k / 6, k % 6));
    Table result{.caption = caption, .header = {""}};
    for (int i = 0; i < 6; ++i) {
        result.header.emplace_back(mode_titles[i]);
        Row& row = result.rows.emplace_back(Row{mode_titles[i]});
        for (int j = 0; j < 6; ++j) row.push_back(number(comparable(i, j) < 1e-9 * largest ? 0 : matrix[i][j]));
    }
    return result;
}

Matrix6 own_block(const Array<double, 2>& matrix, int body) {
    Matrix6 block{};
    if (matrix.empty()) return block;
    for (int k = 0; k < 36; ++k) block[k / 6][k % 6] = matrix(6 * body + k / 6, 6 * body + k % 6);
    return block;
}

std::string body_matrices(const Results& results, int index) {
    const BodyResults& body = results.bodies[index];
    std::string content;
    const auto add = [&](const std::string& caption, const Matrix6& matrix) {
        if (matrix != Matrix6{}) content += table(matrix_table(caption, matrix, body_size(body)));
    };
    add(std::string("Hydrostatic stiffness, ") + (body.center_of_gravity ? "with" : "without") +
            " weight (N/m, N, N·m/rad)",
        body.stiffness);
    add("Mass matrix (kg, kg·m, kg·m²)", own_block(results.mass_matrix, index));
    add("Mooring and other external stiffness (N/m, N, N·m/rad)", own_block(results.external_stiffness, index));
    add("External damping (N·s/m, N·s, N·m·s/rad)", own_block(results.external_damping, index));
    return content;
}

}  // namespace

std::string hydrostatics_section(const Results& results) {
    const bool with_matrices = results.bodies.size() <= most_bodies_with_matrices;
    std::string content = with_matrices ? "" : paragraph("The stiffness matrices of all bodies are in results.json.");
    for (int index = 0; index < std::ssize(results.bodies); ++index) {
        const BodyResults& body = results.bodies[index];
        if (results.bodies.size() > 1) content += "<h3>" + escape_xml(body.name) + "</h3>\n";
        content += table(particulars(body, results.water));
        if (with_matrices && !body.fixed) content += body_matrices(results, index);
    }
    return section("hydrostatics", "Hydrostatics", content);
}

}  // namespace havelock::io::html
