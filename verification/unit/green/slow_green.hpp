#pragma once

#include <array>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/core/water.hpp"

/// The Green function without 1/r, 1/r₁ and 1/r₂, by methods that share nothing with the tables.
namespace havelock::slow {

/// The value, and its derivatives with respect to R and to the first point's z.
using Green = std::array<Complex, 3>;

struct Pair {
    double distance;  ///< R
    double z;
    double zeta;
};

/// Quadrature along the real axis, in any depth. The work grows with R / |z + ζ|.
Green by_quadrature(double omega, const Water& water, const Pair& pair);

/// John's eigenfunction series. The work grows with h / R.
Green by_series(double omega, const Water& water, const Pair& pair);

/// In deep water, the outgoing wave and an integral of K₀ along the imaginary axis. The work grows with |z + ζ| / R.
Green by_rotated_path(double omega, const Water& water, const Pair& pair);

/// The row of images at ω = 0 or ω = ∞ in finite depth.
Green by_images(double omega, const Water& water, const Pair& pair);

/// The same from the tables, through the SIMD kernel.
template <class Real>
std::vector<Green> by_tables(double omega, const Water& water, const std::vector<Pair>& pairs);

}  // namespace havelock::slow
