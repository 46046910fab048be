#include "havelock/bem/solver.hpp"

#include <algorithm>

#include "havelock/bem/problems.hpp"
#include "havelock/bem/reduced_equations.hpp"
#include "havelock/bem/reduced_training.hpp"
#include "havelock/core/error.hpp"
#include "havelock/core/machine.hpp"

namespace havelock::bem {

Solver::Solver(Problem problem, const Work& work, double memory)
    : state_(std::make_unique<Discretisation>(std::move(problem), work, memory)) {}
Solver::Solver(Solver&&) noexcept = default;
Solver::~Solver() = default;

const Problem& Solver::problem() const { return state_->problem; }

void Solver::reduce(std::span<const double> omega, const Work& work, int at_once) {
    model_ = train_model(*state_, omega, work, at_once);
}

Solution Solver::solve(double omega, bool keep_potentials, const Work& work) const {
    const Problems problems{omega, problem().headings, keep_potentials};
    Attempt attempt;
    const auto solves = [&](const Equations& equations, std::string_view storage) {
        attempt = solve_problems(*state_, problems, equations);
        attempt.solution.method += storage;
        return attempt.converged;
    };
    const auto solves_in_single = [&](Matrices matrices) {
        return solves(*methods_of(matrices).equations(*state_, omega, work), methods_of(matrices).words);
    };
    const bool single_first = problem().precision == Precision::automatic;
    if (single_first) {
        const MemoryGate::Pass pass = state_->pass();
        if (model_ && model_->covers(omega)) attempt = solve_reduced(*model_, problems, work);
        if (attempt.converged || solves_in_single(state_->full.matrices())) return std::move(attempt.solution);
    }
    if (state_->full.matrices() == Matrices::farm) {
        const FullSolution compressed(problem(), Matrices::compressed);
        const std::size_t needed = bytes_to_solve(problem(), compressed) + sizeof(float) * compressed.shared_entries();
        const MemoryGate::Pass pass(state_->gate, needed);
        if (needed < available_memory() && solves_in_single(Matrices::compressed)) return std::move(attempt.solution);
    }

    const std::size_t needed = bytes_to_solve_in_double(problem(), state_->basis());
    const MemoryGate::Pass pass(state_->gate, needed);
    if (single_first) {
        state_->storage.free_spares();
        if (needed > available_memory()) {
            throw Error(
                "at ω = {:g} rad/s the fast solver stopped at a residual of {:.2g}, and the direct one needs {:.1f} "
                "GB, more than is free; look for overlapping panels and thin gaps with `havelock check`, leave the "
                "solver's lid on auto, or use fewer panels",
                omega, attempt.solution.residual, needed / 1e9);
        }
    }
    solves(*dense_equations<double>(*state_, omega, work), ", double precision");
    // The next frequency starts in single precision again, and its pass does not cover these matrices.
    if (single_first) state_->storage.free_spares();
    if (attempt.converged) return std::move(attempt.solution);
    throw Error(
        "at ω = {:g} rad/s the panel equations are singular (residual {:.2g}); look for overlapping panels or walls "
        "without thickness with `havelock check`",
        omega, attempt.solution.residual);
}

}  // namespace havelock::bem
