#pragma once

#include "havelock/body/drag.hpp"
#include "havelock/dynamics/structure.hpp"

namespace havelock::response {

/// The members, plates and quadratic damping of a case. No element of a member straddles a section.
body::Drag drag_of(const Case& input, const dynamics::Structure& structure, const Results& results);

}  // namespace havelock::response
