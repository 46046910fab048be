#pragma once

#include <algorithm>
#include <functional>

#include "havelock/linear/product.hpp"

namespace havelock::linear {

/// A system with each right-hand side scaled to unit norm, so that its residuals are relative ones.
template <class Real>
class System {
public:
    using Operator = std::function<Bundle<Real>(const Bundle<Real>&)>;

    System(Operator apply, const Matrix<Real>& columns, const SolveOptions& options);

    const Bundle<Real>& residual() const { return residual_; }
    /// The largest norm of any residual; infinite if one is not finite.
    double error() const { return error_; }
    /// At a resonance the solution is so large that its rounding may hold the residual a little above the tolerance.
    bool solved() const { return error_ <= std::clamp(rounding_, tolerance_, 10 * tolerance_); }

    /// Adds to the solution, and computes the residual afresh from the matrix.
    void correct(const Bundle<Real>& correction);
    /// The same, for an iteration that knows what residual to expect. If a product with a few random sums of the
    /// solutions confirms that all is solved, the far dearer product with each of them is spared.
    void correct(const Bundle<Real>& correction, Bundle<Real> expected);
    /// Goes back to a solution of zero.
    void reset();
    Matrix<Real> solution() const;

private:
    void measure();

    Operator apply_;
    double tolerance_;
    Eigen::VectorXd scales_;
    Bundle<Real> right_side_;
    Bundle<Real> solution_;
    Bundle<Real> residual_;
    double error_ = 0;
    double rounding_ = 0;
};

template <class Real>
struct Iteration {
    /// Replaces each vector by its product with an approximate inverse, and returns the matrix's products with those.
    std::function<Bundle<Real>(Bundle<Real>&)> step{};
    Index budget = 0;  ///< The most vectors that the matrix may be applied to.
    Index basis = 0;   ///< The most vectors that are kept before a restart.
};

/// Block minimal-residual iteration. Returns the number of steps; `system.solved()` tells the outcome.
template <class Real>
int iterate(System<Real>& system, const Iteration<Real>& iteration, const SolveOptions& options);

}  // namespace havelock::linear
