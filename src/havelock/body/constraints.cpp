#include "havelock/body/constraints.hpp"

#include <Eigen/Cholesky>
#include <Eigen/QR>

#include "havelock/body/coordinates.hpp"

namespace havelock::body {

namespace {

/// Of the distance of a row from the span of the others, which is about 1 for a row that stands alone.
constexpr double repeats = 1e-7;
constexpr double nearly_repeats = 2e-4;

}  // namespace

// With the metric L Lᵀ, the columns of L⁻¹ Jᵀ do not depend on the reference points. Their pivoted QR factors give the
// rank, and the last columns of Q span the motions that are left.
Constraints constrain(std::span<const Terms> rows, const std::vector<int>& free_modes, const Array<double, 2>& metric) {
    const MotionSystem selection{metric, {}, {}, free_modes};
    const Coordinates free(selection);
    Constraints result{Array<double, 2>(0, free.modes()), Array<double, 2>(rows.size(), free.modes()), {}, {}};
    if (free.size() == 0) return result;

    const Eigen::LLT<Eigen::MatrixXd> factor(free.matrix(view_of(metric)));
    const Eigen::MatrixXd inverse = factor.matrixL().solve(Eigen::MatrixXd::Identity(free.size(), free.size()));
    std::vector<int> place(free.modes(), -1);
    for (int a = 0; a < free.size(); ++a) place[free_modes[a]] = a;
    Eigen::MatrixXd columns = Eigen::MatrixXd::Zero(free.size(), std::ssize(rows));
    std::vector<int> active;
    for (int r = 0; r < std::ssize(rows); ++r) {
        auto column = columns.col(std::ssize(active));
        column.setZero();
        for (const auto& [mode, value] : rows[r]) {
            if (place[mode] >= 0) column += value * inverse.col(place[mode]);
        }
        if (column.norm() > repeats) active.push_back(r);
    }
    if (active.empty()) {
        result.basis = array_of(free.motions(inverse.transpose()).transpose());
        return result;
    }

    columns.conservativeResize(Eigen::NoChange, std::ssize(active));
    Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> factors;
    factors.setThreshold(repeats / columns.colwise().norm().maxCoeff());
    factors.compute(columns);
    const auto rank = static_cast<int>(factors.rank());
    for (int k = 0; k < std::ssize(active); ++k) {
        const int row = active[factors.colsPermutation().indices()[k]];
        if (k >= rank) {
            result.repeated.push_back(row);
        } else if (std::abs(factors.matrixT()(k, k)) < nearly_repeats) {
            result.nearly_repeated.push_back(row);
        }
    }

    Eigen::MatrixXd allowed = Eigen::MatrixXd::Identity(free.size(), free.size()).rightCols(free.size() - rank);
    allowed.applyOnTheLeft(factors.householderQ().setLength(rank));
    result.basis = array_of(free.motions(inverse.transpose() * allowed).transpose());
    const Eigen::MatrixXd multipliers = factors.solve(inverse);
    for (int k = 0; k < std::ssize(active); ++k) {
        for (int a = 0; a < free.size(); ++a) result.multipliers(active[k], free_modes[a]) = multipliers(k, a);
    }
    return result;
}

}  // namespace havelock::body
