#include "havelock/bem/reduced_model.hpp"

#include <algorithm>

#include "havelock/bem/far_field.hpp"
#include "havelock/bem/plane_waves.hpp"
#include "havelock/linear/orthonormal.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::bem {

using linear::factor;
using linear::Index;
using linear::RealMatrix;

green::CausalRule causal_rule(const Problem& problem, double highest) {
    double draft = 0;
    for (const mesh::Panel& panel : problem.surface.panels) draft = std::max(draft, -panel.centroid.z);
    return {highest, problem.water, plan_diameter(problem.surface), draft};
}

ReducedModel::ReducedModel(const Discretisation& discretisation, Subspace subspace, double lowest, double highest,
                           const Work& work)
    : discretisation_(discretisation),
      subspace_(std::move(subspace)),
      shares_(subspace_.shares()),
      lowest_(lowest),
      highest_(highest),
      rule_(causal_rule(discretisation.problem, highest)) {
    project_waves(work);
    if (discretisation.full.matrices() == Matrices::compressed)
        rankine_ = subspace_.project(rankine_layers(discretisation.rankine(work), work), work.threads);
}

void ReducedModel::project_waves(const Work& work) {
    const Problem& problem = discretisation_.problem;
    std::vector<std::vector<double>> directions;
    first_direction_ = {0};
    for (const green::CausalRule::Node& node : rule_.nodes()) {
        directions.push_back(sector_directions(subspace_.group(), node.directions));
        first_direction_.push_back(first_direction_.back() + static_cast<int>(directions.back().size()));
    }
    const int hull = mesh::wetted_count(problem.surface);
    const bool has_lid = hull < problem.surface.size();
    for (std::size_t b = 0; b < subspace_.blocks().size(); ++b) {
        const RealMatrix room(subspace_.size(b), 2 * subspace_.blocks()[b].dimension * first_direction_.back());
        waves_.push_back({room, has_lid ? room : RealMatrix(), room});
    }

    parallel_for(static_cast<int>(directions.size()), work, [&](int node, int) {
        constexpr std::size_t directions_at_a_time = 24;
        const double omega = waves::angular_frequency(rule_.nodes()[node].wavenumber, problem.water);
        const PlaneWaves plane_waves(problem.surface.panels, omega, problem.water, {});
        const std::span<const double> all = directions[node];
        for (std::size_t first = 0; first < all.size(); first += directions_at_a_time) {
            const auto store = [&](const Columns& samples, RealMatrix Waves::*kind) {
                const Subspace::Coefficients parts = subspace_.project(Form::plain, samples, 1);
                for (std::size_t b = 0; b < parts.size(); ++b) {
                    const auto column = 2 * subspace_.blocks()[b].dimension * (first_direction_[node] + first);
                    (waves_[b].*kind).middleCols(column, 2 * parts[b].cols()) =
                        linear::real_and_imaginary(parts[b].cast<std::complex<float>>());
                }
            };
            const PlaneWaves::Samples samples =
                plane_waves.sample(all.subspan(first, std::min(directions_at_a_time, all.size() - first)), true);
            store(samples.value, &Waves::value);
            store(samples.flux, &Waves::flux);
            if (has_lid) store(samples.value.topRows(hull), &Waves::hull_value);
        }
    });
    for (Waves& waves : waves_) waves.flux = RealMatrix(waves.flux.transpose());
}

ReducedModel::Anchor ReducedModel::make_anchor(double omega, const Work& work) const {
    const MemoryGate::Pass pass = discretisation_.pass();
    const auto layers = methods_of(discretisation_.full.matrices()).real_layers;
    Anchor anchor{omega, subspace_.project(layers(discretisation_, omega, work), work.threads), rule_.weights(omega)};
    for (std::size_t b = 0; b < rankine_.size(); ++b) {
        anchor.layers[b].single += rankine_[b].single;
        anchor.layers[b].dipole += rankine_[b].dipole;
    }
    return anchor;
}

ReducedModel::Mixture ReducedModel::mixture(double omega) const {
    std::vector<double> squares;
    squares.reserve(anchors_.size());
    for (const Anchor& anchor : anchors_) squares.push_back(square(anchor.omega));
    std::vector<double> shares(anchors_.size());
    lagrange_basis(squares, square(omega), shares.data());
    Mixture mixture{{shares.begin(), shares.end()}, rule_.weights(omega)};
    for (std::size_t a = 0; a < anchors_.size(); ++a) {
        for (std::size_t n = 0; n < mixture.nodes.size(); ++n) {
            mixture.nodes[n] -= shares[a] * anchors_[a].weights[n].real();
        }
    }
    return mixture;
}

// J₀ is the mean of a product of plane waves over their directions, and a block has the mean over its partners.
Eigen::VectorXcd ReducedModel::column_weights(const Mixture& mixture, std::size_t block) const {
    const Index dimension = subspace_.blocks()[block].dimension;
    Eigen::VectorXcd weights(waves_[block].value.cols());
    for (std::size_t n = 0; n < mixture.nodes.size(); ++n) {
        const Index terms = dimension * (first_direction_[n + 1] - first_direction_[n]);
        weights.segment(2 * dimension * first_direction_[n], 2 * terms)
            .setConstant(mixture.nodes[n] / (-4 * pi * static_cast<double>(terms)));
    }
    return weights;
}

RealMatrix ReducedModel::remainder(const Mixture& mixture, std::size_t block, Layer layer) const {
    // As differences, so that the shares add up to exactly one.
    const RealMatrix& first = anchors_.front().layers[block][layer];
    RealMatrix sum = first;
    for (std::size_t a = 1; a < anchors_.size(); ++a) {
        sum += mixture.anchors[a] * (anchors_[a].layers[block][layer] - first);
    }
    return sum;
}

linear::Matrix<float> ReducedModel::double_layer(const Mixture& mixture, std::size_t block, int threads) const {
    const Waves& waves = waves_[block];
    const auto sum = [&](const Eigen::VectorXf& weights) {
        Index first = 0;
        Index end = weights.size();
        while (first < end && weights[first] == 0) ++first;
        while (first < end && weights[end - 1] == 0) --end;
        const Index count = end - first;
        const RealMatrix weighted = waves.value.middleCols(first, count) * weights.segment(first, count).asDiagonal();
        return linear::real_product(factor(weighted), factor(waves.flux).middle_rows(first, count), threads);
    };
    const Eigen::VectorXcd weights = column_weights(mixture, block);
    linear::Matrix<float> matrix(subspace_.size(block), subspace_.size(block));
    matrix.real() = remainder(mixture, block, Layer::dipole) + sum(weights.real().cast<float>());
    matrix.imag() = sum(weights.imag().cast<float>());
    return matrix;
}

Columns ReducedModel::single_layer(const Mixture& mixture, std::size_t block, Form form, const Columns& x,
                                   int threads) const {
    const Waves& waves = waves_[block];
    const RealMatrix& on_hull = waves.hull_value.size() > 0 ? waves.hull_value : waves.value;
    const bool plain = form == Form::plain;
    const Columns amplitudes = column_weights(mixture, block).asDiagonal() *
                               times(factor(plain ? on_hull : waves.value).transpose(), x, threads);
    const RealMatrix rest = remainder(mixture, block, Layer::single);
    return times(factor(plain ? waves.value : on_hull), amplitudes, threads) +
           times(plain ? factor(rest) : factor(rest).transpose(), x, threads);
}

}  // namespace havelock::bem
