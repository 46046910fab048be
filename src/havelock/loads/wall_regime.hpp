#pragma once

#include "havelock/loads/wall_pressure.hpp"

namespace havelock::loads {

/// By Table 1.1 and section 1.1.2 of Li Yucheng, Wave Action on Maritime Structures (China Ocean Press, 1990).
WallRegime wall_regime(const WallSite& site);

/// Sets the method, and the reason for it, from the regime.
void choose_wall_method(const WallSite& site, WallLoads& loads);

/// What is wrong with the method for this wall, and with the wall's stability.
Warnings wall_warnings(const WallSite& site, const WallLoads& loads);

}  // namespace havelock::loads
