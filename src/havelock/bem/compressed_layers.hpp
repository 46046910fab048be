#pragma once

#include "havelock/green/influence.hpp"
#include "havelock/linear/solver.hpp"
#include "havelock/mesh/surface.hpp"

namespace havelock::bem {

/// Some terms of the matrices S and D of equations.hpp, as hierarchical matrices. The jump goes with the Rankine terms.
/// If `Scalar` is real, they are the real parts.
template <class Scalar>
struct CompressedLayers {
    CompressedLayers(const mesh::Surface& surface, const green::Influence<float>& influence, green::Terms terms,
                     const Work& work);

    linear::Compressed<Scalar> single;
    linear::Compressed<Scalar> dipole;
};

}  // namespace havelock::bem
