#include "havelock/body/stiff_springs.hpp"

#include <cmath>
#include <optional>

namespace havelock::body {

namespace {

/// The stiffest mode, if it is stiff enough and its row and column agree, as those of a spring do.
std::optional<int> stiffest_pivot(const Array<double, 2>& matrix, std::span<const double> inertia) {
    std::optional<int> pivot;
    double highest = as_good_as_rigid;
    for (int p = 0; p < matrix.extent(0); ++p) {
        if (!(inertia[p] > 0 && matrix(p, p) > highest * inertia[p])) continue;
        bool symmetric = true;
        for (int j = 0; j < matrix.extent(0) && symmetric; ++j) {
            symmetric = inertia[j] == 0 || std::abs(matrix(p, j) - matrix(j, p)) <=
                                               1e-6 * matrix(p, p) * std::sqrt(inertia[j] / inertia[p]);
        }
        if (!symmetric) continue;
        pivot = p;
        highest = matrix(p, p) / inertia[p];
    }
    return pivot;
}

}  // namespace

// Gaussian elimination: K = k r rᵀ + (the Schur complement), with r the pivot's row over the pivot k.
std::vector<Terms> take_out_stiff(Array<double, 2>& matrix, std::span<const double> inertia) {
    constexpr double rounding = 1e-14;
    const int modes = matrix.extent(0);
    std::vector<Terms> locked;
    std::vector<double> taken(modes);  // from each diagonal entry
    while (const std::optional<int> pivot = stiffest_pivot(matrix, inertia)) {
        const double stiffness = matrix(*pivot, *pivot);
        Terms row;
        Terms column;
        for (int j = 0; j < modes; ++j) {
            if (matrix(*pivot, j) != 0) row.emplace_back(j, matrix(*pivot, j) / stiffness);
            if (matrix(j, *pivot) != 0) column.emplace_back(j, matrix(j, *pivot) / stiffness);
        }
        add_outer(matrix, -stiffness, column, row);
        for (const auto& [j, factor] : row) taken[j] += stiffness * factor * factor;
        for (int i = 0; i < modes; ++i) matrix(i, *pivot) = matrix(*pivot, i) = 0;
        for (const auto& [i, left] : column) {
            for (const auto& [j, right] : row) {
                if (std::abs(matrix(i, j)) < rounding * std::sqrt(taken[i] * taken[j])) matrix(i, j) = 0;
            }
        }
        locked.push_back(std::move(row));
    }
    return locked;
}

}  // namespace havelock::body
