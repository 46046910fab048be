#pragma once

#include "havelock/mesh/mesh.hpp"

namespace havelock::accuracy {

/// The same shape on every second vertex in each direction, with its corners, sharp edges and borders kept. A block of
/// quads gives a similar block of a quarter as many. The faces must share their vertices where they meet.
mesh::Mesh coarsen(const mesh::Mesh& fine);

}  // namespace havelock::accuracy
