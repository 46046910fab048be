#pragma once

#include <optional>

#include "havelock/linear/product.hpp"

namespace havelock::linear {

/// The block left · rightᵀ.
template <class Scalar>
struct LowRank {
    Dense<Scalar> left;
    Dense<Scalar> right;
};

struct CrossLimits {
    double tolerance = 0;   ///< Relative to the block, in the Frobenius norm.
    double negligible = 0;  ///< An error per entry that is accepted however small the block is.
    int rank = 0;
};

/// Adaptive cross approximation (Bebendorf 2000, doi:10.1007/PL00005410): a block from a few of its rows and columns.
/// Nothing if it needs more than the rank allowed, or meets an entry that is not finite.
template <class Scalar>
std::optional<LowRank<Scalar>> cross_approximation(std::span<const int> rows, std::span<const int> columns,
                                                   const Entries<Scalar>& entries, const CrossLimits& limits);

}  // namespace havelock::linear
