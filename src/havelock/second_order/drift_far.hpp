#pragma once

#include <span>

#include "havelock/bem/solver.hpp"

namespace havelock::second_order {

/// Mean surge, sway and yaw about the global origin, [heading][3], from the momentum that the waves carry away (Maruo
/// 1960, J. Ship Res. 4; Newman 1967, doi:10.5957/jsr.1967.11.1.51). `weights` combine the solution's problems into the
/// disturbance of each heading, and `absorbed_power` is what the bodies take from that wave.
Array<double, 2> far_field_drift(const bem::Solver& solver, const bem::Solution& solution,
                                 const Array<Complex, 2>& weights, std::span<const double> absorbed_power);

}  // namespace havelock::second_order
