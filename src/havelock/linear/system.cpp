#include <cmath>
#include <random>
#include <utility>

#include "havelock/core/numbers.hpp"
#include "havelock/linear/iteration.hpp"

namespace havelock::linear {

template <class Real>
System<Real>::System(Operator apply, const Matrix<Real>& columns, const SolveOptions& options)
    : apply_(std::move(apply)), tolerance_(options.tolerance), right_side_(to_bundle(columns)) {
    scales_ = squared_norms(right_side_).head(columns.cols()).cwiseSqrt();
    Matrix<Real> inverse = Matrix<Real>::Zero(right_side_.rows(), 1);
    for (Index j = 0; j < columns.cols(); ++j) {
        if (!options.scales.empty()) scales_[j] = std::max(scales_[j], options.scales[j]);
        scales_[j] = std::max<double>(scales_[j], std::numeric_limits<Real>::min());
        inverse(j) = static_cast<Real>(1 / scales_[j]);
    }
    right_side_.array().colwise() *= inverse.col(0).array();
    reset();
}

template <class Real>
void System<Real>::reset() {
    solution_.setZero(right_side_.rows(), right_side_.cols());
    residual_ = right_side_;
    measure();
}

template <class Real>
void System<Real>::correct(const Bundle<Real>& correction) {
    solution_ += correction;
    residual_ = right_side_ - apply_(solution_);
    measure();
}

template <class Real>
void System<Real>::correct(const Bundle<Real>& correction, Bundle<Real> expected) {
    Bundle<Real> phases(padded<Real>(4), expected.rows());
    if (phases.rows() >= expected.rows()) return correct(correction);
    std::minstd_rand generator;  // the same sequence each time, so that results repeat
    for (Index i = 0; i < phases.size(); ++i) phases(i) = std::polar<Real>(1, generator() % 6283 / Real{1000});

    // With random phases, the mean square of a sum's norm is the sum of the squared norms, which bounds each of them.
    const Bundle<Real> trial = solution_ + correction;
    const Bundle<Real> explained = right_side_ - expected;
    const Bundle<Real> surprise = product(phases, factor(explained)) - apply_(product(phases, factor(trial)));
    const double error = std::sqrt(squared_norms(expected).maxCoeff() + squared_norms(surprise).mean());
    if (!(error <= tolerance_)) return correct(correction);
    solution_ = trial;
    residual_ = std::move(expected);
    error_ = error;
}

template <class Real>
void System<Real>::measure() {
    const Eigen::VectorXd squares = squared_norms(residual_);
    if (squares.size() == 0) return;
    error_ = std::isfinite(squares.sum()) ? std::sqrt(squares.maxCoeff()) : infinity;
    rounding_ = 0;
    if (error_ > tolerance_ && std::isfinite(error_))
        rounding_ = 10 * std::numeric_limits<Real>::epsilon() * std::sqrt(squared_norms(solution_).maxCoeff());
}

template <class Real>
Matrix<Real> System<Real>::solution() const {
    Matrix<Real> columns(solution_.cols(), scales_.size());
    for (Index i = 0; i < columns.rows(); ++i)
        for (Index j = 0; j < columns.cols(); ++j) columns(i, j) = solution_(j, i) * static_cast<Real>(scales_[j]);
    return columns;
}

template class System<float>;
template class System<double>;

}  // namespace havelock::linear
