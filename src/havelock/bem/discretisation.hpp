#pragma once

#include "havelock/bem/compressed_layers.hpp"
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
    /// Only if `compressed`. Each frequency then has just the wave part to make.
    std::unique_ptr<const CompressedLayers<float>> rankine;
    std::vector<HullWeights> normal_velocities;  ///< Of each mode at unit velocity.
    mutable StoragePool storage;
    mutable MemoryGate gate;
};

bool is_compressed(const Problem& problem);
SymmetryBasis basis_of(const Problem& problem, bool with_symmetry);

/// The entries that hierarchical D and S hold together: a generous fit to measured hulls.
struct CompressedEntries {
    double rankine = 0;  ///< Real.
    double wave = 0;     ///< Complex.
};
CompressedEntries compressed_entries(const Problem& problem);

/// Memory for so many right-hand sides, in their several forms and with the directions that an iteration keeps.
inline std::size_t bytes_of_problems(std::size_t panels, std::size_t problems) { return 700 * panels * problems; }

/// The number of entries in the dense blocks of D and S together.
std::size_t dense_entries(const SymmetryBasis& basis);

}  // namespace havelock::bem
