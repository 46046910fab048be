#pragma once

#include <vector>

#include "havelock/mesh/mesh.hpp"
#include "havelock/mesh/panel.hpp"

namespace havelock::mesh {

enum class PanelKind { hull, lid };

/// What a panel stands for in the flow.
struct PanelRole {
    PanelKind kind = PanelKind::hull;
    int domain = 0;  ///< The body of fluid in whose equations it takes part. The sea is 0.

    bool operator==(const PanelRole&) const = default;
};

/// All bodies as the solver sees them: placed in global coordinates, mirrored out in full, repaired and cut at the
/// waterline. The wetted panels of all bodies come first, then the lids, which lie in z = 0 exactly and face down.
struct Surface {
    std::vector<Vec3> vertices;
    std::vector<Face> faces;
    std::vector<Panel> panels;  ///< One for each face.
    std::vector<int> body;      ///< The body of each face.
    int hull_count = 0;         ///< Number of wetted panels.
    /// One for each face. Without them, the first `hull_count` panels are hulls in the sea and the rest are lids.
    std::vector<PanelRole> roles{};

    int size() const { return static_cast<int>(panels.size()); }
    PanelRole role(int panel) const {
        if (roles.size() == panels.size()) return roles[panel];
        return {panel < hull_count ? PanelKind::hull : PanelKind::lid};
    }
};

}  // namespace havelock::mesh
