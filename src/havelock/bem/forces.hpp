#pragma once

#include "havelock/bem/discretisation.hpp"
#include "havelock/bem/plane_waves.hpp"

namespace havelock::bem {

/// The normal velocities on the hull, [panel][mode], of each mode at unit velocity.
Columns mode_velocities(const Discretisation& discretisation);

/// Σ f · value over the panels, [function][column]. With values of area · φ it is ∫ φ f dS.
Columns weighted_sums(std::span<const HullWeights> functions, const Columns& values);

/// −∫ p f dS for the pressure p = ρg E of each heading, [heading][function]. `values` are the samples of E.
Array<Complex, 2> froude_krylov(const Problem& problem, std::span<const HullWeights> functions, const PlaneWaves& waves,
                                std::span<const double> headings, const Columns& values);

/// The damping to report. That from the pressure is lost in rounding where it is a tiny part of the whole reaction,
/// and may turn negative there, so it gives way smoothly to that from the far field.
Array<double, 2> reported_damping(const Solution& solution);

}  // namespace havelock::bem
