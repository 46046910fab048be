#include "havelock/bem/sampled_rows.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

#include "havelock/core/numbers.hpp"
#include "havelock/linear/product.hpp"

namespace havelock::bem {

SampledRows::SampledRows(const LayerEntries& entries, std::span<const double> shares, double seed, Form form)
    : weights_(count) {
    const mesh::Surface& surface = entries.surface();
    const double offset = std::isfinite(seed) ? std::fmod(1e4 * std::numbers::phi * seed, 1.0) : 0.5;
    int panel = 0;
    double passed = shares[0];
    for (int s = 0; s < count; ++s) {
        const double place = (s + std::fmod(offset + s * std::numbers::phi, 1.0)) / count;
        while (passed < place && panel + 1 < surface.size()) passed += shares[++panel];
        panels_.push_back(panel);
        const double area = surface.panels[panel].area;
        weights_[s] = std::sqrt((form == Form::plain ? area : 1 / area) / (count * shares[panel]));
    }
    std::vector<int> all(surface.size());
    std::iota(all.begin(), all.end(), 0);
    if (form == Form::plain) {
        rows_ = entries.block(panels_, all);
        return;
    }
    linear::Matrix<float> columns(surface.size(), count);
    entries.fill<std::complex<float>>(Layer::dipole, all, panels_, columns);
    rows_.dipole = linear::to_bundle(columns);
}

double SampledRows::residual(const Columns& right_side, const Columns& x, const Eigen::VectorXd& norms) const {
    const Columns misses = weights_.asDiagonal() * (right_side - apply(Layer::dipole, x));
    double largest = 0;
    for (int c = 0; c < misses.cols(); ++c) {
        const double miss = misses.col(c).norm();
        if (!std::isfinite(miss)) return infinity;
        if (miss > 0) largest = std::max(largest, miss / norms[c]);
    }
    return largest;
}

// The rows are a bundle as they stand. A band of x at a time stays in the cache in single precision.
Columns SampledRows::apply(Layer layer, const Columns& x) const {
    constexpr linear::Index band = 256;
    linear::Bundle<float> sums = linear::Bundle<float>::Zero(count, x.cols());
    linear::Matrix<float> part;
    for (linear::Index first = 0; first < x.rows(); first += band) {
        part = x.middleRows(first, std::min(band, x.rows() - first)).cast<std::complex<float>>();
        linear::add_product<float>(sums, 1, rows_[layer].middleCols(first, part.rows()), linear::factor(part));
    }
    return sums.cast<Complex>();
}

}  // namespace havelock::bem
