#include "havelock/io/vtk/scene.hpp"

#include <algorithm>
#include <map>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::io {
namespace {

Sheet hull_sheet(const mesh::Surface& surface) {
    Sheet hull;
    // Bodies that touch may share a vertex, yet move apart.
    std::map<std::pair<int, int>, int> numbers;
    for (const int panel : mesh::wetted(surface)) {
        mesh::Face& face = hull.faces.emplace_back(surface.faces[panel]);
        for (int& vertex : face) {
            const auto [entry, is_new] = numbers.try_emplace({surface.body[panel], vertex}, hull.vertices.size());
            if (is_new) {
                hull.vertices.push_back(surface.vertices[vertex]);
                hull.owner.push_back(surface.body[panel]);
            }
            vertex = entry->second;
        }
    }
    return hull;
}

Sheet sea_sheet(const FieldGrid& grid) {
    Sheet sea;
    const int columns = static_cast<int>(grid.x.size());
    std::vector<int> numbers(grid.wet.size(), -1);
    for (int point = 0; point < std::ssize(grid.wet); ++point) {
        if (!grid.wet[point]) continue;
        numbers[point] = static_cast<int>(sea.vertices.size());
        sea.vertices.push_back({grid.x[point % columns], grid.y[point / columns], 0});
        sea.owner.push_back(point);
    }
    for (int point = 0; point + columns < std::ssize(grid.wet); ++point) {
        if (point % columns == columns - 1) continue;
        mesh::Face face{numbers[point], numbers[point + 1], numbers[point + columns + 1], numbers[point + columns]};
        if (std::ranges::count(face, -1) > 1) continue;
        // A cell with one dry corner becomes a triangle, which follows the waterline more closely.
        for (int i = 0; i < 4; ++i) {
            if (face[i] < 0) face[i] = face[(i + 1) % 4];
        }
        sea.faces.push_back(face);
    }
    return sea;
}

}  // namespace

Scene make_scene(const Results& results) { return {hull_sheet(results.surface), sea_sheet(results.grid)}; }

std::vector<Complex> total_of(const WaveParts& parts) {
    std::vector<Complex> total = parts.incident;
    for (std::size_t i = 0; i < parts.diffracted.size(); ++i) total[i] += parts.diffracted[i];
    for (std::size_t i = 0; i < parts.radiated.size(); ++i) total[i] += parts.radiated[i];
    return total;
}

std::vector<Complex> hull_displacement(const Results& results, const Field& field, const Sheet& hull) {
    std::vector<Complex> displacement(3 * hull.vertices.size());
    if (results.rao.empty()) return displacement;
    for (std::size_t vertex = 0; vertex < hull.vertices.size(); ++vertex) {
        const int body = hull.owner[vertex];
        const Complex* shift = &results.rao(field.w, field.h, 6 * body);
        const Complex* turn = shift + 3;
        const Vec3 arm = hull.vertices[vertex] - results.bodies[body].reference_point;
        for (int i = 0; i < 3; ++i) {
            const int j = (i + 1) % 3;
            const int k = (i + 2) % 3;
            displacement[3 * vertex + i] = shift[i] + turn[j] * arm[k] - turn[k] * arm[j];
        }
    }
    return displacement;
}

}  // namespace havelock::io
