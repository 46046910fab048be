#pragma once

#include "havelock/meshing/layout.hpp"

namespace havelock::meshing {

/// A curve's edges in a layout, in its own direction.
struct CurveEdges {
    std::vector<int> edges{};
    std::vector<double> places{};  ///< Of their ends: one more.
};

/// What a region's earlier failures ask of its paving.
struct Caution {
    double finer = 1;  ///< Everywhere.
    std::vector<Spot> spots{};
};

/// Where a curve beside a paved region is divided into edges.
Spacing rim_spacing(const Sector& sector, int curve, const std::vector<int>& paved, const Sizing& sizing,
                    const Caution& caution);

/// Fills a region with blocks of about one cell, quadrangles where it can. False if it fails.
bool pave_region(const Sector& sector, int region, const std::vector<CurveEdges>& rims, const Sizing& sizing,
                 const Caution& caution, Layout& layout);

}  // namespace havelock::meshing
