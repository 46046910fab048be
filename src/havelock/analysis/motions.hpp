#pragma once

#include "havelock/analysis/case.hpp"
#include "havelock/analysis/results.hpp"
#include "havelock/body/motion.hpp"

namespace havelock::analysis {

/// The equation of motion that `results` holds. It must have one: `results.mass_matrix` is not empty.
body::MotionSystem motion_system(const Results& results);

/// RAOs, [w][h][i], of `system` under the loads of `results`. For extra damping, add it to `system.damping`.
Array<Complex, 3> solve_raos(const Results& results, const body::MotionSystem& system);

}  // namespace havelock::analysis
