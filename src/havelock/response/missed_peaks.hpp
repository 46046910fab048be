#pragma once

#include "havelock/dynamics/structure.hpp"

namespace havelock::response {

/// Fills `results.motion_peaks`, from interpolated coefficients.
void find_motion_peaks(const dynamics::Structure& structure, Results& results);

/// Adds a note for those of them that are well above every solved value.
void note_missed_peaks(Results& results);

}  // namespace havelock::response
