#include "havelock/meshing/shape_clean.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/quads.hpp"

namespace havelock::meshing {

namespace {

mesh::Polygon part_below(const Shape& shape, const Triangle& triangle, double level) {
    const auto& [a, b, c] = triangle;
    return mesh::keep_side({shape.vertices[a], shape.vertices[b], shape.vertices[c]}, {0, 0, level}, {0, 0, -1});
}

}  // namespace

mesh::Box bounds_of(const Shape& shape) {
    mesh::Box box;
    for (const Triangle& triangle : shape.triangles) {
        for (const int vertex : triangle) box.add(shape.vertices[vertex]);
    }
    return box;
}

double area_below(const Shape& shape, double level) {
    double area = 0;
    for (const Triangle& triangle : shape.triangles)
        area += norm(mesh::vector_area(part_below(shape, triangle, level)));
    return area;
}

double volume_below(const Shape& shape, double level) {
    double volume = 0;
    for (const Triangle& triangle : shape.triangles) {
        const mesh::Polygon p = part_below(shape, triangle, level);
        for (std::size_t i = 2; i < p.size(); ++i) {
            const double x = (p[0].x + p[i - 1].x + p[i].x) / 3 - shape.vertices.front().x;
            volume += x * cross(p[i - 1] - p[0], p[i] - p[0]).x / 2;
        }
    }
    return volume;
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

double largest_chord_error(const mesh::Box& box) {
    std::array<double, 3> sides{box.extent().x, box.extent().y, box.extent().z};
    std::ranges::sort(sides);
    // A slender body is measured by its width.
    return 1.5e-4 * std::clamp(4 * sides[1], 0.1 * norm(box.extent()), norm(box.extent()));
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
