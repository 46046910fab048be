#pragma once

#include <vector>

#include "havelock/response/slow_drift.hpp"

namespace havelock::response {

/// Where a steady force takes the bodies, and what it puts on their joints.
struct MeanState {
    std::vector<Complex> values;  ///< A state, as `dynamics::StateLayout` orders it. It is real.
    std::vector<bool> adrift;     ///< The modes that nothing holds.

    bool settles(const body::Terms& terms) const;
};

/// Under a `steady` force on each mode.
MeanState mean_state(const SeaModel& model, const body::MotionSystem& system, std::span<const double> steady);

}  // namespace havelock::response
