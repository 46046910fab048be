#pragma once

#include "havelock/mesh/shell.hpp"
#include "havelock/meshing/shape_clean.hpp"

namespace havelock::meshing {

/// The shape in the form that the stages of `mesh::repair` take, triangle for facet. Leaves `panel` unset.
inline mesh::Shell shell_of(const Shape& shape) {
    const double size = norm(bounds_of(shape).extent());
    mesh::Shell shell{shape.vertices};
    shell.facets.reserve(shape.triangles.size());
    for (const auto& [a, b, c] : shape.triangles) shell.facets.push_back({.nodes = {a, b, c, c}, .body_size = size});
    return shell;
}

}  // namespace havelock::meshing
