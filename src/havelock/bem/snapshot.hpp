#pragma once

#include "havelock/bem/problems.hpp"
#include "havelock/bem/subspace.hpp"

namespace havelock::bem {

/// A frequency that is solved in full for a reduced model, with waves from all round.
struct Snapshot {
    std::vector<double> headings;
    Attempt attempt;  ///< Without potentials.

    struct Functions {
        Form form = Form::plain;
        Columns columns;
        bool is_unknown = false;  ///< It solves the panel equations.
    };
    std::vector<Functions> functions;  ///< All that the solution passes through.
};

/// So many evenly spaced headings give the waves of every other.
int snapshot_headings(const Problem& problem, double omega);

/// Only those headings are solved that `group` does not turn into one another.
Snapshot take_snapshot(const Discretisation& discretisation, const mesh::SymmetryGroup& group, double omega,
                       const Work& work);

/// Returns how far the snapshot's unknowns were from the subspace.
double move_functions(Snapshot& snapshot, Subspace& subspace, int threads);

/// Their normal velocities, which are also the weights of their forces.
void add_modes(Subspace& subspace, const Discretisation& discretisation, int threads);

}  // namespace havelock::bem
