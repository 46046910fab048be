#pragma once

#include <vector>

#include "havelock/body/constraints.hpp"
#include "havelock/dynamics/joints.hpp"

namespace havelock::dynamics {

/// A motion that is kept at zero, by a joint or by an external spring or damper that is as good as rigid.
struct Lock {
    enum class Source { joint, joint_spring, external_spring, external_damper };

    Terms row;  ///< Scaled to about 1 for a motion of 1 m. Its multiplier λ puts the force λ · row on the modes.
    Source source = Source::joint;
    int link = -1;
    Wrench load{};  ///< On the joint's first body, for λ = 1.
};

/// All that holds the bodies, sorted into constraints and true springs and dampers.
struct Restraints {
    Restraints(const Case& input, const Kinematics& kinematics, const Results& results);

    std::vector<Terms> rows() const;

    std::vector<Link> links;  ///< Without the freedoms that are as good as locked.
    std::vector<Lock> locks;
    Array<double, 2> stiffness;  ///< The external one, without its locks.
    Array<double, 2> damping;    ///< Likewise.
    /// A mass matrix that is positive definite whatever the user's is: with the displaced water spread over each hull.
    Array<double, 2> inertia;
    Array<double, 2> metric;  ///< The same with unit mass for every body, so that a light body is locked as firmly.
};

}  // namespace havelock::dynamics
