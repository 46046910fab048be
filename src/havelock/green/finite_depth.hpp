#pragma once

#include "havelock/core/water.hpp"
#include "havelock/green/table.hpp"

/// In depth h, with K = ω²/g and the path below the pole (John 1950, doi:10.1002/cpa.3160030106),
///
///     G = 1/r + 1/r₂ + F(R, z + ζ + 2h) + F(R, z − ζ)
///     F(R, v) = ∫₀^∞ (k + K) e^(−kh) cosh kv J₀(kR) / (k sinh kh − K cosh kh) dk
///
/// The "local" part of F is what is left without its outgoing wave, π c cosh kv / cosh² kh · (i J₀(kR) − H₀(kR)), where
/// c is `mode_strength`. ω may be zero or infinite. At ω = 0, F is fixed up to a constant only; we take the one for
/// which G is the sum of all images, each less its value at the origin of the row, 1 / 2|n|h.
namespace havelock::green {

/// c = k² / (k²h / cosh² kh + K), in any depth: far away, G → 2πi c Z(z) Z(ζ) H₀⁽¹⁾(kR), Z = cosh k(z+h) / cosh kh.
double mode_strength(double omega, const Water& water);

/// The local part of F(R, 2h − Y), less the image in the free surface: 1/r₁, or −1/r₁ at ω = ∞.
Samples finite_depth_sum_local(double omega, const Water& water, const GradedAxis& radial, const GradedAxis& vertical);

/// The local part of F(R, |z − ζ|).
Samples finite_depth_difference_local(double omega, const Water& water, const GradedAxis& radial,
                                      const GradedAxis& vertical);

}  // namespace havelock::green
