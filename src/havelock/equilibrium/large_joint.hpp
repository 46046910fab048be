#pragma once

#include <span>
#include <vector>

#include "havelock/dynamics/joints.hpp"
#include "havelock/equilibrium/pose.hpp"

namespace havelock::equilibrium {

/// A joint whose bodies may have turned far from where they were given. Its springs are at rest there, but for any
/// tension that the joint has.
class LargeJoint {
public:
    /// How far one of its freedoms has moved (m), and the derivative of that by the modes of its first and second body.
    struct Strain {
        double value = 0;
        std::array<double, 12> slopes{};
    };

    /// `mass` is that of the lighter body.
    LargeJoint(const dynamics::Link& link, std::span<const Pose> given, double mass);

    /// The second is `dynamics::ground` if there is none.
    std::array<int, 2> bodies() const { return {link_.first, link_.second}; }
    std::array<Pose, 2> poses_in(std::span<const Pose> all) const;

    std::vector<Strain> locks(const std::array<Pose, 2>& poses) const;
    /// On the modes of both bodies: from its springs, and from its locks if these carry `multipliers`.
    std::array<double, 12> forces(const std::array<Pose, 2>& poses, std::span<const double> multipliers) const;

    /// The joint as a case would give it with the bodies there.
    Joint placed(const std::array<Pose, 2>& poses) const;

private:
    Strain strain(const dynamics::Freedom& freedom, bool is_locked, const std::array<Pose, 2>& poses) const;

    dynamics::Link link_;
    std::array<Pose, 2> given_;
    bool is_stiff_ = false;  ///< Its springs are as good as locks.
};

}  // namespace havelock::equilibrium
