#pragma once

#include "havelock/meshing/portion.hpp"

namespace havelock::meshing {

/// Cuts slender cylinders across, beside their joints and slanting ends. What lies between then gets long, straight
/// panels, which the joints would otherwise twist.
Portion with_tubes_cut(const Skin& skin, Portion portion, double snap);

}  // namespace havelock::meshing
