#pragma once

#include <vector>

#include "havelock/mesh/outline.hpp"
#include "havelock/mesh/repair.hpp"
#include "havelock/mesh/symmetry_group.hpp"

namespace havelock::mesh {

/// The width of a generated lid's panels, in radii of the hull's panels at the waterline. A lid lets irregular
/// frequencies through again once its panels are half a wavelength wide; this puts that well past the shortest wave
/// that the hull resolves. Finer lids cost more and are no more accurate.
inline constexpr double lid_size_in_radii = 2.2;

/// How far a generated lid stays from the waterline, likewise. Sources that touch the hull spoil the flow beside it,
/// and so narrow a strip has no irregular frequency that the hull resolves.
inline constexpr double lid_margin_in_radii = 0.35;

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
///
/// `panels_per_cell` has, for each body, the panels along a cell of its graded mesh, or zero. The lids of such meshes
/// are similar as their hulls are, and equally far from them, so that extrapolation removes their errors too.
void generate_lids(Hulls& hulls, const SymmetryGroup& symmetry, double heading, Lids& lids,
                   const std::vector<int>& panels_per_cell);

}  // namespace havelock::mesh
