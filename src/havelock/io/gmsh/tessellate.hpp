#pragma once

#include <filesystem>

#include "havelock/io/gmsh/surface_mesher.hpp"
#include "havelock/meshing/shape.hpp"

namespace havelock::io {

/// The surfaces of gmsh's open model that reach below the waterline, as fine triangles that do not yet share vertices.
/// All of them if none does. Empty if the model has no surfaces, or holds a mesh in place of some. `exact` asks for
/// OpenCASCADE's own tessellation where the model has that kernel; `folder` is for its file.
meshing::Shape tessellate_open_model(const MeshingPlan& plan, bool exact, const std::filesystem::path& folder);

}  // namespace havelock::io
