#pragma once

#include <vector>

#include "havelock/dynamics/restraints.hpp"

namespace havelock::dynamics {

/// What holds the bodies at rest, where they are meshed. The last three are for each body, about its reference point.
struct SteadyLoads {
    std::vector<Wrench> joints;  ///< On the first body, about the joint.
    std::vector<Wrench> moorings;
    std::vector<Wrench> holding;
    std::vector<Wrench> imbalance;  ///< The sum of all loads: what nothing takes up.
};

/// Weight, buoyancy and what is `applied` to each body go to the constraints as far as they can, and then to the
/// springs by their stiffness. The bodies count as rigid: their further modes are meshed as they rest.
SteadyLoads steady_loads(const Kinematics& kinematics, const Restraints& restraints, std::span<const Wrench> applied,
                         const Results& results);

}  // namespace havelock::dynamics
