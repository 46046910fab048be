#pragma once

#include <map>

#include "havelock/mesh/mesh.hpp"
#include "havelock/meshing/layout.hpp"

namespace havelock::meshing {

/// The regions that failed, each with the places and sizes of its folded cells, if it has any.
using Faults = std::map<int, std::vector<Spot>>;

/// The sector's panels, with `divisions` to the side of a cell. They enclose its true volume and waterplane.
mesh::Mesh panels_of(const Sector& sector, const Layout& layout, int divisions);

/// The regions in which panels would fold over, in more than the `leeway` share of the sector's area, or fail to cover
/// it.
Faults folded_regions(const Sector& sector, const Layout& layout, double leeway);

}  // namespace havelock::meshing
