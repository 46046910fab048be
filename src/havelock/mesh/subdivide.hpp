#pragma once

#include "havelock/mesh/mesh.hpp"

namespace havelock::mesh {

/// Cuts every edge into `parts`, and so every face into `parts`² of its own kind. The shape stays the same, and so
/// does any symmetry. Throws `InputError` if the result would pass the limit on panels.
Mesh subdivide(const Mesh& mesh, int parts);

}  // namespace havelock::mesh
