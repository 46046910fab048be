#include <algorithm>
#include <cmath>

#include "havelock/linear/gauss_seidel.hpp"
#include "havelock/linear/iteration.hpp"
#include "havelock/linear/lu.hpp"

namespace havelock::linear {
namespace {

/// Costs are counted in products of the matrix with one vector.
Index cost_of_lu(Index size, Index right_sides) { return size * 2 / 5 + right_sides; }

Index likely_cost_of_iteration(Index right_sides) { return 60 + 3 * right_sides; }

template <class Real>
int solve_by_iteration(const Factor<Real>& a, System<Real>& system, const SolveOptions& options) {
    const GaussSeidel<Real> sweep(a, std::clamp<Index>(a.rows / 240, 2, 40) * 12, options.threads);
    const Index right_sides = system.residual().rows();
    const Index budget =
        options.method == Method::iteration ? 4 * a.rows + 100 * right_sides : cost_of_lu(a.rows, right_sides);
    return iterate(system, {std::cref(sweep), budget, std::max<Index>(a.rows / 2, 256)}, options);
}

/// LU, and iterative refinement for as long as it helps.
template <class Real>
void solve_by_lu(const Factor<Real>& a, System<Real>& system, const SolveOptions& options) {
    const LuFactors<Real> factors(a, options.threads, options.cancelled);
    double previous = 0;
    do {
        previous = system.error();
        Bundle<Real> correction = system.residual();
        factors.solve(correction);
        system.correct(correction);
    } while (!system.solved() && system.error() < previous / 2);
}

}  // namespace

template <class Real>
SolveReport solve_dense(ConstMatrixView<Real> a, Matrix<Real>& columns, const SolveOptions& options) {
    const Factor<Real> acting = acting_on_bundles(factor(a), options.form);
    System<Real> system([&](const Bundle<Real>& x) { return product(x, acting, options.threads); }, columns, options);
    const Index right_sides = system.residual().rows();
    const bool iterating = options.method == Method::automatic
                               ? likely_cost_of_iteration(right_sides) < cost_of_lu(a.rows(), right_sides)
                               : options.method == Method::iteration;
    SolveReport report{.method = iterating ? "iteration" : "lu"};
    if (iterating) report.iterations = solve_by_iteration(acting, system, options);
    if (!system.solved()) {
        if (iterating) system.reset();
        report.method = "lu";
        solve_by_lu(acting, system, options);
    }
    report.residual = system.error();
    report.converged = system.solved();
    columns = system.solution();
    return report;
}

template SolveReport solve_dense<float>(ConstMatrixView<float>, Matrix<float>&, const SolveOptions&);
template SolveReport solve_dense<double>(ConstMatrixView<double>, Matrix<double>&, const SolveOptions&);

}  // namespace havelock::linear
