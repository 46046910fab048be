#include "havelock/meshing/graded_mesher.hpp"

#include "havelock/core/error.hpp"

namespace havelock::meshing {

struct GradedMesher::Plan {};

GradedMesher::GradedMesher(const Shape& /*shape*/, const Setting& /*setting*/) {
    throw Error("its faces cannot be divided into blocks");
}

mesh::Mesh GradedMesher::mesh(double /*refinement*/) const { return {}; }

}  // namespace havelock::meshing
