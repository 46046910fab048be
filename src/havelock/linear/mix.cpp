#include "havelock/linear/mix.hpp"

#include <algorithm>
#include <array>
#include <xsimd/xsimd.hpp>

namespace havelock::linear {
namespace {

/// Real weights act on real and imaginary parts alike, so a column is `length` reals.
template <class Real>
struct Strip {
    const Real* tall;
    Real* out;
    Eigen::Index length;
    std::span<const int> rows;
    const int* columns;
    const Real* weights;
};

/// `Width` columns of the result, `Height` registers at a time.
template <class Real, int Height, int Width>
void mix_strip(const Strip<Real>& strip) {
    using Values = xsimd::batch<Real>;
    constexpr Eigen::Index tile = Height * Values::size;
    const auto [tall, out, length, rows, columns, weights] = strip;
    for (Eigen::Index start = 0; start < length; start += tile) {
        const Eigen::Index first = std::min(start, length - tile);  // the last tile overlaps the one before
        Values sums[Width * Height];
#pragma GCC unroll 8
        for (int n = 0; n < Width * Height; ++n) sums[n] = Values(Real{0});
        for (std::size_t k = 0; k < rows.size(); ++k) {
            const Real* from = tall + rows[k] * length + first;
#pragma GCC unroll 8
            for (int n = 0; n < Width * Height; ++n) {
                sums[n] = xsimd::fma(Values::load_unaligned(from + n % Height * Values::size),
                                     Values(weights[n / Height * rows.size() + k]), sums[n]);
            }
        }
#pragma GCC unroll 8
        for (int n = 0; n < Width * Height; ++n)
            sums[n].store_unaligned(out + columns[n / Height] * length + first + n % Height * Values::size);
    }
}

/// One column that is shorter than a register.
template <class Real>
void mix_short(const Strip<Real>& strip) {
    for (Eigen::Index i = 0; i < strip.length; ++i) {
        Real sum = 0;
        for (std::size_t k = 0; k < strip.rows.size(); ++k)
            sum += strip.weights[k] * strip.tall[strip.rows[k] * strip.length + i];
        strip.out[strip.columns[0] * strip.length + i] = sum;
    }
}

template <class Real, int Height>
constexpr std::array strips_of_height{mix_strip<Real, Height, 1>, mix_strip<Real, Height, 2>,
                                      mix_strip<Real, Height, 3>, mix_strip<Real, Height, 4>};

}  // namespace

Mixer::Mixer(std::vector<Block> blocks) : blocks_(std::move(blocks)) {
    for (const Block& block : blocks_) single_weights_.emplace_back(block.weights.cast<float>());
}

Mixer Mixer::transposed() const {
    std::vector<Block> blocks;
    blocks.reserve(blocks_.size());
    for (const Block& block : blocks_) blocks.push_back({block.columns, block.rows, block.weights.transpose()});
    return Mixer(std::move(blocks));
}

template <class Real>
void Mixer::apply(ConstMatrixView<Real> tall, Matrix<Real>& out) const {
    out.resize(tall.rows(), tall.cols());
    const Eigen::Index length = 2 * tall.rows();
    const Eigen::Index registers = length / xsimd::batch<Real>::size;
    const auto& strips = registers > 1 ? strips_of_height<Real, 2> : strips_of_height<Real, 1>;
    const std::size_t widest = registers > 0 ? strips.size() : 1;
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
        const Block& block = blocks_[b];
        const Real* weights = std::get<const Real*>(std::tuple{single_weights_[b].data(), block.weights.data()});
        for (std::size_t j = 0; j < block.columns.size(); j += widest) {
            const auto mix = registers > 0 ? strips[std::min(widest, block.columns.size() - j) - 1] : mix_short<Real>;
            mix({reinterpret_cast<const Real*>(tall.data()), reinterpret_cast<Real*>(out.data()), length, block.rows,
                 &block.columns[j], weights + j * block.rows.size()});
        }
    }
}

template void Mixer::apply<float>(ConstMatrixView<float>, Matrix<float>&) const;
template void Mixer::apply<double>(ConstMatrixView<double>, Matrix<double>&) const;

}  // namespace havelock::linear
