#pragma once

#include "havelock/dynamics/structure.hpp"

namespace havelock::response {

/// Adds a note for the motions whose peak lies between two solved frequencies and well above both, with its height from
/// interpolated coefficients.
void note_missed_peaks(const dynamics::Structure& structure, Results& results);

}  // namespace havelock::response
