#pragma once

#include "havelock/waves/wave.hpp"

namespace havelock::waves {

/// Throws `InputError` for a value that is missing, out of range, or of no use to the theory.
void require_valid(const WaveInput& input);

/// Throws `InputError` if the wave is higher than `limit`, the highest that can exist.
void require_unbroken(const WaveInput& input, double limit);

/// What is wrong with using `wave.theory` for this wave.
Warnings range_warnings(const WaveProperties& wave);

}  // namespace havelock::waves
