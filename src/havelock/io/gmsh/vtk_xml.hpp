#pragma once

#include <filesystem>

#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// The faces of a .vtp or .vtu file, through VTK. It takes over VTK's messages and may crash on a damaged file, so it
/// belongs in a child process.
mesh::Mesh read_vtk_xml(const std::filesystem::path& path);

}  // namespace havelock::io
