#pragma once

#include <functional>

#include "havelock/analysis/record.hpp"
#include "havelock/core/water.hpp"

namespace havelock::analysis {

/// The `method` of a solution that comes from its neighbours.
inline constexpr std::string_view interpolated_method = "interpolated";

/// A sweep of fewer frequencies is solved at each.
inline constexpr std::size_t fewest_to_interpolate = 200;

/// About what share of so many frequencies `fill_densely` solves.
double share_to_solve(std::size_t frequencies);

struct DenseSweep {
    std::span<const double> omega;          ///< Ascending, positive and finite.
    std::vector<bem::Solution*> solutions;  ///< One for each; without added mass if it is missing.
    Water water;
    /// Replaces the solutions with the given numbers by solved ones.
    std::function<void(const std::vector<int>&)> solve;
};

/// Fills in the missing solutions, and returns the numbers of those that it has interpolated.
///
/// It starts from every 16th frequency or so, and solves the middle of each gap. If a polynomial through the neighbours
/// foretold that solution, the rest of the gap is interpolated, at what is now half the step. If not, both halves are
/// treated likewise. A pole is felt far beyond its width, so round a narrow resonance every frequency is solved.
std::vector<int> fill_densely(const DenseSweep& sweep);

}  // namespace havelock::analysis
