#pragma once

#include <vector>

#include "havelock/model/modes.hpp"

namespace havelock::model {

/// Whether a natural period lies outside the solved frequencies, and so rests on an added mass that is only estimated.
bool is_estimate(const Results& results, const NaturalPeriod& natural);

/// The modes that a resonance belongs to: the one that dominates it, and those of other bodies that have at least half
/// its share, as when equal bodies move together or against each other.
std::vector<int> resonating_modes(const Results& results, const ModeTable& modes, int resonance);

}  // namespace havelock::model
