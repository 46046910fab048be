#pragma once

#include <array>
#include <span>

#include "havelock/core/vec3.hpp"

namespace havelock::interpolation {

/// A stretch of a direction.
struct Interval {
    double low = 0;
    double high = 0;

    double length() const { return high - low; }
};

/// How points lie in space.
struct Spread {
    int dimensions = 0;  ///< 1 along a line, which may be gently curved; 2 in a plane; else 3.
    /// Unit vectors at right angles, of which the first `dimensions` span the points. In a cloud: x, y and z.
    std::array<Vec3, 3> axes{};
    std::array<Interval, 3> reach{};  ///< Along each axis.

    double size() const;
};

Interval reach_along(const Vec3& axis, std::span<const Vec3> points);

/// The points must not all be the same.
Spread spread_of(std::span<const Vec3> points);

}  // namespace havelock::interpolation
