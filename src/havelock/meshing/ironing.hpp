#pragma once

#include "havelock/meshing/shape.hpp"

namespace havelock::meshing {

/// Flips edges within each CAD face while that lessens Σ length × kink. On a thin fillet
/// OpenCASCADE leaves pleats, whose normals are far from the surface's though all their vertices lie on it.
Shape ironed(Shape shape);

}  // namespace havelock::meshing
