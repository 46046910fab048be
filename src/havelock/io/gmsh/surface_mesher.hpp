#pragma once

#include <optional>

#include "havelock/io/gmsh/session.hpp"
#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// How to mesh the model that gmsh has open. Lengths are in the file's units.
struct MeshingPlan {
    double waterline = 0;
    bool reshape = true;           ///< Join solids, and cut them at the waterline.
    bool quads = true;             ///< Unless the file says otherwise.
    std::optional<double> size{};  ///< The largest panel. Absent: just fine enough to measure the body.
    bool size_overrides = false;   ///< `size` also replaces a smaller limit that the file sets.
    int panels_per_circle = 0;     ///< Makes panels smaller where the surface is curved; 0 does not.
    double refinement = 1;
    bool merge_faces = true;  ///< A union makes one face of those that lie on one surface, which fails on some shapes.
};

/// The physical surfaces if there are any, or else all but those between two volumes.
gmsh::Tags hull_surfaces(bool join_solids);

/// Sets the options that a script may then change.
void set_meshing_defaults(const MeshingPlan& plan);

/// The surfaces that water can touch, meshed. Empty if the model has no surfaces.
mesh::Mesh mesh_open_model(const MeshingPlan& plan);

}  // namespace havelock::io
