#pragma once

#include <cmath>
#include <limits>

namespace havelock {

struct Water {
    double depth = std::numeric_limits<double>::infinity();  ///< m; infinite for deep water
    double density = 1025.0;                                 ///< kg/m³
    double gravity = 9.80665;                                ///< m/s²

    bool is_deep() const { return std::isinf(depth); }
};

}  // namespace havelock
