#pragma once

#include "havelock/core/water.hpp"

namespace havelock::waves {

/// Wavenumber k (rad/m) of the propagating mode: the root of ω² = g k tanh(k h).
double wavenumber(double omega, const Water& water);

/// Angular frequency ω (rad/s) of a wave of wavenumber `k`.
double angular_frequency(double k, const Water& water);

/// Speed (m/s) at which a wave of angular frequency `omega` carries energy.
double group_velocity(double omega, const Water& water);

/// The n-th root (n ≥ 1) of ω² = −g k tan(k h), in finite depth.
double evanescent_wavenumber(double omega, const Water& water, int n);

}  // namespace havelock::waves
