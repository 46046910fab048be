#pragma once

#include "havelock/bem/solver.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::analysis {

/// What the panel solver needs of a case. The surface and its symmetry are moved out of `prepared`.
bem::Problem panel_problem(const Case& input, Prepared&& prepared);

}  // namespace havelock::analysis
