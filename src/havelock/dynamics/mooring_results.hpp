#pragma once

#include "havelock/dynamics/mechanism.hpp"

namespace havelock::dynamics {

/// Fills `results.mooring`, but for what needs waves or offsets, and reviews the lines. Nothing without lines.
void describe_mooring(const Case& input, const Mechanism& mechanism, Results& results);

/// Likewise, the restoring force against offset.
void add_restoring_curves(const Mechanism& mechanism, Results& results);

}  // namespace havelock::dynamics
