#pragma once

#include <array>
#include <vector>

#include "havelock/core/numbers.hpp"

namespace havelock::analysis {

struct ExtrapolatedCurve {
    std::vector<Complex> value;
    std::vector<double> error;
    double order = 0;        ///< As observed over the whole curve, within the range that a panel method can have.
    bool converges = false;  ///< Whether the changes from mesh to mesh shrink, and point the same way.
};

/// Richardson extrapolation to zero panel size of one curve that was solved on three meshes, from coarse to fine.
ExtrapolatedCurve extrapolate(const std::array<double, 3>& sizes, const std::array<std::vector<Complex>, 3>& curves);

}  // namespace havelock::analysis
