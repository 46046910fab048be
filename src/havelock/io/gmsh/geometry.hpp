#pragma once

#include "havelock/io/mesh/read_mesh.hpp"

namespace havelock::io {

/// Meshes the wetted part of a .geo or CAD file, in the file's own units.
MeshFile mesh_geometry(const std::filesystem::path& path, const MeshOptions& options);

}  // namespace havelock::io
