#pragma once

#include "havelock/meshing/shape_clean.hpp"

namespace havelock::meshing {

inline Shape welded_shape(const mesh::Mesh& mesh) {
    Shape shape = shape_of(mesh);
    weld(shape);
    return shape;
}

}  // namespace havelock::meshing
