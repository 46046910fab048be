#pragma once

#include <array>
#include <functional>
#include <vector>

#include "havelock/core/vec3.hpp"

/// Plane geometry for the quadrature of mean drift. Polygons are horizontal and run anticlockwise seen from above.
namespace havelock::second_order {

using Polygon = std::vector<Vec3>;

/// The part of a convex polygon, or of a segment, where (p − origin) · inward ≥ 0.
Polygon clip_polygon(const Polygon& polygon, const Vec3& origin, const Vec3& inward);

/// A flat, convex quadrilateral. A triangle repeats a corner.
struct Cell {
    std::array<Vec3, 4> corners;

    Vec3 center() const { return (corners[0] + corners[1] + corners[2] + corners[3]) / 4; }
    /// The longest side.
    double size() const;
};

/// Halves the longer sides of `cell` until each piece is no larger than `largest(piece)`, and appends the pieces.
void refine_cell(const Cell& cell, const std::function<double(const Cell&)>& largest, std::vector<Cell>& pieces);

struct AreaPoint {
    Vec3 point;
    double area = 0;
};

/// The product Gauss rule with `order` points each way, for an order from 1 to 3.
std::vector<AreaPoint> gauss_points(const Cell& cell, int order);

/// An edge where a hull meets a horizontal plane, with the hull's section on its left.
struct SectionEdge {
    Vec3 from;
    Vec3 to;
    int panel = 0;
};

/// The area and centroid of the part of a horizontal cell that lies outside the section.
AreaPoint open_part(const Cell& cell, const std::vector<SectionEdge>& section);

}  // namespace havelock::second_order
