#pragma once

#include <span>
#include <vector>

#include "havelock/dynamics/kinematics.hpp"
#include "havelock/mooring/network.hpp"

namespace havelock::dynamics {

struct Fairlead {
    int body = 0;
    Vec3 place;  ///< At rest.
    PointMotion at;
    Load load;  ///< Over the motions.
};

/// The mooring lines as the equation of motion sees them, with the bodies at rest or at some offset from it.
class Lines {
public:
    Lines(const Case& input, const Kinematics& kinematics);

    /// The same lines with the bodies displaced from rest by `motion`, whose three angles are a rotation vector.
    Lines displaced(const Kinematics& kinematics, std::span<const double> motion) const;

    int size() const { return static_cast<int>(network_of_.size()); }
    const std::vector<mooring::Hanging>& networks() const { return networks_; }
    const mooring::Hanging& network_of(int line) const { return networks_[network_of_[line]]; }
    const std::vector<Fairlead>& fairleads() const { return fairleads_; }
    double tension(int line) const { return network_of(line).tension(line); }
    /// Over the motions.
    const Terms& tension_change(int line) const { return tension_changes_[line]; }

    /// On each mode.
    std::vector<double> force(const model::ModeTable& modes) const;
    Array<double, 2> stiffness(const model::ModeTable& modes) const;

private:
    void linearise();

    std::vector<mooring::Hanging> networks_;
    std::vector<int> network_of_;
    std::vector<Fairlead> fairleads_;  ///< Network by network.
    std::vector<Terms> tension_changes_;
};

}  // namespace havelock::dynamics
