#pragma once

#include <vector>

#include "havelock/linear/product.hpp"

namespace havelock::linear {

/// Recursive LU with partial pivoting (Toledo 1997, doi:10.1137/S0895479896297744), built on `add_product`.
/// A singular matrix gives solutions that are not finite.
template <class Real>
class LuFactors {
public:
    /// `a` acts on bundles: what is solved is x · a = b.
    LuFactors(const Factor<Real>& a, int threads, const CancelCheck& cancelled);

    /// Replaces each vector by its solution.
    void solve(MatrixView<Real> bundle) const;

private:
    struct Range {
        Index first;
        Index count;
    };

    void factorise(Range columns, const CancelCheck& cancelled);
    void eliminate(Range columns);
    void divide_by_lower(Range rows, Range columns);
    void subtract(Range rows, Range inner, Range columns);

    int threads_;
    Matrix<Real> factors_;      ///< P a = L U. L has a unit diagonal, and U's diagonal is stored inverted.
    std::vector<Index> swaps_;  ///< Row j was exchanged with row swaps_[j].
};

}  // namespace havelock::linear
