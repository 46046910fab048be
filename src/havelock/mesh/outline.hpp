#pragma once

#include <vector>

#include "havelock/mesh/geometry.hpp"

/// Regions of the plane z = 0, given by their boundaries, with the region on the left.
namespace havelock::mesh {

struct Segment {
    Vec3 from{};
    Vec3 to{};
    int facet = -1;  ///< The hull facet that it belongs to; negative for a cut.
};

using Outline = std::vector<Segment>;

/// Joins segments into closed loops, across small gaps. Segments that close no loop are put in `loose`, if given.
std::vector<Outline> chain(const Outline& segments, Outline* loose = nullptr);

/// The boundary of the part of a region that lies to the left of a line. Points within `snap` count as on the line.
Outline keep_left(const Outline& outline, const Vec3& origin, const Vec3& direction, double snap);

/// Divides a region into loops without holes.
std::vector<Outline> simple_pieces(const Outline& outline, double snap);

Polygon corners_of(const Outline& loop);

/// +1 or −1 if the segment crosses the ray from `point` along +x, upwards or downwards; else 0. The sum over a
/// boundary is the winding number.
int crossing_sign(const Segment& segment, const Vec3& point);

/// Covers an anticlockwise polygon without holes with quads and triangles about `size` across, which need not
/// conform. Slightly convex stretches of the boundary are cut short. Where choices tie, the x axis decides.
std::vector<Corners> pave(const Polygon& polygon, double size);

/// The number of parts of about `size` in a length.
int divisions(double length, double size);

/// Even parts of a cell, with `columns` of them along its first side.
std::vector<Corners> cut_up(const Corners& cell, int columns, int rows);

}  // namespace havelock::mesh
