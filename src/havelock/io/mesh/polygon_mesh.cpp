#include "havelock/io/mesh/polygon_mesh.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "havelock/io/mesh/panel_formats.hpp"

namespace havelock::io {
namespace {

/// Cutting a polygon takes the square of this in steps.
constexpr std::size_t most_polygon_corners = 4096;

/// Cuts triangles off a polygon, the best shaped first. It is seen along its mean normal, so it need not be flat.
class EarCutter {
public:
    EarCutter(const std::vector<Vec3>& vertices, std::vector<int> ring) : vertices_(vertices), ring_(std::move(ring)) {
        for (int i = 1; i + 1 < size(); ++i) normal_ += cross(at(i) - at(0), at(i + 1) - at(0));
        const double twice_area = norm(normal_);
        if (twice_area > 0) normal_ = normal_ / twice_area;
        negligible_ = 1e-12 * twice_area;
    }

    bool is_convex() const {
        for (int i = 0; i < size(); ++i) {
            if (turn(at(i - 1), at(i), at(i + 1)) < -negligible_) return false;
        }
        return true;
    }

    /// False if what is left has an area but no ear, as when the outline crosses itself.
    bool cut(std::vector<mesh::Face>& triangles) {
        std::vector<double> shapes(ring_.size());
        while (size() >= 3) {
            if (std::ranges::max(shapes) <= 0) {
                for (int i = 0; i < size(); ++i) shapes[i] = ear_shape(i);
            }
            const int best = static_cast<int>(std::ranges::max_element(shapes) - shapes.begin());
            if (shapes[best] <= 0) return is_straight();
            const int next = ring_[wrapped(best + 1)];
            triangles.push_back({ring_[wrapped(best - 1)], ring_[best], next, next});
            ring_.erase(ring_.begin() + best);
            shapes.erase(shapes.begin() + best);
            for (const int neighbour : {best - 1, best}) shapes[wrapped(neighbour)] = ear_shape(neighbour);
        }
        return true;
    }

private:
    int size() const { return static_cast<int>(ring_.size()); }
    int wrapped(int i) const { return (i + size()) % size(); }
    const Vec3& at(int i) const { return vertices_[ring_[wrapped(i)]]; }
    double turn(const Vec3& a, const Vec3& b, const Vec3& c) const { return dot(cross(b - a, c - a), normal_); }

    bool is_straight() const {
        for (int i = 1; i + 1 < size(); ++i) {
            if (norm(cross(at(i) - at(0), at(i + 1) - at(0))) > 1e6 * negligible_) return false;
        }
        return true;
    }

    /// The area over the squares of the sides; zero if the corner is no ear.
    double ear_shape(int i) const {
        const Vec3 &a = at(i - 1), &b = at(i), &c = at(i + 1);
        const double area = turn(a, b, c);
        if (!(area > negligible_)) return 0;
        // A corner that rounding has put just outside the cut would be left with a sliver.
        const double margin = -1e-5 * area;
        for (const int vertex : ring_) {
            const Vec3& p = vertices_[vertex];
            if (p == a || p == b || p == c) continue;
            if (turn(c, a, p) >= margin && turn(a, b, p) >= 0 && turn(b, c, p) >= 0) return 0;
        }
        const double shape = area / (dot(b - a, b - a) + dot(c - b, c - b) + dot(a - c, a - c));
        return std::isfinite(shape) ? shape : 0;
    }

    const std::vector<Vec3>& vertices_;
    std::vector<int> ring_;
    Vec3 normal_{};
    double negligible_ = 0;
};

}  // namespace

void PolygonMesh::add_vertex(const Vec3& position) {
    if (!std::isfinite(norm(position))) {
        throw InputError(where_, "vertex {} lies at ({}, {}, {}); is the file damaged?", vertex_count() + 1, position.x,
                         position.y, position.z);
    }
    mesh_.vertices.push_back(position);
    check_vertex_count(vertex_count(), where_);
}

void PolygonMesh::add_face(const mesh::Face& face) {
    mesh_.faces.push_back(face);
    check_panel_count(mesh_.faces.size(), where_);
}

void PolygonMesh::add_polygon(std::span<const double> corners) {
    if (corners.size() < 3 || corners.size() > most_polygon_corners) {
        throw InputError(where_, "a face has {} corners, but must have from 3 to {}; export triangles", corners.size(),
                         most_polygon_corners);
    }
    std::vector<int> ring;
    for (const double corner : corners) {
        if (!(corner >= 0 && corner < vertex_count()) || corner != std::trunc(corner)) {
            throw InputError(where_, "a face uses vertex {}, but the file has {}, counted from 0; is it damaged?",
                             corner, vertex_count());
        }
        ring.push_back(static_cast<int>(corner));
    }
    const auto coincide = [&](int a, int b) { return mesh_.vertices[a] == mesh_.vertices[b]; };
    ring.erase(std::unique(ring.begin(), ring.end(), coincide), ring.end());
    if (ring.size() > 1 && coincide(ring.front(), ring.back())) ring.pop_back();
    if (ring.size() < 3) return;
    EarCutter cutter(mesh_.vertices, ring);
    std::vector<mesh::Face> triangles;
    if (ring.size() > 3 && (ring.size() > 4 || !cutter.is_convex()) && cutter.cut(triangles)) {
        for (const mesh::Face& triangle : triangles) add_face(triangle);
    } else if (ring.size() <= 4) {
        add_face({ring[0], ring[1], ring[2], ring.back()});
    } else {
        const Vec3& first = mesh_.vertices[ring[0]];
        throw InputError(where_, "the face with {} corners from ({:g}, {:g}, {:g}) crosses itself; export triangles",
                         ring.size(), first.x, first.y, first.z);
    }
}

void PolygonMesh::add_vtk_cell(double type, std::span<const double> points) {
    struct Shape {
        double type;
        std::size_t points;
        std::size_t corners;
    };
    // Triangle, pixel and quadrangle, and those of second order, whose corners come first.
    static constexpr std::array<Shape, 7> shapes{
        {{5, 3, 3}, {8, 4, 4}, {9, 4, 4}, {22, 6, 3}, {23, 8, 4}, {28, 9, 4}, {34, 7, 3}}};
    static constexpr std::array no_surfaces{0,  1,  2,  3,  4,  10, 11, 12, 13, 14, 15, 16,
                                            21, 24, 25, 26, 27, 29, 31, 32, 33, 35, 41, 42};
    constexpr double pixel = 8;
    if (std::ranges::count(no_surfaces, type) > 0) return;
    if (type == int{vtk_polygon}) return add_polygon(points);
    if (type == int{vtk_strip}) {
        for (std::size_t i = 0; i + 2 < points.size(); ++i) {
            add_polygon(std::array{points[i + i % 2], points[i + 1 - i % 2], points[i + 2]});
        }
        return;
    }
    const auto* shape = std::ranges::find(shapes, type, &Shape::type);
    if (shape == shapes.end() || shape->points != points.size()) {
        throw InputError(where_, "cannot use a cell of VTK's type {} with {} points; in ParaView, use Extract Surface",
                         type, points.size());
    }
    if (type == pixel) return add_polygon(std::array{points[0], points[1], points[3], points[2]});
    add_polygon(points.first(shape->corners));
}

mesh::Mesh PolygonMesh::finish() {
    if (mesh_.faces.empty()) {
        throw InputError({where_.file},
                         "the file holds {} vertices but no faces; export the mesh of the hull's surface, and not "
                         "points, lines or volumes",
                         vertex_count());
    }
    mesh_.source = where_.file;
    return std::move(mesh_);
}

}  // namespace havelock::io
