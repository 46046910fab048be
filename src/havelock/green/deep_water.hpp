#pragma once

#include "havelock/green/table.hpp"

namespace havelock::green {

/// The largest K · unit of the axes that `deep_water_local` takes.
inline constexpr double largest_scaled_unit = 0.03;

/// The part K·L(KR, KY) of the deep-water Green function that does not oscillate, with Y = −(z + ζ):
///
///     G = 1/r + 1/r₁ + K·L + 2πK e^(−KY) (i J₀(KR) − H₀(KR))
///     L(X, Y) = π e^(−Y) (H₀(X) − Y₀(X)) − 2 ∫₀^Y e^(t−Y) / √(X² + t²) dt
///
/// (Newman 1985, J. Eng. Math. 19, doi:10.1007/BF00055041). Both axes must have the same unit.
Samples deep_water_local(double deep_wavenumber, const GradedAxis& radial, const GradedAxis& vertical);

}  // namespace havelock::green
