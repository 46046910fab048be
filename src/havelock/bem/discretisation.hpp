#pragma once

#include "havelock/bem/memory_gate.hpp"
#include "havelock/bem/solver.hpp"
#include "havelock/bem/storage_pool.hpp"
#include "havelock/bem/symmetry_basis.hpp"
#include "havelock/green/near_field.hpp"

namespace havelock::bem {

/// What all frequencies of a problem share.
struct Discretisation {
    Discretisation(Problem given, const Work& work, double memory);

    const mesh::Surface& surface() const { return problem.surface; }
    int modes() const { return problem.modes(); }
    /// For one frequency.
    std::size_t bytes_to_solve(Precision precision) const;

    Problem problem;
    bool compressed;
    SymmetryBasis basis;  ///< Without symmetry if `compressed`.
    green::NearTable near;
    std::vector<HullWeights> normal_velocities;  ///< Of each mode at unit velocity.
    mutable StoragePool storage;
    mutable MemoryGate gate;
};

/// The number of entries in the dense blocks of D and S together.
std::size_t dense_entries(const SymmetryBasis& basis);

}  // namespace havelock::bem
