#pragma once

#include "havelock/io/mesh/read_mesh.hpp"

namespace havelock::io {

/// The `MeshImporter` for .geo, CAD, .msh, .med, Nastran and I-deas files. It is in a library of its own because
/// gmsh is under the GPL. gmsh works in a child process, so it cannot print, exit, crash the caller or change the
/// caller's threads and locale.
MeshFile import_with_gmsh(const std::filesystem::path& path, const MeshOptions& options);

}  // namespace havelock::io
