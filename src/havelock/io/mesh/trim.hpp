#pragma once

#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// WAMIT's XTRIM, which is a rise (m), a pitch and a roll (degrees): the mesh is turned about y, then about x, and
/// then raised. A half whose mirror plane tilts is written out in full.
mesh::Mesh trimmed(mesh::Mesh mesh, const Vec3& trim);

}  // namespace havelock::io
