#pragma once

#include <vector>

#include "havelock/mesh/symmetry_group.hpp"
#include "havelock/meshing/graded_mesher.hpp"
#include "havelock/meshing/sizing.hpp"

namespace havelock::meshing {

/// What the waves, the water and other bodies ask of a body's mesh. It is made as symmetric as the body.
struct Surroundings {
    Surroundings(const WetShape& body, const Setting& setting, const mesh::SymmetryGroup& group);

    /// The cells that a ring needs on the surface of revolution through `points`. Bodies on one axis get the same,
    /// unless `cheap` rings are a lone body's own choice.
    double cells_round(const Vec3& axis, const std::vector<Vec3>& points, bool cheap) const;
    /// Where other bodies' edges lie on this one, as (r, 0, z) about the axis, if they are circles round it.
    std::vector<Vec3> marks_round(const Vec3& axis) const;

    bool alone() const { return neighbours.empty(); }

    Sizing sizing;

    bool size_given = false;
    std::vector<Path> contacts;         ///< Other bodies' edges that lie on this one.
    std::vector<Plane> contact_planes;  ///< They cut the body along those of the contacts that are level or straight.
    std::vector<Portion> neighbours;
};

}  // namespace havelock::meshing
