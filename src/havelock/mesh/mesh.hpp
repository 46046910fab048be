#pragma once

#include <array>
#include <string>
#include <vector>

#include "havelock/core/vec3.hpp"

namespace havelock::mesh {

/// Vertex numbers from 0, anticlockwise seen from the water. A triangle repeats one.
using Face = std::array<int, 4>;

/// Panels as a file gives them: in body coordinates, and not yet repaired.
struct Mesh {
    std::vector<Vec3> vertices{};
    std::vector<Face> faces{};
    bool mirror_x = false;  ///< The other half is the image in the plane x = 0.
    bool mirror_y = false;  ///< The other half is the image in the plane y = 0.
    std::string source{};   ///< File name, for messages.
};

}  // namespace havelock::mesh
