#include "havelock/analysis/verdict.hpp"

#include <algorithm>

#include "havelock/checks/checks.hpp"

namespace havelock::analysis {
namespace {

constexpr double estimate_limit = 0.02;

std::string remedy_as_meshed(const Case& input) {
    const bool has_sizes = std::ranges::any_of(input.bodies, [](const Body& body) { return bool(body.remesh); });
    return fmt::format("set solver.tolerance = {:g} to refine and extrapolate, or {}", default_tolerance,
                       has_sizes ? "give a smaller panel_size" : "use smaller panels at sharp edges and the waterline");
}

std::string remedy_for(Obstacle obstacle, int panels) {
    switch (obstacle) {
        case Obstacle::memory:
            return fmt::format(
                "memory allows no finer mesh than that of {} panels, so run on a larger machine, or "
                "accept this with a larger solver.tolerance",
                panels);
        case Obstacle::mesh:
            return fmt::format(
                "no finer mesh than that of {} panels could be made and solved, so look at the body with "
                "'havelock check', or accept this with a larger solver.tolerance",
                panels);
        case Obstacle::irregular:
            return fmt::format(
                "the results do not settle on meshes of up to {} panels, so compare them with 'havelock converge', "
                "and look for very thin water or plates",
                panels);
        case Obstacle::rounding:
            return "rounding allows little better, so give a larger solver.tolerance";
        default:
            return fmt::format(
                "the limit of work was reached at {} panels; it grows with the case's own mesh, so start "
                "from a finer one, or accept this with a larger solver.tolerance",
                panels);
    }
}

}  // namespace

Tolerance tolerance_of(const Case& input) {
    if (input.tolerance) return *input.tolerance;
    return std::ranges::all_of(input.bodies, &Body::sized_by_solver) ? Tolerance(default_tolerance)
                                                                     : AsMeshed::estimate;
}

void judge_accuracy(const Case& input, Obstacle obstacle, Results& results) {
    const Tolerance tolerance = tolerance_of(input);
    const double* wanted = std::get_if<double>(&tolerance);
    Check check{"mesh_error", "Largest error bar, over its curve's peak", infinity, wanted ? *wanted : estimate_limit};
    if (!results.accuracy) {
        return checks::add_check(results, check, "the error of the mesh is unknown, as no second mesh could be solved",
                                 "compare with a run on another mesh, and set solver.tolerance = \"none\"");
    }
    const accuracy::WorstCurve worst = accuracy::worst_curve(results, *results.accuracy);
    check.value = results.accuracy->largest = worst.share;
    checks::add_check(results, check,
                      fmt::format("{} may be off by {:.3g} % of its peak ({} {:g} %)", worst.name, 100 * worst.share,
                                  wanted ? "tolerance" : "limit", 100 * check.threshold),
                      wanted ? remedy_for(obstacle, results.accuracy->panels.back()) : remedy_as_meshed(input));
}

}  // namespace havelock::analysis
