// Rounding leaves the rim of a hull a little off the plane in which it was meant to end.

#include <algorithm>
#include <cmath>

#include "havelock/meshing/shape_shell.hpp"

namespace havelock::meshing {
namespace {

/// Moves into the plane the open sides that lie within `band` of it and reach below `top`. Returns the largest move.
double snap_rim(Shape& shape, int axis, double level, double band, double top = infinity) {
    double farthest = 0;
    mesh::for_each_edge(shell_of(shape), [&](std::span<const mesh::Edge> sides) {
        Vec3 &from = shape.vertices[sides[0].from], &to = shape.vertices[sides[0].to];
        const double distance = std::max(std::abs(from[axis] - level), std::abs(to[axis] - level));
        if (sides.size() > 1 || distance > band || std::min(from.z, to.z) >= top) return;
        farthest = std::max(farthest, distance);
        from[axis] = to[axis] = level;
    });
    return farthest;
}

/// Drops the triangles whose corners all pass a test: of a CAD model, only the faces in which all do.
template <class Test>
void drop_faces(Shape& shape, bool whole_faces, const Test& test) {
    std::vector<char> kept;
    kept.reserve(shape.triangles.size());
    for (const Triangle& triangle : shape.triangles)
        kept.push_back(std::ranges::all_of(triangle, [&](int v) { return test(shape.vertices[v]); }) ? 0 : 1);
    if (whole_faces && !shape.faces.empty()) {
        std::vector<char> kept_faces(std::ranges::max(shape.faces) + 1);
        for (std::size_t t = 0; t < kept.size(); ++t) {
            if (kept[t] != 0) kept_faces[shape.faces[t]] = 1;
        }
        for (std::size_t t = 0; t < kept.size(); ++t) kept[t] = kept_faces[shape.faces[t]];
    }
    keep_triangles(shape, kept);
}

}  // namespace

bool mirror_shape(Shape& shape, int axis, double waterline) {
    const mesh::Box box = bounds_of(shape);
    if (std::min(-box.low[axis], box.high[axis]) > 0.01 * std::max(-box.low[axis], box.high[axis])) return false;
    const double size = norm(box.extent());
    drop_faces(shape, true, [&](const Vec3& p) { return std::abs(p[axis]) <= mesh::tolerance::on_plane * size; });
    weld(shape);
    close_seams(shape, waterline, -infinity);  // A seam that runs near the plane is not the rim.
    snap_rim(shape, axis, 0, std::min(5e-4 * size, 0.01 * box.extent()[axis]),
             waterline - mesh::tolerance::on_plane * size);
    drop_faces(shape, false, [&](const Vec3& p) { return p[axis] == 0; });

    const Shape half = shape;
    const int first = static_cast<int>(half.vertices.size());
    for (Vec3 vertex : half.vertices) {
        vertex[axis] = -vertex[axis];
        shape.vertices.push_back(vertex);
    }
    for (const auto& [a, b, c] : half.triangles) shape.triangles.push_back({first + a, first + c, first + b});
    const int faces = half.faces.empty() ? 0 : std::ranges::max(half.faces) + 1;
    for (const int face : half.faces) shape.faces.push_back(faces + face);
    return true;
}

double seat_at_waterline(Shape& shape, double waterline) {
    const mesh::Box box = bounds_of(shape);
    const double size = norm(box.extent());
    const double narrow = mesh::tolerance::identical * size;
    drop_faces(shape, true, [&](const Vec3& p) { return p.z >= waterline - narrow; });
    weld(shape);
    for (Vec3& vertex : shape.vertices) {
        if (std::abs(vertex.z - waterline) <= narrow) vertex.z = waterline;
    }
    const double wide = std::min(1e-3 * size, 0.02 * (waterline - box.low.z));
    return box.high.z < waterline + wide ? snap_rim(shape, 2, waterline, wide, waterline) : 0;
}

double seat_on_seabed(Shape& shape, double seabed) {
    const mesh::Box box = bounds_of(shape);
    const double size = norm(box.extent());
    const double band = std::min(mesh::tolerance::touching * size, 0.01 * box.extent().z);
    if (box.low.z > seabed + band) return 0;
    double farthest = snap_rim(shape, 2, seabed, band);
    if (farthest == 0 && box.low.z > seabed + mesh::tolerance::on_plane * size) return 0;
    for (Vec3& vertex : shape.vertices) {
        if (vertex.z > seabed + (box.low.z > seabed ? box.low.z - seabed : 0) + mesh::tolerance::identical * size)
            continue;
        farthest = std::max(farthest, std::abs(vertex.z - seabed));
        vertex.z = seabed;
    }
    return farthest;
}

}  // namespace havelock::meshing
