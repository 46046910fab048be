#pragma once

#include <array>
#include <optional>
#include <vector>

#include "havelock/meshing/sector.hpp"
#include "havelock/meshing/sizing.hpp"

namespace havelock::meshing {

/// A part of a curve between two places; against the curve's direction if `to` is the smaller.
struct Stretch {
    int curve = 0;
    double from = 0;
    double to = 1;
};

/// A region as one block.
struct BlockFit {
    std::array<std::vector<Stretch>, 4> sides{};  ///< Anticlockwise. An empty side is a point.
    /// For a ring, whose second and fourth sides it is. It leads to the third side, or to a centre.
    std::optional<Path> seam{};
    Spacing seam_spacing{};
    std::array<double, 2> demands{};  ///< Of the lines inside that run along the first side, and along the second.
};

/// The best fit but for `rejected` others. Nothing if the region is like no quadrangle, triangle, disc or band.
std::optional<BlockFit> fit_block(const Sector& sector, int region, const Sizing& sizing, int rejected = 0);

}  // namespace havelock::meshing
