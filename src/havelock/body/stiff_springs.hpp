#pragma once

#include <span>
#include <vector>

#include "havelock/body/terms.hpp"

namespace havelock::body {

/// A spring (1/s²) or damper (1/s) that is more than this times the inertia that it moves counts as a constraint. That
/// changes a motion by about ω² over it, while as a term of the equation it would drown the others in rounding.
inline constexpr double as_good_as_rigid = 1e8;

/// Takes the stiff directions out of a matrix of springs or dampers, and returns the motions that they lock. What is
/// left in `matrix` is its action on the other motions. `inertia` is that of each mode, or zero if it is held.
std::vector<Terms> take_out_stiff(Array<double, 2>& matrix, std::span<const double> inertia);

}  // namespace havelock::body
