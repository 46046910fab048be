#pragma once

#include <vector>

#include "havelock/mesh/mesh.hpp"

namespace havelock::mesh {

/// The face with its distinct vertices first, in their order, and the last of them repeated.
Face without_repeats(const Face& face);

/// A quad whose sides cross, with its corners put in order round it. Any other face is returned as it is.
Face untangled(const Face& face, const std::vector<Vec3>& vertices);

/// The corner, 0 to 3, at which a quad bends inwards; −1 if it is convex.
int reflex_corner(const Face& face, const std::vector<Vec3>& vertices);

/// The two triangles on either side of the diagonal from a corner.
std::array<Face, 2> split_at(const Face& face, int corner);

}  // namespace havelock::mesh
