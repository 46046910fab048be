#pragma once

#include "havelock/model/case.hpp"
#include "havelock/model/prepare.hpp"
#include "havelock/model/results.hpp"

namespace havelock::dynamics {

/// Fills `bodies`, `further_modes` and `dofs`, and the matrices of the equation of motion if every free mode has a
/// mass; else adds a note. Further modes get their hydrostatic stiffness in either case.
void describe_bodies(const Case& input, const Prepared& prepared, Results& results);

}  // namespace havelock::dynamics
