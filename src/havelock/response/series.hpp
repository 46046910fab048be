#pragma once

#include "havelock/response/sea_model.hpp"

namespace havelock::response {

/// Simulates `condition`, and fills the time step and the series of `result`: each quantity at wave frequencies and,
/// if it has them, the drift forces and the motions and mooring forces that they cause.
void add_time_series(const SeaModel& model, const SeaCondition& condition, const Linearised& state,
                     SeaStateResults& result);

}  // namespace havelock::response
