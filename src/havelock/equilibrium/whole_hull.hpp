#pragma once

#include <vector>

#include "havelock/equilibrium/pose.hpp"
#include "havelock/mesh/box_tree.hpp"
#include "havelock/mesh/hydrostatics.hpp"

namespace havelock::equilibrium {

/// A body's hull above the water as well as below, repaired, and closed by a flat deck at its lowest opening.
class WholeHull {
public:
    /// Throws `InputError` for a mesh that encloses nothing.
    explicit WholeHull(const Body& body);

    /// Without that deck. In body coordinates, as is `box`.
    const mesh::Mesh& mesh() const { return mesh_; }
    const mesh::Box& box() const { return box_; }
    double size() const { return norm(box_.extent()) / 2; }
    double volume() const { return volume_; }

    mesh::Hydrostatics immersed(const Pose& pose) const;
    /// The least and the greatest global z.
    std::pair<double, double> heights(const Pose& pose) const;
    /// Whether water would come in at its opening.
    bool floods(const Pose& pose) const;
    /// The global z of the lowest point of its opening; infinite if it is closed.
    double opening_height(const Pose& pose) const;

private:
    mesh::Mesh mesh_;
    std::vector<std::array<int, 3>> triangles_;
    std::vector<int> rim_;
    mesh::Box box_;
    double volume_ = 0;
};

}  // namespace havelock::equilibrium
