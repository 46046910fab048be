#pragma once

#include <vector>

#include "havelock/model/case.hpp"
#include "havelock/mooring/network.hpp"

namespace havelock::mooring {

/// The lines of a valid case, with the bodies where it has them.
std::vector<Hanging> hang_lines(const Case& input);

}  // namespace havelock::mooring
