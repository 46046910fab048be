#pragma once

#include <array>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/mesh/mesh.hpp"
#include "havelock/meshing/shape.hpp"

namespace havelock::meshing {

/// A B-spline surface without weights. ∂x/∂u × ∂x/∂v points into the body.
struct SplinePatch {
    std::array<int, 2> order{};                  ///< The degree plus one, in u and in v.
    std::array<std::vector<double>, 2> knots{};  ///< Never falling, and with first and last spans that are not empty.
    std::vector<Vec3> points{};                  ///< With u running fastest.
};

/// Fine triangles on the patches, which do not yet share vertices. A crease within a patch divides it into faces.
/// Throws `Error` if they would be more than `limits::panels`.
Shape tessellate(const std::vector<SplinePatch>& patches);

/// Even quads on the patches, at most `size` long, and `per_circle` or more to a full turn. Throws likewise.
mesh::Mesh even_panels(const std::vector<SplinePatch>& patches, double size, double per_circle);

}  // namespace havelock::meshing
