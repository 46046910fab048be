#pragma once

#include <span>
#include <vector>

#include "havelock/core/numbers.hpp"

namespace havelock::green {

/// Replaces `out` by exp(i · angle) for each angle.
void unit_phasors(std::span<const double> angles, std::vector<Complex>& out);

}  // namespace havelock::green
