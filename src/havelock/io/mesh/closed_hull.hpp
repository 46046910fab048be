#pragma once

#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// True if no face can be missing: every vertex is used, and the mesh is open only at its top, above the water and in
/// its planes of symmetry. It tells a file that lacks its end mark from one that is cut short.
bool is_closed_hull(const mesh::Mesh& mesh);

}  // namespace havelock::io
