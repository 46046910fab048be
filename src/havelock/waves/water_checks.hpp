#pragma once

#include <string_view>

#include "havelock/core/require.hpp"
#include "havelock/core/water.hpp"

namespace havelock::waves {

inline void require_valid(const Water& water) {
    if (!(water.depth > 0 && water.is_deep())) require_positive("the depth", water.depth, " m");
    require_between("the density", water.density, 1e-3, 1e6, " kg/m³");
    require_between("gravity", water.gravity, 1e-3, 1e6, " m/s²");
}

/// For what stands on the seabed. `subject` starts the message: "a wall".
inline void require_seabed(const Water& water, std::string_view subject) {
    require_valid(water);
    if (water.is_deep()) throw InputError({}, "{} needs a seabed, but the depth is inf; give a finite depth", subject);
}

}  // namespace havelock::waves
