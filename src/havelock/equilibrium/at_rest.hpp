#pragma once

#include <optional>

#include "havelock/model/case.hpp"

namespace havelock::equilibrium {

/// If the equilibrium of any body of a valid case is to be found: the case with those bodies and their joints given
/// where they rest, and meshed there. Throws `InputError` for a body that finds no rest.
std::optional<Case> at_rest(const Case& input);

}  // namespace havelock::equilibrium
