#pragma once

#include "havelock/core/parallel.hpp"
#include "havelock/dynamics/structure.hpp"

namespace havelock::dynamics {

/// Fills the RAOs, the natural periods, and the loads, motions and power of joints, held modes, lines and sections, if
/// there is an equation of motion. `results` has its coefficients.
void add_motions(const Structure& structure, Results& results, const Work& work);

}  // namespace havelock::dynamics
