#include "havelock/analysis/panel_problem.hpp"

#include <algorithm>

#include "havelock/dynamics/further_modes.hpp"

namespace havelock::analysis {

bem::Problem panel_problem(const Case& input, Prepared&& prepared) {
    bem::Problem problem{std::move(prepared.surface), std::move(prepared.symmetry), input.water};
    for (const PreparedBody& body : prepared.bodies) problem.reference_points.push_back(body.reference_point);
    for (const double heading : input.headings) problem.headings.push_back(radians(heading));
    problem.formulation = input.solver.formulation;
    problem.precision = input.solver.precision;
    problem.method = input.solver.method;
    problem.further_modes = dynamics::further_mode_velocities(model::ModeTable(input), problem.surface);
    // Panels that the user gave keep the numbers that they have always had.
    problem.second_moments =
        std::ranges::any_of(input.bodies, [](const Body& body) { return body.refinement_step > 0; });
    return problem;
}

}  // namespace havelock::analysis
