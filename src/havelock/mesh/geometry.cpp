#include "havelock/mesh/geometry.hpp"

#include <cmath>
#include <tuple>

namespace havelock::mesh {

namespace {

/// Distance along the ray's line to a triangle, or infinity (Möller and Trumbore, 1997).
double distance_to_triangle(const Ray& ray, const Vec3& a, const Vec3& b, const Vec3& c) {
    constexpr double overlap = 1e-9;  // so that no ray slips between two neighbours
    const Vec3 p = cross(ray.direction, c - a);
    const double determinant = dot(b - a, p);
    if (determinant == 0) return infinity;
    const Vec3 q = cross(ray.origin - a, b - a);
    const double u = dot(ray.origin - a, p) / determinant;
    const double v = dot(ray.direction, q) / determinant;
    return u >= -overlap && v >= -overlap && u + v <= 1 + overlap ? dot(c - a, q) / determinant : infinity;
}

std::vector<Box> padded_boxes(const std::vector<Corners>& faces) {
    std::vector<Box> boxes;
    boxes.reserve(faces.size());
    for (const Corners& face : faces) {
        const Box box = box_of(face);
        boxes.push_back(box.grown(1e-7 * norm(box.extent())));
    }
    return boxes;
}

Polygon without_close_corners(const Polygon& polygon, double distance) {
    Polygon kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        if (norm(polygon[(i + 1) % polygon.size()] - polygon[i]) > distance) kept.push_back(polygon[i]);
    }
    return kept;
}

}  // namespace

bool point_less(const Vec3& a, const Vec3& b) { return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z); }

double nearest_on_segment(const Vec3& point, const Vec3& a, const Vec3& b) {
    const double length_squared = dot(b - a, b - a);
    return length_squared > 0 ? std::clamp(dot(point - a, b - a) / length_squared, 0.0, 1.0) : 0;
}

double distance_to_segment(const Vec3& point, const Vec3& a, const Vec3& b) {
    return norm(point - lerp(a, b, nearest_on_segment(point, a, b)));
}

Vec3 vector_area(const Polygon& polygon) {
    Vec3 sum;
    for (std::size_t i = 2; i < polygon.size(); ++i) sum += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return sum / 2;
}

Polygon distinct_corners(const Corners& corners) {
    Polygon polygon;
    for (int i = 0; i < 4; ++i) {
        if (corners[i] != corners[(i + 1) % 4]) polygon.push_back(corners[i]);
    }
    return polygon;
}

Polygon keep_side(const Polygon& polygon, const Vec3& origin, const Vec3& direction) {
    Polygon kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& a = polygon[i];
        const Vec3& b = polygon[(i + 1) % polygon.size()];
        const double from = dot(a - origin, direction);
        const double to = dot(b - origin, direction);
        if (from >= 0) kept.push_back(a);
        const bool retraced = polygon.size() == 2 && i == 1;
        if (from * to < 0 && !retraced) kept.push_back(lerp(a, b, from / (from - to)));
    }
    return kept;
}

void cut_along(std::vector<Polygon>& pieces, const Polygon& segment, const Vec3& normal, double margin) {
    const Vec3 across = unit(cross(normal, segment[1] - segment[0]));
    const auto offset = [&](const Vec3& p) { return dot(p - segment[0], across); };
    for (std::size_t p = 0, count = pieces.size(); p < count; ++p) {
        const auto [left, right] = std::ranges::minmax(pieces[p], {}, offset);
        if (offset(left) > -margin || offset(right) < margin) continue;
        const Polygon piece = pieces[p];
        Polygon within = segment;
        for (std::size_t i = 0; i < piece.size(); ++i)
            within = keep_side(within, piece[i], cross(normal, piece[(i + 1) % piece.size()] - piece[i]));
        if (within.size() < 2 || norm(within.back() - within.front()) <= margin) continue;
        pieces[p] = without_close_corners(keep_side(piece, segment[0], across), 0.01 * margin);
        pieces.push_back(without_close_corners(keep_side(piece, segment[0], -across), 0.01 * margin));
    }
}

double width(const Panel& panel) {
    double least = infinity;
    for (int i = 0; i < 4; ++i) {
        const Vec3 edge = panel.corners[(i + 1) % 4] - panel.corners[i];
        if (edge == Vec3{}) continue;
        double height = 0;
        for (const Vec3& corner : panel.corners)
            height = std::max(height, norm(cross(edge, corner - panel.corners[i])));
        least = std::min(least, height / norm(edge));
    }
    return std::isinf(least) ? 0 : least;
}

RayCaster::RayCaster(std::vector<Corners> faces) : faces_(std::move(faces)), tree_(padded_boxes(faces_)) {}

Hit RayCaster::cast(const Ray& ray, const std::function<bool(int)>& counts) const {
    Vec3 inverse;
    for (int axis = 0; axis < 3; ++axis) inverse[axis] = ray.direction[axis] == 0 ? 1e200 : 1 / ray.direction[axis];
    Hit hit{-1, ray.to};
    const auto pierced = [&](const Box& box) {
        const Vec3 a = box.low - ray.origin;
        const Vec3 b = box.high - ray.origin;
        const Vec3 s{a.x * inverse.x, a.y * inverse.y, a.z * inverse.z};
        const Vec3 t{b.x * inverse.x, b.y * inverse.y, b.z * inverse.z};
        return std::max({ray.from, std::min(s.x, t.x), std::min(s.y, t.y), std::min(s.z, t.z)}) <=
               std::min({hit.distance, std::max(s.x, t.x), std::max(s.y, t.y), std::max(s.z, t.z)});
    };
    tree_.search(pierced, [&](int face) {
        const Corners& c = faces_[face];
        for (int t = 1; t <= 2; ++t) {
            const double distance = distance_to_triangle(ray, c[0], c[t], c[t + 1]);
            if (distance > ray.from && distance < hit.distance && counts(face)) hit = {face, distance};
        }
    });
    return hit;
}

Vec3 spread_direction(int index, const Vec3& normal) {
    // Multiples of the plastic number's inverse powers fill the unit square evenly.
    const double z = 2 * std::fmod(0.31 + index * 0.7548776662466927, 1.0) - 1;
    const double angle = 2 * pi * std::fmod(0.17 + index * 0.5698402909980532, 1.0);
    const Vec3 on_sphere = rotate_about_z({std::sqrt(1 - z * z), 0, z}, angle);
    // Leaning towards the normal keeps rays from grazing their own surface.
    return unit(on_sphere + 1.01 * normal);
}

}  // namespace havelock::mesh
