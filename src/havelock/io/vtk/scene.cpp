#include "havelock/io/vtk/scene.hpp"

#include <algorithm>

namespace havelock::io {
namespace {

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

Scene make_scene(const Results& results) {
    Scene scene{model::ModeTable(results), model::hull_sheet(results.surface), sea_sheet(results.grid)};
    scene.markers = make_markers(results, scene.modes, scene.hull);
    return scene;
}

std::vector<Complex> total_of(const WaveParts& parts) {
    std::vector<Complex> total = parts.incident;
    for (std::size_t i = 0; i < parts.diffracted.size(); ++i) total[i] += parts.diffracted[i];
    for (std::size_t i = 0; i < parts.radiated.size(); ++i) total[i] += parts.radiated[i];
    return total;
}

}  // namespace havelock::io
