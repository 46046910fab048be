#pragma once

#include "havelock/linear/solver.hpp"

namespace havelock::linear {

/// Adds orthonormal columns to `basis` until no column of `vectors` is further than `tolerance` from their span.
/// Returns the largest such distance before. The columns should have norms of about one at most.
double extend_orthonormal(RealMatrix& basis, RealMatrix vectors, double tolerance, int threads);

}  // namespace havelock::linear
