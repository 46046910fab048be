#pragma once

#include "havelock/core/water.hpp"
#include "havelock/green/table.hpp"

namespace havelock::green {

/// The pairs of points that the tables must cover. R is their horizontal distance and Y = −(z + ζ).
struct Reach {
    double closest = 0;     ///< The least R + Y; positive.
    double horizontal = 0;  ///< The largest R.
    double depth = 0;       ///< Of the deepest point.
};

/// G is the sum of its Rankine terms 1/r + 1/r₁ + 1/r₂, which do not depend on frequency, and of a wave part, which is
/// singular only where a point meets the other's image in the surface.
enum class Terms { all, rankine, wave };

/// How the wave part is integrated over a panel whose surface image is distant: from its value at the centroid, or with
/// the second moments of its singular terms too. Without those, panels near the surface leave an error of first order.
enum class Sampling { centroid, second_moments };

/// The outgoing wave's dependence on one point's height, and its derivative.
struct ModeShape {
    double value = 0;
    double slope = 0;
};

/// The free-surface Green function at one frequency, without the source and its images in the surface and the seabed:
///
///     G = 1/r + image_sign/r₁ + 1/r₂ + sum(R, Y) + difference(R, |z − ζ|) + amplitude Z(z) Z(ζ) (i J₀(kR) − H₀(kR))
///
/// A table that is empty stands for zero. `Real` is float or double.
template <class Real>
struct WaveTables {
    /// `omega` may be zero or infinite. It must be zero for the Rankine terms.
    WaveTables(double omega, const Water& water, const Reach& reach, Terms terms = Terms::all,
               Sampling sampling = Sampling::centroid);

    /// Z(z) = cosh k(z+h) / cosh kh
    ModeShape mode_shape(double z) const;

    double depth;
    double deep_wavenumber;
    double wavenumber = 0;
    double amplitude = 0;
    bool wave_only;  ///< 1/r and 1/r₂ are left out, and `image_sign` is less by one.
    double image_sign;
    double moment_wavenumber = 0;  ///< K if the singular terms get their second moments, else zero.
    PlaneTable<Real> sum;
    PlaneTable<Real> difference;
    OscillationTable<Real> oscillation;
};

}  // namespace havelock::green
