#pragma once

#include <vector>

#include "havelock/mesh/mesh.hpp"
#include "havelock/mesh/panel.hpp"

namespace havelock::mesh {

/// All bodies as the solver sees them: placed in global coordinates, mirrored out in full, repaired and cut at the
/// waterline. The wetted panels of all bodies come first, then the lids, which lie in z = 0 exactly and face down.
struct Surface {
    std::vector<Vec3> vertices;
    std::vector<Face> faces;
    std::vector<Panel> panels;  ///< One for each face.
    std::vector<int> body;      ///< The body of each face.
    int hull_count = 0;         ///< Number of wetted panels.

    int size() const { return static_cast<int>(panels.size()); }
};

}  // namespace havelock::mesh
