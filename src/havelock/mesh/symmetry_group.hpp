#pragma once

#include <vector>

#include "havelock/core/vec3.hpp"

namespace havelock::mesh {

/// Turns about a vertical axis, and perhaps mirror planes through it, that map a surface onto itself: hull to hull
/// and lid to lid, though one body may go to another. Element `j + rotations * m` mirrors in the first plane if m is 1,
/// and then turns by 2πj / rotations. Element 0 is the identity. Panels may straddle a plane or the axis.
struct SymmetryGroup {
    Vec3 axis{};  ///< A point on the axis, with z = 0.
    int rotations = 1;
    bool mirror = false;
    double mirror_angle = 0;  ///< From the x axis to the first mirror plane (rad).
    /// `image[element][panel]`: the panel it is moved onto. Exactly a group action. May be empty if `order()` is 1.
    std::vector<std::vector<int>> image{};

    int order() const { return mirror ? 2 * rotations : rotations; }

    Vec3 move_direction(int element, const Vec3& direction) const {
        Vec3 result = direction;
        if (element >= rotations) result = rotate_about_z({direction.x, -direction.y, direction.z}, 2 * mirror_angle);
        return rotate_about_z(result, 2 * M_PI * (element % rotations) / rotations);
    }
    Vec3 move_point(int element, const Vec3& point) const { return axis + move_direction(element, point - axis); }
};

}  // namespace havelock::mesh
