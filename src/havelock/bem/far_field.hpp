#pragma once

#include "havelock/bem/columns.hpp"
#include "havelock/bem/solver.hpp"

namespace havelock::bem {

/// Singularities at the panels' centroids, whose potential is −1/4π Σ (source · G + dipole · ∂G/∂n).
struct Singularities {
    Columns source;
    Columns dipole;  ///< May be empty.
};

/// The Kochin functions of `Solver::kochin`, [direction][column], with phases that count from `origin`. On request
/// those of the opposite directions follow, which cost nothing more.
Columns kochin_functions(const Problem& problem, double omega, const Singularities& singularities,
                         std::span<const double> directions, const Vec3& origin, bool with_opposites = false);

/// Evenly spaced directions that integrate a product of two Kochin functions about `center` to rounding error.
struct DirectionRule {
    Vec3 center;
    std::vector<double> directions;
};

DirectionRule direction_rule(const mesh::Surface& surface, double wavenumber);

/// The largest distance in plan between two centroids, to within a per cent.
double plan_diameter(const mesh::Surface& surface);

/// The damping that the radiated energy implies: Bᵢⱼ = ρω / πc · Re ∫ Hᵢ conj Hⱼ dθ, with c the `mode_strength`.
Array<double, 2> far_field_damping(const Problem& problem, double omega, const Singularities& radiation);

}  // namespace havelock::bem
