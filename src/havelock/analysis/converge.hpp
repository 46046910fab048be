#pragma once

#include <string>
#include <vector>

#include "havelock/analysis/solve.hpp"

namespace havelock {

/// A quantity extrapolated to panels of zero size, with the same indices as in `Results`.
template <class T>
struct Extrapolated {
    Array<T, 3> value;
    Array<double, 3> error;    ///< The true value is expected within this distance of `value`.
    double order = 0;          ///< Observed order of convergence in the panel size, typical of all its curves.
    double largest_error = 0;  ///< As a fraction of its curve's peak.
    std::vector<double> level_errors{};  ///< Likewise, the largest distance of each level from `value`.
};

struct ConvergenceLevel {
    double refinement = 1;  ///< The case's own panel size over this level's.
    int panels = 0;         ///< Wetted, of all bodies.
    Results results;        ///< Without fields, drift and sea states.
};

struct Convergence {
    std::vector<ConvergenceLevel> levels;  ///< From coarse to fine. The last gives the axes and the bodies.
    std::string refined_by;                ///< "remeshing" or "subdivision"
    Extrapolated<double> added_mass;       ///< [w][i][j]
    Extrapolated<double> damping;          ///< [w][i][j]
    Extrapolated<Complex> excitation;      ///< [w][h][i]
    Extrapolated<Complex> rao;             ///< [w][h][i]; empty without motions
    Warnings warnings;                     ///< The study's own, and those of the finest level.
    std::vector<std::string> notes;
};

struct ConvergeOptions {
    int levels = 3;  ///< At least 3. The first is the case's own mesh.
    RunOptions run{};
};

/// Solves a case on successively finer meshes, and extrapolates.
Convergence converge(const Case& input, const ConvergeOptions& options = {});

}  // namespace havelock
