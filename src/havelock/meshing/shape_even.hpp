#pragma once

#include <memory>

#include "havelock/meshing/graded_mesher.hpp"

namespace havelock::meshing {

/// Makes panels of an even size for any shape, however many faces, slivers or cracks it has. They keep its mirror
/// planes and its volume, but are not graded, and the meshes of two refinements are not similar.
class EvenMesher {
public:
    /// The shape's triangles must face the water. Neighbours are not looked at.
    EvenMesher(const Shape& shape, const Setting& setting);

    /// The whole wetted surface, with every panel size divided by `refinement`. Empty if the shape is dry.
    mesh::Mesh mesh(double refinement = 1) const;

private:
    struct Wedge;
    std::shared_ptr<const Wedge> wedge_;
};

}  // namespace havelock::meshing
