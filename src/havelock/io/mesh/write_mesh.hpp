#pragma once

#include <span>
#include <string>
#include <string_view>

#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// A text format in which a whole mesh is written with every digit, so that it reads back as it was.
struct MeshWriter {
    std::string_view extension;
    std::string (*text)(const mesh::Mesh& mesh, double gravity);
};

std::span<const MeshWriter> mesh_writers();

}  // namespace havelock::io
