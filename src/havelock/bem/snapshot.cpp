#include "havelock/bem/snapshot.hpp"

#include <algorithm>
#include <utility>

#include "havelock/bem/far_field.hpp"
#include "havelock/bem/forces.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::bem {
namespace {

constexpr double tolerance_of_unknowns = 1.5e-4;
constexpr double tolerance_of_others = 4e-4;

class Recorder final : public Equations {
public:
    Recorder(const Equations& equations, std::vector<Snapshot::Functions>& functions)
        : equations_(equations), functions_(functions) {}

    Columns single_layer(Form form, const Columns& x) const override {
        functions_.push_back({form, equations_.single_layer(form, x)});
        return functions_.back().columns;
    }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        const linear::SolveReport report = equations_.solve(form, columns);
        functions_.push_back({form, columns, true});
        return report;
    }

    linear::SolveReport solve_potentials(Columns& columns) const override {
        functions_.push_back({Form::plain, columns});
        const linear::SolveReport report = equations_.solve_potentials(columns);
        functions_.push_back({Form::plain, columns, true});
        return report;
    }

private:
    const Equations& equations_;
    std::vector<Snapshot::Functions>& functions_;
};

}  // namespace

int snapshot_headings(const Problem& problem, double omega) {
    const double span = waves::wavenumber(omega, problem.water) * plan_diameter(problem.surface);
    return static_cast<int>(span + 6 * std::cbrt(span)) + 4;
}

Snapshot take_snapshot(const Discretisation& discretisation, const mesh::SymmetryGroup& group, double omega,
                       const Work& work) {
    Snapshot snapshot;
    snapshot.headings = sector_directions(group, snapshot_headings(discretisation.problem, omega));
    const MemoryGate::Pass pass = discretisation.pass();
    const std::unique_ptr<Equations> equations =
        methods_of(discretisation.full.matrices()).equations(discretisation, omega, work);
    snapshot.attempt =
        solve_problems(discretisation, {omega, snapshot.headings, true}, Recorder(*equations, snapshot.functions));
    snapshot.attempt.solution.potential = {};
    snapshot.attempt.solution.density = {};
    return snapshot;
}

double move_functions(Snapshot& snapshot, Subspace& subspace, int threads) {
    double distance = 0;
    for (const auto& [form, columns, is_unknown] : std::exchange(snapshot.functions, {})) {
        const double away =
            subspace.add(form, columns, is_unknown ? tolerance_of_unknowns : tolerance_of_others, threads);
        if (is_unknown) distance = std::max(distance, away);
    }
    return distance;
}

void add_modes(Subspace& subspace, const Discretisation& discretisation, int threads) {
    subspace.add(Form::plain, mode_velocities(discretisation), 1e-5, threads);
}

}  // namespace havelock::bem
