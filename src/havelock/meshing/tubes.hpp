#pragma once

#include "havelock/meshing/portion.hpp"

namespace havelock::meshing {

/// Cuts cylinders across, beside their holes, joints and slanting ends. What lies between then gets straight rows of
/// panels, which the joints would otherwise twist.
Portion with_tubes_cut(const Skin& skin, Portion portion, double snap);

}  // namespace havelock::meshing
