#pragma once

#include "havelock/linear/solver.hpp"

namespace havelock::linear {

/// Adds orthonormal columns to `basis` until no column of `vectors` is further than `tolerance` from their span.
/// Returns the largest such distance before. The columns should have norms of about one at most.
double extend_orthonormal(RealMatrix& basis, RealMatrix vectors, double tolerance, int threads);

/// A few places from whose values a function in some span follows everywhere: f ≈ weights · f(places).
struct Skeleton {
    std::vector<int> places;
    RealMatrix weights;
};

/// As many places as the orthonormal `basis` has columns, chosen by a pivoted QR factorisation so that the weights stay
/// small (Drmač and Gugercin 2016, doi:10.1137/15M1019271).
Skeleton skeleton_of(const RealMatrix& basis);

/// Column j becomes columns 2j and 2j + 1.
RealMatrix real_and_imaginary(const Matrix<float>& columns);

}  // namespace havelock::linear
