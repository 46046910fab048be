#pragma once

#include <array>
#include <vector>

#include "havelock/core/vec3.hpp"

namespace havelock::meshing {

/// Vertex numbers, anticlockwise seen from the water.
using Triangle = std::array<int, 3>;

/// A body's form as triangles, which may be slivers: they describe it, and are not its panels. Body coordinates,
/// metres. It may reach above the water and below the seabed.
struct Shape {
    std::vector<Vec3> vertices{};
    std::vector<Triangle> triangles{};
    /// For each triangle, the smooth face of the CAD model that it was cut from. The true surface then curves through
    /// the vertices. Empty for a faceted file, whose flat triangles are the true surface.
    std::vector<int> faces{};
};

}  // namespace havelock::meshing
