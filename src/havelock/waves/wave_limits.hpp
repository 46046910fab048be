#pragma once

#include "havelock/waves/wave.hpp"

namespace havelock::waves {

/// Wavenumber (rad/m) of a low wave with the input's period or length, on its current.
/// Throws `InputError` if the current blocks the wave.
double linear_wavenumber(const WaveInput& input);

/// Height (m) of the highest steady wave of this length, which may be infinite in finite depth.
double limiting_height_for_length(double length, double depth);

/// Height (m) of the highest steady wave with the input's period or length, on its current.
double limiting_height(const WaveInput& input);

}  // namespace havelock::waves
