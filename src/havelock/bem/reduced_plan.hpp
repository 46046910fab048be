#pragma once

#include "havelock/bem/solver.hpp"

namespace havelock::bem {

struct ReductionPlan {
    std::size_t frequencies = 0;    ///< A reduced model is to cover so many of the lowest. Zero if it does not pay.
    std::size_t shared = 0;         ///< Bytes that it adds to those of the `MemoryEstimate`.
    std::size_t per_frequency = 0;  ///< Likewise.
};

/// Counts operations and times nothing, so a case always gets the same plan. `omega` is as for `Solver::reduce`, and
/// `share_solved` of them are expected to be solved.
ReductionPlan plan_reduction(const Problem& problem, std::span<const double> omega, double share_solved = 1);

}  // namespace havelock::bem
