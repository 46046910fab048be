#pragma once

#include <string>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::bem {

/// All that one frequency gives. Rigid modes are along the global axes, about their body's reference point.
/// A "problem" is the radiation of a mode at unit velocity, or, numbered after the modes, the scattering of a wave
/// of unit amplitude from a heading. The pressure of a potential φ is iωρφ. At ω = 0 and ∞ only `added_mass` is filled.
struct Solution {
    double omega = 0;
    Array<double, 2> added_mass;         ///< [force][motion]
    Array<double, 2> damping;            ///< [force][motion]; the value to report
    Array<double, 2> pressure_damping;   ///< From the pressure on the hull.
    Array<double, 2> far_field_damping;  ///< From the energy that the radiated waves carry away.
    Array<Complex, 2> excitation;        ///< [heading][mode]; Froude-Krylov and diffraction together
    Array<Complex, 2> froude_krylov;     ///< [heading][mode]
    Array<Complex, 2> haskind;           ///< [heading][mode]; the excitation again, from the radiation potentials

    // Only on request:
    Array<Complex, 2> potential;  ///< [problem][hull panel], without the incident wave
    Array<Complex, 2> density;    ///< [problem][panel]; the source density, for `Solver::flow` and `kochin`

    std::string method;  ///< Such as "lu, single precision".
    double residual = 0;
};

}  // namespace havelock::bem
