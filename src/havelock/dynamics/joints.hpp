#pragma once

#include <optional>
#include <vector>

#include "havelock/dynamics/kinematics.hpp"

namespace havelock::dynamics {

/// One of the six ways in which a joint's first body can move against its second.
struct Freedom {
    Wrench load;   ///< The unit force or moment on the first body that works on it.
    Terms motion;  ///< m or rad
    bool turns() const { return load.force == Vec3{}; }
};

inline constexpr int ground = -1;

/// A joint as the equation of motion sees it.
struct Link {
    Link(const Joint& given, const Kinematics& kinematics);

    Joint joint;
    int first = 0;
    int second = ground;
    std::optional<Vec3> axis;  ///< Unit vector; for a spring with two ends, towards the first body's.
    double size = 1;           ///< Of the bodies (m): what a moment is divided by to compare it with a force.
    PointMotion at_first;
    PointMotion at_second;
    std::vector<Freedom> locked;
    std::vector<Freedom> sprung;  ///< Those that its stiffness and damping act on.

    /// The steady load on the first body, and how that changes as the joint is carried about with its freedoms
    /// unloaded.
    Load carried(const Wrench& steady) const;
    /// What the second body feels, about its own end, when the first feels `load`.
    Load reaction(const Load& load) const;
};

}  // namespace havelock::dynamics
