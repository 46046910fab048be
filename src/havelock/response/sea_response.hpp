#pragma once

#include <span>
#include <vector>

#include "havelock/core/parallel.hpp"
#include "havelock/dynamics/structure.hpp"
#include "havelock/model/case.hpp"
#include "havelock/model/results.hpp"

namespace havelock {

/// Throws `InputError` for a fault in the sea states, drag, points or scatter diagram that the limits of single keys do
/// not show. Call it after `model::validate`, and before solving.
void validate_sea(const Case& input);

/// Places on the still water level, in global coordinates, whose elevation the air gaps need.
std::vector<Probe> air_gap_probes(const Case& input);

/// Fills `results.sea` and adds warnings and notes. All else in `results` must be complete.
/// `air_gap` holds the results at `air_gap_probes(input)`, in that order.
void add_sea_response(const Case& input, const dynamics::Structure& structure, std::span<const ProbeResults> air_gap,
                      Results& results, const Work& work = {});

}  // namespace havelock
