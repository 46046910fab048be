#include <algorithm>

#include "havelock/io/vtk/scene.hpp"

namespace havelock::io {
namespace {

using WaterlineEdge = std::array<Vec3, 2>;

std::vector<WaterlineEdge> waterline_of(const model::BodySheet& hull) {
    std::vector<WaterlineEdge> edges;
    for (const mesh::Face& face : hull.faces) {
        for (int i = 0; i < 4; ++i) {
            const WaterlineEdge edge{hull.vertices[face[i]], hull.vertices[face[(i + 1) % 4]]};
            if (std::min(edge[0].z, edge[1].z) > -1e-3 * norm(edge[1] - edge[0])) edges.push_back(edge);
        }
    }
    return edges;
}

/// Where the way from `wet` to `dry` first meets the waterline.
Vec3 first_crossing(const Vec3& wet, const Vec3& dry, const std::vector<WaterlineEdge>& waterline) {
    double nearest = 1;
    for (const auto& [start, end] : waterline) {
        const double determinant = cross(dry - wet, end - start).z;
        if (determinant == 0) continue;
        const double along_edge = cross(start - wet, dry - wet).z / determinant;
        const double along_way = cross(start - wet, end - start).z / determinant;
        if (std::abs(along_edge - 0.5) <= 0.5 + 1e-9 && along_way >= 0) nearest = std::min(nearest, along_way);
    }
    return wet + nearest * (dry - wet);
}

}  // namespace

Sheet sea_up_to_hull(const FieldGrid& grid, const Scene& scene) {
    const std::vector<WaterlineEdge> waterline = waterline_of(scene.hull);
    const int columns = static_cast<int>(grid.x.size());
    const auto position = [&](int point) { return Vec3{grid.x[point % columns], grid.y[point / columns], 0}; };
    Sheet sea{scene.sea.vertices, {}, scene.sea.owner};
    std::vector<int> numbers(grid.wet.size());
    for (int vertex = 0; vertex < std::ssize(sea.owner); ++vertex) numbers[sea.owner[vertex]] = vertex;

    std::vector<int> outline;
    for (int point = 0; point + columns < std::ssize(grid.wet); ++point) {
        if (point % columns == columns - 1) continue;
        const std::array corners{point, point + 1, point + columns + 1, point + columns};
        outline.clear();
        for (int i = 0; i < 4; ++i) {
            const int from = corners[i];
            const int to = corners[(i + 1) % 4];
            if (grid.wet[from]) outline.push_back(numbers[from]);
            if (grid.wet[from] == grid.wet[to]) continue;
            const int wet = grid.wet[from] ? from : to;
            outline.push_back(static_cast<int>(sea.vertices.size()));
            sea.vertices.push_back(first_crossing(position(wet), position(from + to - wet), waterline));
            sea.owner.push_back(wet);
        }
        for (std::size_t i = 1; i + 1 < outline.size(); i += 2) {
            sea.faces.push_back({outline[0], outline[i], outline[i + 1], outline[std::min(i + 2, outline.size() - 1)]});
        }
    }
    return sea;
}

}  // namespace havelock::io
