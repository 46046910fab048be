#pragma once

#include "havelock/bem/columns.hpp"
#include "havelock/bem/layer_entries.hpp"

namespace havelock::bem {

/// Some rows of D and S, or of Dᵀ, straight from the Green function: the check on a method that approximates them.
class SampledRows {
public:
    static constexpr int count = 32;

    /// One row comes from each of equal parts of the panels' `shares`, whose sum is one. Each `seed` gives other rows.
    SampledRows(const LayerEntries& entries, std::span<const double> shares, double seed, Form form);

    Columns of(const Columns& x) const { return x(panels_, Eigen::all); }
    /// Only in the plain form.
    Columns single_layer(const Columns& x) const { return apply(Layer::single, x); }

    /// An estimate of the largest |b − D x| / |b|, from these rows of b and its norms in the `area_scale`.
    double residual(const Columns& right_side, const Columns& x, const Eigen::VectorXd& norms) const;

private:
    Columns apply(Layer layer, const Columns& x) const;

    std::vector<int> panels_;
    Eigen::VectorXd weights_;
    LayerPair<linear::Matrix<float>> rows_;  ///< [sample][panel]
};

}  // namespace havelock::bem
