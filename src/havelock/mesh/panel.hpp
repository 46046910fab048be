#pragma once

#include <array>

#include "havelock/core/vec3.hpp"

namespace havelock::mesh {

/// A flat panel.
struct Panel {
    std::array<Vec3, 4> corners;  ///< In the panel's plane, anticlockwise about `normal`. A triangle repeats one.
    Vec3 centroid;
    Vec3 normal;  ///< Unit vector, out of the body and into the water.
    double area = 0;
    double radius = 0;  ///< From the centroid to the farthest corner.
};

/// The flat panel nearest to four corners: a warped quad is projected on the plane through its edges' midpoints,
/// which keeps its vector area. Corners that span no area give a panel with zero `area` and `normal`.
Panel make_panel(const std::array<Vec3, 4>& corners);

}  // namespace havelock::mesh
