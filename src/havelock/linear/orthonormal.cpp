#include "havelock/linear/orthonormal.hpp"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>
#include <vector>

#include "havelock/linear/product.hpp"

namespace havelock::linear {
namespace {

void project_out(RealMatrix& vectors, const RealMatrix& basis, int threads) {
    if (basis.cols() == 0) return;
    const RealMatrix overlaps = real_product(factor(basis).transpose(), factor(vectors), threads);
    vectors -= real_product(factor(basis), factor(overlaps), threads);
}

/// Gram-Schmidt that always takes the longest vector left, until none is longer than `floor`. It works on the Gram
/// matrix, as a pivoted Cholesky factorisation, so that all the work on long vectors is in two products.
RealMatrix longest_directions(const RealMatrix& vectors, double floor, int threads) {
    const Index count = vectors.cols();
    const RealMatrix gram = real_product(factor(vectors).transpose(), factor(vectors), threads);
    Eigen::VectorXd squares = gram.diagonal().cast<double>();
    Eigen::MatrixXd lower(count, count);
    Eigen::MatrixXd weights = Eigen::MatrixXd::Zero(count, count);
    Index rank = 0;
    for (Index pivot = 0; rank < count && squares.maxCoeff(&pivot) > floor * floor; ++rank) {
        lower.col(rank) = gram.col(pivot).cast<double>();
        weights(pivot, rank) = 1;
        for (Index k = 0; k < rank; ++k) {
            lower.col(rank) -= lower(pivot, k) * lower.col(k);
            weights.col(rank) -= lower(pivot, k) * weights.col(k);
        }
        const double inverse = 1 / std::sqrt(squares[pivot]);
        lower.col(rank) *= inverse;
        weights.col(rank) *= inverse;
        squares -= lower.col(rank).cwiseAbs2();
        squares[pivot] = 0;
    }
    const RealMatrix mix = weights.leftCols(rank).cast<float>();
    return real_product(factor(vectors), factor(mix), threads);
}

/// Returns the largest norm.
double drop_short(RealMatrix& vectors, double tolerance) {
    double longest = 0;
    Index kept = 0;
    for (Index j = 0; j < vectors.cols(); ++j) {
        const double length = vectors.col(j).norm();
        longest = std::max(longest, length);
        if (length > tolerance) vectors.col(kept++) = vectors.col(j);
    }
    vectors.conservativeResize(Eigen::NoChange, kept);
    return longest;
}

}  // namespace

double extend_orthonormal(RealMatrix& basis, RealMatrix vectors, double tolerance, int threads) {
    // A Gram matrix in single precision tells lengths apart only down to a hundredth of the longest.
    constexpr double reach_of_a_pass = 0.015;
    drop_short(vectors, tolerance);
    project_out(vectors, basis, threads);
    const double distance = drop_short(vectors, tolerance);
    for (double longest = distance; vectors.cols() > 0; longest = drop_short(vectors, tolerance)) {
        RealMatrix added = longest_directions(vectors, std::max(tolerance, reach_of_a_pass * longest), threads);
        // Once more, for the rounding errors that were magnified.
        project_out(added, basis, threads);
        added = longest_directions(added, 0.5, threads);
        if (added.cols() == 0) break;
        project_out(vectors, added, threads);
        basis.conservativeResize(Eigen::NoChange, basis.cols() + added.cols());
        basis.rightCols(added.cols()) = added;
    }
    return distance;
}

// With basisᵀ P = Q [R₁ R₂], the weights are the transpose of R₁⁻¹ [R₁ R₂] Pᵀ.
Skeleton skeleton_of(const RealMatrix& basis) {
    const Index rank = basis.cols();
    Skeleton skeleton{{}, RealMatrix(basis.rows(), rank)};
    if (rank == 0) return skeleton;
    const Eigen::ColPivHouseholderQR<RealMatrix> qr(basis.transpose());
    const RealMatrix upper = qr.matrixQR().triangularView<Eigen::Upper>();
    const RealMatrix weights = upper.leftCols(rank).triangularView<Eigen::Upper>().solve(upper);
    const int* order = qr.colsPermutation().indices().data();
    skeleton.places.assign(order, order + rank);
    for (Index i = 0; i < basis.rows(); ++i) skeleton.weights.row(order[i]) = weights.col(i).transpose();
    return skeleton;
}

RealMatrix real_and_imaginary(const Matrix<float>& columns) {
    RealMatrix parts(columns.rows(), 2 * columns.cols());
    for (Index c = 0; c < columns.cols(); ++c) {
        parts.col(2 * c) = columns.col(c).real();
        parts.col(2 * c + 1) = columns.col(c).imag();
    }
    return parts;
}

}  // namespace havelock::linear
