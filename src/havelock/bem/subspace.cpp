#include "havelock/bem/subspace.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/linear/orthonormal.hpp"

namespace havelock::bem {
namespace {

using linear::factor;
using linear::Index;

Columns scaled(const Eigen::VectorXd& scale, const Columns& columns) {
    return scale.head(columns.rows()).asDiagonal() * columns;
}

}  // namespace

Subspace::Subspace(const Problem& problem)
    : group_(has_real_blocks(problem.symmetry) ? problem.symmetry : mesh::SymmetryGroup{}),
      basis_(group_, problem.surface.size(), mesh::wetted_count(problem.surface)),
      root_area_(problem.surface.size()) {
    for (int p = 0; p < root_area_.size(); ++p) root_area_[p] = std::sqrt(problem.surface.panels[p].area);
    inverse_root_area_ = root_area_.cwiseInverse();
    for (const SymmetryBasis::Block& block : blocks()) functions_.emplace_back(block.size(), 0);
}

double Subspace::add(Form form, const Columns& columns, double tolerance, int threads) {
    Columns units = Columns::Zero(root_area_.size(), columns.cols());
    units.topRows(columns.rows()) = scaled(scale(form), columns);
    for (Index c = 0; c < units.cols(); ++c) units.col(c).normalize();
    const std::vector<Columns> parts = basis_.split(units, Form::plain);
    double distance = 0;
    for (std::size_t b = 0; b < parts.size(); ++b) {
        distance = std::max(
            distance, linear::extend_orthonormal(functions_[b], real_and_imaginary(parts[b]), tolerance, threads));
    }
    return distance;
}

Subspace::Coefficients Subspace::project(Form form, const Columns& columns, int threads) const {
    Coefficients parts = basis_.split(scaled(scale(form), columns), Form::plain);
    for (std::size_t b = 0; b < parts.size(); ++b) {
        parts[b] = times(factor(functions_[b]).middle_rows(0, parts[b].rows()).transpose(), parts[b], threads);
    }
    return parts;
}

Columns Subspace::expand(Form form, const Coefficients& coefficients, bool hull_only, int threads) const {
    std::vector<Columns> parts;
    for (std::size_t b = 0; b < coefficients.size(); ++b) {
        const Index rows = hull_only ? blocks()[b].hull_unknowns : blocks()[b].size();
        parts.push_back(times(factor(functions_[b]).middle_rows(0, rows), coefficients[b], threads));
    }
    Columns columns = basis_.join(std::move(parts), Form::plain, hull_only);
    columns.array().colwise() *=
        scale(form == Form::plain ? Form::transposed : Form::plain).head(columns.rows()).array();
    return columns;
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
        std::vector<Columns> parts;
        for (std::size_t b = 0; b < blocks().size(); ++b) {
            Columns& part = parts.emplace_back(Columns::Zero(blocks()[b].size(), count * blocks()[b].dimension));
            const auto [begin, taken] = range(b);
            for (int j = 0; j < taken; ++j) {
                const auto function = functions_[b].col(begin + j).cast<double>();
                if (j % 2 == 0) part.col(j / 2).real() = function;
                if (j % 2 == 1) part.col(j / 2).imag() = function;
            }
        }
        const LayerProducts products = layers(scaled(root_area_, basis_.join(std::move(parts), Form::plain, false)));
        const Coefficients single = project(Form::transposed, products.single, threads);
        const Coefficients dipole = project(Form::transposed, products.dipole, threads);
        for (std::size_t b = 0; b < blocks().size(); ++b) {
            const auto [begin, taken] = range(b);
            result[b].single.middleRows(begin, taken) = real_and_imaginary(single[b]).leftCols(taken).transpose();
            result[b].dipole.middleRows(begin, taken) = real_and_imaginary(dipole[b]).leftCols(taken).transpose();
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

Columns times(const linear::View<float>& a, const Columns& x, int threads) {
    const Eigen::VectorXd norms = x.colwise().norm().transpose().cwiseMax(std::numeric_limits<double>::min());
    linear::Matrix<float> units(x.rows(), x.cols());
    for (Index c = 0; c < x.cols(); ++c) units.col(c) = (x.col(c) * (1 / norms[c])).cast<std::complex<float>>();
    return linear::multiply_real(a, units, threads).cast<Complex>() * norms.asDiagonal();
}

linear::RealMatrix real_and_imaginary(const Columns& columns) {
    linear::RealMatrix parts(columns.rows(), 2 * columns.cols());
    for (Index c = 0; c < columns.cols(); ++c) {
        parts.col(2 * c) = columns.col(c).real().cast<float>();
        parts.col(2 * c + 1) = columns.col(c).imag().cast<float>();
    }
    return parts;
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
