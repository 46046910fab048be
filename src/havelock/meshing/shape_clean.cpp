#include "havelock/meshing/shape_clean.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/mesh/quads.hpp"
#include "havelock/mesh/shell.hpp"

namespace havelock::meshing {

mesh::Box bounds_of(const Shape& shape) {
    mesh::Box box;
    for (const Triangle& triangle : shape.triangles) {
        for (const int vertex : triangle) box.add(shape.vertices[vertex]);
    }
    return box;
}

Shape shape_of(const mesh::Mesh& mesh) {
    Shape shape{mesh.vertices};
    for (const mesh::Face& given : mesh.faces) {
        const mesh::Face face = mesh::without_repeats(given);
        if (face[2] == face[3]) {
            shape.triangles.push_back({face[0], face[1], face[2]});
            continue;
        }
        for (const mesh::Face& half : mesh::split_at(face, std::max(0, mesh::reflex_corner(face, mesh.vertices))))
            shape.triangles.push_back({half[0], half[1], half[2]});
    }
    if (mesh.mirror_x) mirror_shape(shape, 0);
    if (mesh.mirror_y) mirror_shape(shape, 1);
    return shape;
}

mesh::Mesh mesh_of(const Shape& shape) {
    mesh::Mesh mesh{shape.vertices};
    for (const auto& [a, b, c] : shape.triangles) mesh.faces.push_back({a, b, c, c});
    return mesh;
}

bool mirror_shape(Shape& shape, int axis) {
    const mesh::Box box = bounds_of(shape);
    if (std::min(-box.low[axis], box.high[axis]) > 0.01 * std::max(-box.low[axis], box.high[axis])) return false;
    const double on_plane = mesh::tolerance::on_plane * norm(box.extent());
    for (Vec3& vertex : shape.vertices) {
        if (std::abs(vertex[axis]) <= on_plane) vertex[axis] = 0;
    }
    std::vector<char> off_plane;
    off_plane.reserve(shape.triangles.size());
    for (const Triangle& triangle : shape.triangles)
        off_plane.push_back(std::ranges::any_of(triangle, [&](int v) { return shape.vertices[v][axis] != 0; }) ? 1 : 0);
    keep_triangles(shape, off_plane);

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

void keep_triangles(Shape& shape, const std::vector<char>& kept) {
    Shape rest;
    std::vector<int> number(shape.vertices.size(), -1);
    for (std::size_t t = 0; t < shape.triangles.size(); ++t) {
        if (kept[t] == 0) continue;
        Triangle triangle = shape.triangles[t];
        for (int& vertex : triangle) {
            if (number[vertex] < 0) {
                number[vertex] = static_cast<int>(rest.vertices.size());
                rest.vertices.push_back(shape.vertices[vertex]);
            }
            vertex = number[vertex];
        }
        rest.triangles.push_back(triangle);
        if (!shape.faces.empty()) rest.faces.push_back(shape.faces[t]);
    }
    shape = std::move(rest);
}

}  // namespace havelock::meshing
