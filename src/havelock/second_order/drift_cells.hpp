#pragma once

#include <array>
#include <functional>
#include <vector>

#include "havelock/mesh/geometry.hpp"

/// Plane geometry for the quadrature of mean drift. Polygons are horizontal and run anticlockwise seen from above.
namespace havelock::second_order {

using mesh::Polygon;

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

/// The product Gauss rule with `order` points each way.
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
