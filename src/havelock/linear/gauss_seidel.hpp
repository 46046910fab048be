#pragma once

#include <vector>

#include "havelock/linear/lu.hpp"

namespace havelock::linear {

/// A block Gauss-Seidel preconditioner that costs nothing to apply (Eisenstat 1981, doi:10.1137/0902001). With
/// A = M + N and M block triangular, z = M⁻¹ p reads one half of the matrix, and A z = p + N z only the other.
template <class Real>
class GaussSeidel {
public:
    /// `a` acts on bundles, and must outlive this.
    GaussSeidel(const Factor<Real>& a, Index block_size, int threads)
        : a_(a), block_size_(block_size), threads_(threads) {
        for (Index first = 0; first < a.rows; first += block_size) {
            const Index count = std::min(block_size, a.rows - first);
            diagonal_.emplace_back(a.middle_rows(first, count).middle_columns(first, count), threads, CancelCheck{});
        }
    }

    /// Replaces p by z, and returns A z.
    Bundle<Real> operator()(Bundle<Real>& z) const {
        Bundle<Real> image = z;
        const auto add = [&](Bundle<Real>& target, Real sign, Index from, Index from_count, Index to, Index to_count) {
            add_product<Real>(target.middleCols(to, to_count), sign, z.middleCols(from, from_count),
                              a_.middle_rows(from, from_count).middle_columns(to, to_count), threads_);
        };
        // Either order of the same sums reads the matrix in long runs.
        const bool by_columns = a_.row_step == 1;
        const Index size = a_.rows;
        for (Index first = 0; first < size; first += block_size_) {
            const Index count = std::min(block_size_, size - first);
            if (by_columns) add(z, -1, 0, first, first, count);
            diagonal_[first / block_size_].solve(z.middleCols(first, count));
            if (by_columns) continue;
            add(image, 1, first, count, 0, first);
            add(z, -1, first, count, first + count, size - first - count);
        }
        for (Index end = block_size_; by_columns && end < size; end += block_size_)
            add(image, 1, end, size - end, end - block_size_, block_size_);
        return image;
    }

private:
    Factor<Real> a_;
    Index block_size_;
    int threads_;
    std::vector<LuFactors<Real>> diagonal_;
};

}  // namespace havelock::linear
