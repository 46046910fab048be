#pragma once

#include <span>
#include <string>

#include "havelock/mesh/surface.hpp"
#include "havelock/mesh/symmetry_group.hpp"

namespace havelock::mesh {

/// A symmetry must move every corner to within this fraction of its body's diameter of a corner of another panel,
/// and to within `symmetry_panel_tolerance` of that panel's radius.
inline constexpr double symmetry_tolerance = 3e-5;
inline constexpr double symmetry_panel_tolerance = 0.02;

/// The largest group of turns about a vertical axis and of vertical mirror planes that maps the surface onto itself.
SymmetryGroup find_symmetry(const Surface& surface);

struct MirrorPlane {
    Vec3 point{};
    double angle = 0;  ///< From the x axis (rad).
};

/// The group of one of these planes, or of two at right angles, if they hold for the whole surface.
SymmetryGroup symmetry_from_planes(const Surface& surface, std::span<const MirrorPlane> planes);

/// Moves each corner to the mean of its images, so that the group holds to rounding. Returns the largest move (m).
double symmetrise(Surface& surface, const SymmetryGroup& group);

/// Such as "3-fold axis at (0, 0) and 3 mirror planes". `scale` is the size of the surface, for rounding.
std::string describe(const SymmetryGroup& group, double scale);

}  // namespace havelock::mesh
