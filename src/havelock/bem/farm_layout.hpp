#pragma once

#include <vector>

#include "havelock/mesh/surface.hpp"

namespace havelock::bem {

/// Bodies whose panels differ only by a horizontal shift and a turn about the vertical, which leave G unchanged.
struct FarmShape {
    /// The panels of each body, in the same order; the wetted ones come first.
    std::vector<std::vector<int>> copies;
    int wetted = 0;
    double radius = 0;  ///< Of the centroids, about a point of the surface above their middle.
    /// About how many functions describe a flow from the other bodies on one of these.
    int likely_rank = 0;

    int size() const { return static_cast<int>(copies.front().size()); }
};

std::vector<FarmShape> farm_shapes(const mesh::Surface& surface);

}  // namespace havelock::bem
