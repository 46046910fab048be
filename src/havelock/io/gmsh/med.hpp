#pragma once

#include <filesystem>

#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// The triangles and quadrangles of a Salome MED file. Debian's gmsh is built without MED, but the file is HDF5, which
/// the netCDF library reads.
mesh::Mesh read_med(const std::filesystem::path& path);

}  // namespace havelock::io
