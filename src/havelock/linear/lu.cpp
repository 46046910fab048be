#include "havelock/linear/lu.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"
#include "havelock/core/parallel.hpp"

namespace havelock::linear {

template <class Real>
LuFactors<Real>::LuFactors(const Factor<Real>& a, int threads, const CancelCheck& cancelled)
    : threads_(threads), factors_(padded<Real>(a.rows), a.rows), swaps_(a.rows) {
    const Index size = a.rows;
    factors_.bottomRows(factors_.rows() - size).setZero();
    constexpr Index band = 64;  // keeps a transposing copy in cache
    for (Index first = 0; first < size; first += band)
        for (Index j = 0; j < size; ++j)
            for (Index i = first; i < std::min(first + band, size); ++i)
                factors_(i, j) = a.data[i * a.row_step + j * a.column_step];
    factorise({0, size}, cancelled);
}

template <class Real>
void LuFactors<Real>::factorise(Range columns, const CancelCheck& cancelled) {
    if (columns.count <= padded<Real>(1)) return eliminate(columns);
    if (columns.count > 64 && cancelled && cancelled()) throw Cancelled();
    const Range left{columns.first, padded<Real>(columns.count / 2)};
    const Range right{left.first + left.count, columns.count - left.count};
    factorise(left, cancelled);
    divide_by_lower(left, right);
    subtract({right.first, factors_.rows() - right.first}, left, right);
    factorise(right, cancelled);
}

template <class Real>
void LuFactors<Real>::eliminate(Range columns) {
    const Index size = factors_.cols();
    const Index end = columns.first + columns.count;
    for (Index j = columns.first; j < end; ++j) {
        Index pivot = j;
        Real largest = 0;
        for (Index i = j; i < size; ++i) {
            const Real magnitude = std::abs(factors_(i, j).real()) + std::abs(factors_(i, j).imag());
            if (magnitude > largest) {
                largest = magnitude;
                pivot = i;
            }
        }
        swaps_[j] = pivot;
        if (pivot != j) factors_.row(j).swap(factors_.row(pivot));
        const std::complex<Real> scaled = factors_(j, j) / largest;
        factors_(j, j) = std::conj(scaled) / (std::norm(scaled) * largest);
        auto below = factors_.col(j).segment(j + 1, size - j - 1);
        below *= factors_(j, j);
        for (Index k = j + 1; k < end; ++k) factors_.col(k).segment(j + 1, size - j - 1) -= factors_(j, k) * below;
    }
}

/// Multiplies a block by the inverse of the part of L that lies on the diagonal in its rows.
template <class Real>
void LuFactors<Real>::divide_by_lower(Range rows, Range columns) {
    if (rows.count <= padded<Real>(1)) {
        for (Index i = rows.first + 1; i < rows.first + rows.count; ++i)
            for (Index k = rows.first; k < i; ++k) {
                const std::complex<Real> lower = factors_(i, k);
                for (Index j = columns.first; j < columns.first + columns.count; ++j)
                    factors_(i, j) -= lower * factors_(k, j);
            }
        return;
    }
    const Range upper{rows.first, padded<Real>(rows.count / 2)};
    const Range lower{upper.first + upper.count, rows.count - upper.count};
    divide_by_lower(upper, columns);
    subtract(lower, upper, columns);
    divide_by_lower(lower, columns);
}

/// (rows, columns) −= (rows, inner) · (inner, columns).
template <class Real>
void LuFactors<Real>::subtract(Range rows, Range inner, Range columns) {
    constexpr Index height = 64;
    constexpr Index depth = 128;
    const auto right = [&](Index k, Index count) {
        return factor(factors_.block(inner.first + k, columns.first, count, columns.count));
    };
    if (columns.count <= 12 || factors_.rows() <= depth) {
        add_product<Real>(factors_.block(rows.first, columns.first, rows.count, columns.count), -1,
                          factors_.block(rows.first, inner.first, rows.count, inner.count), right(0, inner.count));
        return;
    }
    const auto band = [&](int number, int /*thread*/) {
        const Index i = number * height;
        const Index count = std::min(height, rows.count - i);
        for (Index k = 0; k < inner.count; k += depth) {
            const Matrix<Real> packed =
                factors_.block(rows.first + i, inner.first + k, count, std::min(depth, inner.count - k));
            add_product<Real>(factors_.block(rows.first + i, columns.first, count, columns.count), -1, packed,
                              right(k, packed.cols()));
        }
    };
    parallel_for(static_cast<int>((rows.count + height - 1) / height), {inner.count >= height ? threads_ : 1}, band);
}

template <class Real>
void LuFactors<Real>::solve(MatrixView<Real> bundle) const {
    const Index size = factors_.cols();
    const auto remove = [&](Index first, Index count, Index known, Index known_count) {
        if (known_count == 0) return;
        add_product<Real>(bundle.middleCols(first, count), -1, bundle.middleCols(known, known_count),
                          factor(factors_.block(known, first, known_count, count)));
    };
    constexpr Index width = 6;
    for (Index first = 0; first < size; first += width) {
        const Index end = std::min(first + width, size);
        remove(first, end - first, 0, first);
        for (Index j = first; j < end; ++j) {
            remove(j, 1, first, j - first);
            bundle.col(j) *= factors_(j, j);
        }
    }
    for (Index end = size; end > 0; end -= width) {
        const Index first = std::max<Index>(end - width, 0);
        remove(first, end - first, end, size - end);
        for (Index j = end - 2; j >= first; --j) remove(j, 1, j + 1, end - j - 1);
    }
    for (Index j = size - 1; j >= 0; --j)
        if (swaps_[j] != j) bundle.col(j).swap(bundle.col(swaps_[j]));
}

template class LuFactors<float>;
template class LuFactors<double>;

}  // namespace havelock::linear
