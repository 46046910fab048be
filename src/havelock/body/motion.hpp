#pragma once

#include <span>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::body {

/// The terms of the equation of motion that do not depend on frequency, [force][motion], over all modes of all bodies.
struct MotionSystem {
    Array<double, 2> mass;
    Array<double, 2> damping;     ///< Other than by radiation.
    Array<double, 2> stiffness;   ///< Buoyancy, weight and moorings.
    std::vector<int> free_modes;  ///< Ascending. The others do not move.
};

/// The hydrodynamic coefficients at one frequency, [force][motion] in rows, as `Array::slice` gives them.
struct Radiation {
    double omega = 0;
    std::span<const double> added_mass;
    std::span<const double> damping;
};

/// Solves (−ω²(M + A) − iω(B + B_external) + C) ξ = F. `forces` and the result are [load case][mode].
/// A motion that meets no inertia, damping or stiffness at all is given as zero.
Array<Complex, 2> solve_motion(const MotionSystem& system, const Radiation& radiation, std::span<const Complex> forces);

}  // namespace havelock::body
