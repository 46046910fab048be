#include "havelock/bem/subspace.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/linear/orthonormal.hpp"

namespace havelock::bem {
namespace {

using linear::factor;
using linear::Index;
using Bundles = std::vector<linear::Bundle<float>>;

std::span<const double> as_span(const Eigen::VectorXd& values) {
    return {values.data(), values.data() + values.size()};
}

/// The real and imaginary parts of a bundle's vectors, as rows.
template <class Bundle>
auto real_rows(Bundle& bundle) {
    using Real = std::conditional_t<std::is_const_v<Bundle>, const float, float>;
    return linear::RealMatrix::Map(reinterpret_cast<Real*>(bundle.data()), 2 * bundle.rows(), bundle.cols());
}

}  // namespace

Subspace::Subspace(const Problem& problem)
    : group_(has_real_blocks(problem.symmetry) ? problem.symmetry : mesh::SymmetryGroup{}),
      basis_(group_, problem.surface.size(), mesh::wetted_count(problem.surface)),
      root_area_(area_scale(problem.surface, Form::plain)),
      inverse_root_area_(root_area_.cwiseInverse()) {
    for (const SymmetryBasis::Block& block : blocks()) functions_.emplace_back(block.size(), 0);
}

// Single precision then serves however small or large a column is.
Bundles Subspace::split_units(Form form, const Columns& columns, const Eigen::VectorXd& norms, int threads) const {
    return basis_.split<float>(columns, Form::plain, {as_span(scale(form)), as_span(norms.cwiseInverse())}, threads);
}

double Subspace::add(Form form, const Columns& columns, double tolerance, int threads) {
    const Bundles parts = split_units(form, columns, scaled_norms(scale(form), columns), threads);
    std::vector<double> distances(parts.size());
    const int at_once = parts.size() > 2 ? threads : 1;
    parallel_for(static_cast<int>(parts.size()), {at_once}, [&](int b, int /*thread*/) {
        linear::RealMatrix vectors =
            linear::RealMatrix::Zero(blocks()[b].size(), 2 * blocks()[b].dimension * columns.cols());
        vectors.topRows(parts[b].cols()) = real_rows(parts[b]).topRows(vectors.cols()).transpose();
        distances[b] = linear::extend_orthonormal(functions_[b], std::move(vectors), tolerance, threads / at_once);
    });
    return std::ranges::max(distances);
}

Subspace::Coefficients Subspace::project(Form form, const Columns& columns, int threads) const {
    const Eigen::VectorXd norms = scaled_norms(scale(form), columns);
    const Bundles parts = split_units(form, columns, norms, threads);
    Coefficients coefficients;
    for (std::size_t b = 0; b < parts.size(); ++b) {
        const linear::Bundle<float> sums =
            linear::product(parts[b], factor(functions_[b]).middle_rows(0, parts[b].cols()), threads);
        Columns& block = coefficients.emplace_back(size(b), blocks()[b].dimension * columns.cols());
        for (Index c = 0; c < block.cols(); ++c)
            block.col(c) = sums.row(c).transpose().cast<Complex>() * norms[c % columns.cols()];
    }
    return coefficients;
}

Columns Subspace::expand(Form form, const Coefficients& coefficients, bool hull_only, int threads) const {
    const Eigen::VectorXd norms = norms_of(coefficients).cwiseMax(least_norm);
    Bundles parts;
    for (std::size_t b = 0; b < coefficients.size(); ++b) {
        const Index rows = hull_only ? blocks()[b].hull_unknowns : blocks()[b].size();
        parts.push_back(linear::product(unit_bundle(coefficients[b], norms),
                                        factor(functions_[b]).middle_rows(0, rows).transpose(), threads));
    }
    return basis_.join<float>(parts, static_cast<int>(norms.size()), Form::plain, hull_only,
                              {as_span(scale(other(form))), as_span(norms)}, threads);
}

// One column carries two functions for each partner of each block, since real layers keep them all apart.
std::vector<Subspace::Layers> Subspace::project(const RealLayers& layers, int threads) const {
    constexpr int most_columns = 32;
    std::vector<Layers> result;
    int columns = 0;
    for (std::size_t b = 0; b < blocks().size(); ++b) {
        result.push_back({linear::RealMatrix(size(b), size(b)), linear::RealMatrix(size(b), size(b))});
        columns = std::max(columns, (size(b) - 1) / (2 * blocks()[b].dimension) + 1);
    }
    for (int first = 0; first < columns; first += most_columns) {
        const int count = std::min(most_columns, columns - first);
        const auto range = [&](std::size_t b) {
            const int step = 2 * blocks()[b].dimension;
            const int begin = std::min(first * step, size(b));
            return std::pair{begin, std::min(count * step, size(b) - begin)};
        };
        Bundles parts;
        for (std::size_t b = 0; b < blocks().size(); ++b) {
            const Index vectors = linear::padded<float>(count * blocks()[b].dimension);
            linear::Bundle<float>& part = parts.emplace_back(linear::Bundle<float>::Zero(vectors, blocks()[b].size()));
            const auto [begin, taken] = range(b);
            real_rows(part).topRows(taken) = functions_[b].middleCols(begin, taken).transpose();
        }
        const LayerPair<Columns> products =
            layers(basis_.join<float>(parts, count, Form::plain, false, {as_span(root_area_)}, threads));
        for (const Layer layer : {Layer::single, Layer::dipole}) {
            const Coefficients projected = project(Form::transposed, products[layer], threads);
            for (std::size_t b = 0; b < blocks().size(); ++b) {
                const auto [begin, taken] = range(b);
                result[b][layer].middleRows(begin, taken) =
                    linear::real_and_imaginary(projected[b].cast<std::complex<float>>()).leftCols(taken).transpose();
            }
        }
    }
    return result;
}

std::vector<double> Subspace::shares() const {
    std::vector<double> of_orbit(basis_.orbits());
    for (std::size_t b = 0; b < blocks().size(); ++b) {
        const Eigen::VectorXf squares = functions_[b].rowwise().squaredNorm();
        for (int i = 0; i < squares.size(); ++i) {
            of_orbit[blocks()[b].unknowns[i].orbit] += blocks()[b].dimension * double{squares[i]};
        }
    }
    const double total = basis_.order() * std::accumulate(of_orbit.begin(), of_orbit.end(), 0.0);
    std::vector<double> shares(root_area_.size());
    for (std::size_t i = 0; i < basis_.members().size(); ++i) {
        shares[basis_.members()[i]] += of_orbit[i % of_orbit.size()] / total;
    }
    return shares;
}

Eigen::VectorXd norms_of(const Subspace::Coefficients& parts) {
    Eigen::VectorXd squares = Eigen::VectorXd::Zero(parts.front().cols());
    for (const Columns& part : parts) {
        for (int c = 0; c < part.cols(); ++c) squares[c % squares.size()] += part.col(c).squaredNorm();
    }
    return squares.cwiseSqrt();
}

linear::Bundle<float> unit_bundle(const Columns& x, const Eigen::VectorXd& norms) {
    linear::Bundle<float> units = linear::Bundle<float>::Zero(linear::padded<float>(x.cols()), x.rows());
    for (Index c = 0; c < x.cols(); ++c)
        units.row(c) = (x.col(c) * (1 / norms[c % norms.size()])).cast<std::complex<float>>().transpose();
    return units;
}

Columns times(const linear::View<float>& a, const Columns& x, int threads) {
    const Eigen::VectorXd norms = x.colwise().norm().transpose().cwiseMax(least_norm);
    return linear::product(unit_bundle(x, norms), a.transpose(), threads)
               .topRows(x.cols())
               .transpose()
               .cast<Complex>() *
           norms.asDiagonal();
}

std::vector<double> sector_directions(const mesh::SymmetryGroup& group, int count) {
    const int sectors = std::lcm(group.rotations, 2) * (group.mirror ? 2 : 1);
    std::vector<double> directions((count + sectors - 1) / sectors);
    for (std::size_t d = 0; d < directions.size(); ++d) {
        directions[d] = group.mirror_angle + 2 * pi * (d + 0.5) / (sectors * directions.size());
    }
    return directions;
}

}  // namespace havelock::bem
