#pragma once

#include "havelock/core/vec3.hpp"
#include "havelock/mesh/geometry.hpp"

namespace havelock::dynamics {

/// The side of a plane that its normal points to. A cut without a normal keeps everything.
struct Cut {
    Vec3 point{};
    Vec3 normal{};         ///< Unit vector.
    double tolerance = 0;  ///< Within this distance a point lies on the plane.
    double on_plane = 1;   ///< The share that is kept of what lies on the plane.

    double distance(const Vec3& at) const { return dot(at - point, normal); }
    double share(const Vec3& at) const {
        return distance(at) > tolerance ? 1 : distance(at) < -tolerance ? 0 : on_plane;
    }
    /// Whether the plane passes through `corners`, and does not just touch them.
    bool divides(const mesh::Polygon& corners) const;
    /// The share of `corners` that is kept, if the plane does not divide them.
    double share(const mesh::Polygon& corners) const;
    /// Whether all of `corners` lie on the plane.
    bool holds(const mesh::Polygon& corners) const;
};

}  // namespace havelock::dynamics
