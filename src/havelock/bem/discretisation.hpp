#pragma once

#include "havelock/bem/solver.hpp"
#include "havelock/bem/storage_pool.hpp"
#include "havelock/bem/symmetry_basis.hpp"
#include "havelock/green/near_field.hpp"

namespace havelock::bem {

/// What all frequencies of a problem share.
struct Discretisation {
    Discretisation(Problem given, const Work& work);

    const mesh::Surface& surface() const { return problem.surface; }
    int modes() const { return 6 * static_cast<int>(problem.reference_points.size()); }

    Problem problem;
    bool compressed;
    SymmetryBasis basis;  ///< Without symmetry if `compressed`.
    green::NearTable near;
    /// For each hull panel, its normal velocity in the six modes of its body.
    std::vector<std::array<double, 6>> normals;
    std::vector<green::Spread<double>> spreads;
    mutable StoragePool storage;
};

/// The number of entries in the dense blocks of D and S together.
std::size_t dense_entries(const SymmetryBasis& basis);

}  // namespace havelock::bem
