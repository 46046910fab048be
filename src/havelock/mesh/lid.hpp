#pragma once

#include <vector>

#include "havelock/mesh/outline.hpp"
#include "havelock/mesh/repair.hpp"
#include "havelock/mesh/symmetry_group.hpp"

namespace havelock::mesh {

/// A generated lid's panels are this many times the radius of the hull's panels at the waterline: three eighths of
/// the shortest wave that those resolve.
inline constexpr double lid_size_in_radii = 3;

/// For each body, faces in z = 0 that face down.
using Lids = std::vector<std::vector<Corners>>;

/// The waterlines of all bodies, with the waterplane on the left.
Outline waterline_outline(const Hulls& hulls);

/// Each body's own lid, less any panels over open water, if that covers its waterplane and is fine enough; else
/// nothing. Adds what it drops to the repairs.
Lids valid_own_lids(Hulls& hulls);

/// Whether a body pierces the surface and has no lid yet.
bool lacks_lid(const Hulls& hulls, const Lids& lids);

/// Gives a lid to each body that lacks one. The lids keep `symmetry`, the group of the hulls, exactly. Where choices
/// tie, the direction `heading` (rad) decides, so that the lids turn with it.
void generate_lids(Hulls& hulls, const SymmetryGroup& symmetry, double heading, Lids& lids);

}  // namespace havelock::mesh
