#include "havelock/linear/mix.hpp"

#include <algorithm>
#include <xsimd/xsimd.hpp>

namespace havelock::linear {
namespace {

/// `Width` columns of the result. Real weights act on real and imaginary parts alike, so a column is `length` reals.
template <class Real, int Width>
void mix_strip(const Real* tall, Eigen::Index length, const std::complex<Real>* weights, Eigen::Index order,
               Real* out) {
    using Values = xsimd::batch<Real>;
    constexpr Eigen::Index tile = 2 * Values::size;
    for (Eigen::Index start = 0; start < length; start += tile) {
        const Eigen::Index row = std::min(start, length - tile);  // the last tile overlaps the one before
        Values sums[Width][2];
#pragma GCC unroll 4
        for (int j = 0; j < Width; ++j) sums[j][0] = sums[j][1] = Values(Real{0});
        for (Eigen::Index k = 0; k < order; ++k) {
            const Values upper = Values::load_unaligned(tall + k * length + row);
            const Values lower = Values::load_unaligned(tall + k * length + row + Values::size);
#pragma GCC unroll 4
            for (int j = 0; j < Width; ++j) {
                const Values weight(weights[j * order + k].real());
                sums[j][0] = xsimd::fma(upper, weight, sums[j][0]);
                sums[j][1] = xsimd::fma(lower, weight, sums[j][1]);
            }
        }
#pragma GCC unroll 4
        for (int j = 0; j < Width; ++j) {
            sums[j][0].store_unaligned(out + j * length + row);
            sums[j][1].store_unaligned(out + j * length + row + Values::size);
        }
    }
}

}  // namespace

template <class Real>
void mix_columns(ConstMatrixView<Real> tall, const Matrix<Real>& square, Matrix<Real>& out) {
    const Eigen::Index order = square.rows();
    const bool is_real = std::all_of(square.data(), square.data() + square.size(),
                                     [](const std::complex<Real>& weight) { return weight.imag() == 0; });
    if (!is_real || order % 2 != 0 || tall.rows() < Eigen::Index{xsimd::batch<Real>::size}) {
        out = multiply<Real>(tall, Form::plain, square, 1);
        return;
    }
    out.resize(tall.rows(), order);
    for (Eigen::Index j = 0; j < order; j += 4) {
        const auto strip = order - j >= 4 ? mix_strip<Real, 4> : mix_strip<Real, 2>;
        strip(reinterpret_cast<const Real*>(tall.data()), 2 * tall.rows(), &square(0, j), order,
              reinterpret_cast<Real*>(&out(0, j)));
    }
}

template void mix_columns<float>(ConstMatrixView<float>, const Matrix<float>&, Matrix<float>&);
template void mix_columns<double>(ConstMatrixView<double>, const Matrix<double>&, Matrix<double>&);

}  // namespace havelock::linear
