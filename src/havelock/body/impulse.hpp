#pragma once

#include <span>
#include <vector>

#include "havelock/core/array.hpp"

/// The radiation force in time is −A(∞) ẍ(t) − ∫ K(t − τ) ẋ(τ) dτ (Cummins), with the impulse response K.
/// Here the damping B is linear between the given frequencies, which ascend, and falls to zero at ω = 0.
namespace havelock::body {

/// Evenly spaced from zero: eight to the shortest period, for as long as the spacing of the frequencies can resolve.
/// Needs two frequencies or more.
std::vector<double> impulse_times(std::span<const double> omega, int most_times);

/// K(t) = 2/π ∫ B(ω) cos ωt dω up to the last frequency, as [t][i][j]. The integral is exact for such a B, so K has
/// none of the periodic echoes of a quadrature rule.
Array<double, 3> impulse_response(std::span<const double> omega, const Array<double, 3>& damping,
                                  std::span<const double> times);

/// A(ω) − A(∞) at `at` by Ogilvie's relation, −1/ω ∫ K(t) sin ωt dt = 2/π PV∫ B(ν) / (ν² − ω²) dν, for one curve.
/// Past the last frequency B falls as ω⁻³, as it does for a wall that pierces the surface. `at` lies below that.
double added_mass_from_damping(std::span<const double> omega, std::span<const double> damping, double at);

}  // namespace havelock::body
