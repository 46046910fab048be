#pragma once

#include <optional>

#include "havelock/mesh/symmetry_group.hpp"
#include "havelock/meshing/portion.hpp"

namespace havelock::meshing {

/// A point of the vertical axis, with z = 0, if the portion is a surface of revolution about one.
std::optional<Vec3> axis_of_revolution(const Skin& skin, const Portion& portion);

/// The turns about a vertical axis and the mirror planes that map the portion onto itself, as far as its triangles
/// can tell. The group has no `image`.
mesh::SymmetryGroup symmetry_of(const Skin& skin, const Portion& portion);

/// The planes under all of which lies one sector of the group.
std::vector<Plane> sector_planes(const mesh::SymmetryGroup& group);

}  // namespace havelock::meshing
