#pragma once

#include "havelock/body/motion.hpp"
#include "havelock/model/case.hpp"
#include "havelock/model/prepare.hpp"
#include "havelock/model/results.hpp"

namespace havelock::dynamics {

/// Fills `bodies` and `dofs`, and the equation of motion if every free body has what it needs; else adds a note.
void describe_bodies(const Case& input, const Prepared& prepared, Results& results);

/// The equation of motion that `results` holds. It must have one: `results.mass_matrix` is not empty.
body::MotionSystem motion_system(const Results& results);

/// RAOs, [w][h][i], of `system` under the loads of `results`. For extra damping, add it to `system.damping`.
Array<Complex, 3> solve_raos(const Results& results, const body::MotionSystem& system);

/// Undamped and coupled, in the order of the modes.
std::vector<NaturalPeriod> natural_periods(const Results& results, const body::MotionSystem& system);

}  // namespace havelock::dynamics
