#include "havelock/linear/product.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <xsimd/xsimd.hpp>

#include "havelock/core/parallel.hpp"

namespace havelock::linear {
namespace {

template <class Real>
using Register = xsimd::batch<Real>;

/// Complex numbers in a register.
template <class Real>
constexpr Index lanes = Register<Real>::size / 2;

/// One product, seen as real numbers; all steps count real numbers too.
template <class Real>
struct Tiling {
    Index result_step;
    Index left_step;
    Index row_step;
    Index column_step;
    Index depth;
    Index prefetch;
    Register<Real> real_sign;
    Register<Real> imaginary_sign;
};

/// Exchanges real and imaginary parts. The builtin gives one instruction on every processor; xsimd's swizzle does not.
template <class Real, std::size_t... Lane>
Register<Real> swap_parts(const Register<Real>& value, std::index_sequence<Lane...> /*lanes*/) {
    return __builtin_shufflevector(value.data, value.data, (Lane ^ 1)...);
}

/// A tile of the result, `Height` registers by `Width` columns. The products with each of the `Parts` of `right`, real
/// and imaginary, are summed apart, so that the loop holds nothing but loads and fused multiply-adds.
template <class Real, int Parts, int Height, int Width>
void add_tile(Real* result, const Real* left, const Real* right, const Tiling<Real>& tiling) {
    using R = Register<Real>;
    R sums[Parts * Width][Height];
#pragma GCC unroll 12
    for (int j = 0; j < Parts * Width; ++j)
#pragma GCC unroll 2
        for (int i = 0; i < Height; ++i) sums[j][i] = R(Real{0});

    for (Index k = tiling.depth; k > 0; --k, left += tiling.left_step, right += tiling.row_step) {
        __builtin_prefetch(right + tiling.prefetch);
        R column[Height];
#pragma GCC unroll 2
        for (int i = 0; i < Height; ++i) column[i] = R::load_unaligned(left + i * R::size);
#pragma GCC unroll 12
        for (int j = 0; j < Parts * Width; ++j) {
            const R part(right[j / Parts * tiling.column_step + j % Parts]);
#pragma GCC unroll 2
            for (int i = 0; i < Height; ++i) sums[j][i] = xsimd::fma(column[i], part, sums[j][i]);
        }
    }
#pragma GCC unroll 6
    for (int j = 0; j < Width; ++j)
#pragma GCC unroll 2
        for (int i = 0; i < Height; ++i) {
            Real* target = result + j * tiling.result_step + i * R::size;
            R value = xsimd::fma(sums[Parts * j][i], tiling.real_sign, R::load_unaligned(target));
            if constexpr (Parts == 2) {
                const R swapped = swap_parts(sums[2 * j + 1][i], std::make_index_sequence<R::size>());
                value = xsimd::fma(swapped, tiling.imaginary_sign, value);
            }
            value.store_unaligned(target);
        }
}

/// `Width` columns of the result. Twelve sums fill the sixteen registers of AVX2.
template <class Real, int Parts, int Width>
void add_strip(Real* result, const Real* left, const Real* right, Index registers, const Tiling<Real>& tiling) {
    constexpr Index size = Register<Real>::size;
    constexpr int first = Parts * Width > 6 ? (Width + 1) / 2 : Width;
    for (; registers >= 2; registers -= 2, result += 2 * size, left += 2 * size) {
        add_tile<Real, Parts, 2, first>(result, left, right, tiling);
        if constexpr (Width > first)
            add_tile<Real, Parts, 2, Width - first>(result + first * tiling.result_step, left,
                                                    right + first * tiling.column_step, tiling);
    }
    if (registers == 1) add_tile<Real, Parts, 1, Width>(result, left, right, tiling);
}

template <class Real>
Register<Real> alternating(Real value) {
    std::array<Real, Register<Real>::size> values;
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = i % 2 == 0 ? -value : value;
    return Register<Real>::load_unaligned(values.data());
}

/// How many rows of `right` one pass takes. Along its columns, the limit is that the part of `left` stays in cache;
/// across them, each row is a stream from memory, and a processor follows only so many.
template <class Real>
Index pass_depth(Index left_rows, Index row_step) {
    constexpr Index cached_entries = 65536 / sizeof(std::complex<Real>);
    const bool across = row_step > 128;
    return across ? 24 : std::max<Index>(32, cached_entries / left_rows);
}

template <class Real, class Scalar>
void add_strips(MatrixView<Real>& result, Real sign, const ConstMatrixView<Real>& left, const View<Scalar>& right) {
    if (left.rows() == 0) return;
    constexpr int parts = std::is_same_v<Scalar, Real> ? 1 : 2;
    static constexpr std::array strips{add_strip<Real, parts, 1>, add_strip<Real, parts, 2>, add_strip<Real, parts, 3>,
                                       add_strip<Real, parts, 4>, add_strip<Real, parts, 5>, add_strip<Real, parts, 6>};
    constexpr Index width = strips.size();
    const bool along = right.row_step <= 2 && right.row_step <= right.column_step;
    Tiling<Real> tiling{.result_step = 2 * result.outerStride(),
                        .left_step = 2 * left.outerStride(),
                        .row_step = parts * right.row_step,
                        .column_step = parts * right.column_step,
                        .depth = 0,
                        .prefetch = along ? parts * width * right.column_step : Index{128 / sizeof(Real)},
                        .real_sign = Register<Real>(sign),
                        .imaginary_sign = alternating(right.conjugated ? -sign : sign)};
    const Index depth = pass_depth<Real>(left.rows(), tiling.row_step);
    for (Index k = 0; k < right.rows; k += depth) {
        tiling.depth = std::min(depth, right.rows - k);
        const auto* from = reinterpret_cast<const Real*>(left.data()) + k * tiling.left_step;
        const auto* by = reinterpret_cast<const Real*>(right.data) + k * tiling.row_step;
        for (Index j = 0; j < right.columns; j += width)
            strips[std::min(width, right.columns - j) - 1](
                reinterpret_cast<Real*>(result.data()) + j * tiling.result_step, from, by + j * tiling.column_step,
                left.rows() / lanes<Real>, tiling);
    }
}

}  // namespace

template <class Real>
Index padded(Index count) {
    return (count + lanes<Real> - 1) / lanes<Real> * lanes<Real>;
}

template <class Real>
void add_product(MatrixView<Real> result, Real sign, ConstMatrixView<Real> left, const Factor<Real>& right) {
    add_strips<Real>(result, sign, left, right);
}

template <class Real>
void add_product(MatrixView<Real> result, Real sign, ConstMatrixView<Real> left, const View<Real>& right) {
    add_strips<Real>(result, sign, left, right);
}

template <class Real>
void add_product(MatrixView<Real> result, Real sign, ConstMatrixView<Real> left, const Factor<Real>& right,
                 int threads) {
    constexpr Index work_for_a_thread = Index{1} << 19;
    const Index parts = std::min<Index>(threads, left.size() * right.columns / work_for_a_thread);
    if (parts <= 1) return add_product<Real>(result, sign, left, right);
    parallel_for(static_cast<int>(parts), {threads}, [&](int part, int /*thread*/) {
        const Index first = right.columns * part / parts;
        const Index count = right.columns * (part + 1) / parts - first;
        add_product<Real>(result.middleCols(first, count), sign, left, right.middle_columns(first, count));
    });
}

template <class Real>
Bundle<Real> product(const Bundle<Real>& left, const Factor<Real>& right, int threads) {
    Bundle<Real> result = Bundle<Real>::Zero(left.rows(), right.columns);
    add_product<Real>(result, 1, left, right, threads);
    return result;
}

template <class Real>
Eigen::VectorXd squared_norms(const Bundle<Real>& bundle) {
    const auto* parts = reinterpret_cast<const Real*>(bundle.data());
    const Index count = 2 * bundle.rows();
    Eigen::VectorXd sums = Eigen::VectorXd::Zero(count);
    double* sum = sums.data();
    for (Index j = 0; j < bundle.cols(); ++j, parts += count)
#pragma omp simd
        for (Index i = 0; i < count; ++i) sum[i] += static_cast<double>(parts[i]) * parts[i];
    return sums.reshaped(2, bundle.rows()).colwise().sum().transpose();
}

template <class Real>
Matrix<Real> multiply(ConstMatrixView<Real> a, Form form, const Matrix<Real>& x, int threads) {
    return product(to_bundle(x), acting_on_bundles(factor(a), form), threads).topRows(x.cols()).transpose();
}

template Index padded<float>(Index);
template Index padded<double>(Index);
template void add_product<float>(MatrixView<float>, float, ConstMatrixView<float>, const Factor<float>&);
template void add_product<double>(MatrixView<double>, double, ConstMatrixView<double>, const Factor<double>&);
template void add_product<float>(MatrixView<float>, float, ConstMatrixView<float>, const View<float>&);
template void add_product<double>(MatrixView<double>, double, ConstMatrixView<double>, const View<double>&);
template void add_product<float>(MatrixView<float>, float, ConstMatrixView<float>, const Factor<float>&, int);
template void add_product<double>(MatrixView<double>, double, ConstMatrixView<double>, const Factor<double>&, int);
template Bundle<float> product<float>(const Bundle<float>&, const Factor<float>&, int);
template Bundle<double> product<double>(const Bundle<double>&, const Factor<double>&, int);
template Eigen::VectorXd squared_norms<float>(const Bundle<float>&);
template Eigen::VectorXd squared_norms<double>(const Bundle<double>&);
template Matrix<float> multiply<float>(ConstMatrixView<float>, Form, const Matrix<float>&, int);
template Matrix<double> multiply<double>(ConstMatrixView<double>, Form, const Matrix<double>&, int);

}  // namespace havelock::linear
