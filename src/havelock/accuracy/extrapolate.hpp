#pragma once

#include <array>
#include <vector>

#include "havelock/core/numbers.hpp"

namespace havelock::accuracy {

/// Three meshes of one hull, from coarse to fine.
struct MeshSequence {
    std::array<double, 3> sizes{};  ///< In proportion to the size of their panels.
    /// The flow round a right-angled edge is singular, which adds an error of order 4/3 to that of order 2.
    bool edges = false;
    /// All parts were refined by exactly the same factor. Meshing anew rounds each count of panels in its own way.
    bool similar = false;
};

struct ExtrapolatedCurve {
    std::vector<Complex> value;
    std::vector<double> error;
    double order = 0;        ///< As observed over the whole curve, from 0 to 4.
    bool converges = false;  ///< Whether the changes from mesh to mesh shrink.
};

/// Richardson extrapolation to zero panel size of a curve over frequency. It uses the orders that theory gives:
/// the observed one is too sensitive to how the meshes were made.
ExtrapolatedCurve extrapolate(const MeshSequence& meshes, const std::array<std::vector<Complex>, 3>& curves);

}  // namespace havelock::accuracy
