#pragma once

#include "havelock/io/mesh/body_form.hpp"

/// For bodies whose waterline is not known when their files are read.
namespace havelock::io {

/// An importer for one file that leaves out nothing above the water, and runs `importer` only once for its shape.
MeshImporter importing_whole_hull(MeshImporter importer);

/// All of a file's surface, as if it lay deep under water.
BodyForm read_whole_form(const std::filesystem::path& path, MeshOptions options, const MeshImporter& importer,
                         BodyUse use);

}  // namespace havelock::io
