#pragma once

#include <optional>

#include "havelock/analysis/refinement.hpp"

namespace havelock::analysis {

/// The case's tolerance, or else the default for its bodies.
Tolerance tolerance_of(const Case& input);

/// Sets `accuracy->largest`, and adds the check `mesh_error`. `results.accuracy` is absent if nothing is known.
void judge_accuracy(const Case& input, Obstacle obstacle, Results& results);

}  // namespace havelock::analysis
