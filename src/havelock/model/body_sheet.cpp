#include "havelock/model/body_sheet.hpp"

#include <map>

#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::model {

BodySheet hull_sheet(const mesh::Surface& surface) {
    BodySheet hull;
    std::map<std::pair<int, int>, int> numbers;
    for (const int panel : mesh::wetted(surface)) {
        mesh::Face& face = hull.faces.emplace_back(surface.faces[panel]);
        for (int& vertex : face) {
            const auto [entry, is_new] = numbers.try_emplace({surface.body[panel], vertex}, hull.vertices.size());
            if (is_new) {
                hull.vertices.push_back(surface.vertices[vertex]);
                hull.body.push_back(surface.body[panel]);
                hull.samples.push_back(mesh::lerp(surface.vertices[vertex], surface.panels[panel].centroid, 1e-6));
            }
            vertex = entry->second;
        }
    }
    return hull;
}

Vec3 vertex_displacement(const BodySheet& sheet, int vertex, const Mode& mode) {
    return mode.displacement(mode.is_rigid() ? sheet.vertices[vertex] : sheet.samples[vertex]);
}

std::vector<Complex> sheet_displacement(const BodySheet& sheet, const ModeTable& modes,
                                        std::span<const Complex> motion) {
    std::vector<Complex> displacement(3 * sheet.vertices.size());
    if (motion.empty()) return displacement;
    for (int vertex = 0; vertex < std::ssize(sheet.vertices); ++vertex) {
        for (const int mode : modes.of_body(sheet.body[vertex])) {
            const Vec3 shift = vertex_displacement(sheet, vertex, modes[mode]);
            for (int axis = 0; axis < 3; ++axis) displacement[3 * vertex + axis] += shift[axis] * motion[mode];
        }
    }
    return displacement;
}

std::span<const Complex> field_motion(const Results& results, const Field& field) {
    if (results.rao.empty()) return {};
    return {&results.rao(field.w, field.h, 0), static_cast<std::size_t>(results.rao.extent(2))};
}

}  // namespace havelock::model
