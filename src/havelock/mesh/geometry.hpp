#pragma once

#include <array>
#include <functional>
#include <vector>

#include "havelock/mesh/box_tree.hpp"
#include "havelock/mesh/panel.hpp"

namespace havelock::mesh {

/// The corners of a face. A triangle repeats one.
using Corners = std::array<Vec3, 4>;

/// A flat polygon with any number of corners.
using Polygon = std::vector<Vec3>;

inline Vec3 unit(const Vec3& a) { return a / norm(a); }
inline Vec3 lerp(const Vec3& a, const Vec3& b, double t) { return a + t * (b - a); }

/// Orders points by x, then y, then z.
bool point_less(const Vec3& a, const Vec3& b);

/// The place of the nearest point, from 0 at a to 1 at b.
double nearest_on_segment(const Vec3& point, const Vec3& a, const Vec3& b);
double distance_to_segment(const Vec3& point, const Vec3& a, const Vec3& b);

/// The area times the normal about which the corners run anticlockwise.
Vec3 vector_area(const Polygon& polygon);

/// The corners without the repeated one.
Polygon distinct_corners(const Corners& corners);

/// The same face, facing the other way.
inline Corners turned_over(const Corners& c) {
    return c[2] == c[3] ? Corners{c[0], c[2], c[1], c[1]} : Corners{c[0], c[3], c[2], c[1]};
}

/// The part of a convex polygon, or of a segment, on the side of the plane through `origin` that `direction` points to.
Polygon keep_side(const Polygon& polygon, const Vec3& origin, const Vec3& direction);

/// Halves those of the convex `pieces`, which share a `normal`, that a segment runs through.
void cut_along(std::vector<Polygon>& pieces, const Polygon& segment, const Vec3& normal, double margin);

/// The width of a panel: its shorter side if it is a rectangle, its least height if it is a triangle.
double width(const Panel& panel);

struct Ray {
    Vec3 origin{};
    Vec3 direction{};  ///< Unit vector.
    double from = 0;   ///< Only hits at a distance between `from` and `to` count.
    double to = infinity;
};

struct Hit {
    int face = -1;  ///< Negative if nothing is hit.
    double distance = 0;
};

/// Finds what a ray meets first among many faces, from either side.
class RayCaster {
public:
    explicit RayCaster(std::vector<Corners> faces);

    Hit cast(const Ray& ray, const std::function<bool(int face)>& counts) const;
    const Corners& corners(int face) const { return faces_[face]; }

private:
    std::vector<Corners> faces_;
    BoxTree tree_;
};

/// Member `index` of an endless, evenly spread sequence of directions, turned into the half space of `normal`.
Vec3 spread_direction(int index, const Vec3& normal);

}  // namespace havelock::mesh
