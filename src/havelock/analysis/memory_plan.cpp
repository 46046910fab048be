#include "havelock/analysis/memory_plan.hpp"

#include <algorithm>

namespace havelock::analysis {
namespace {

/// The estimates leave out small arrays, and other programs grow too.
constexpr double share_to_plan_with = 0.85;

/// Threads share the work on large compressed matrices well, so holding more of them at once only costs memory.
constexpr double compressed_budget = 4e9;

}  // namespace

double coefficient_bytes(std::size_t frequencies, std::size_t headings, int modes) {
    constexpr double copies = 5;
    return copies * frequencies * modes * (2 * sizeof(double) * modes + 3.0 * sizeof(Complex) * headings);
}

void require_memory(const Demand& demand, double available, const Location& where) {
    const double solver = static_cast<double>(demand.solver.shared) + demand.solver.per_frequency;
    if (solver + demand.results <= available) return;
    throw InputError(where,
                     "this case needs {:.3g} GB of memory ({:.3g} GB of it for the {}), but {:.3g} GB is available; {}",
                     (solver + demand.results) / 1e9, std::max(solver, demand.results) / 1e9,
                     solver > demand.results ? "panel equations" : "results", available / 1e9,
                     solver > demand.results
                         ? "use fewer panels or a symmetric mesh, or leave the solver's method and precision on auto"
                         : "ask for fewer frequencies, headings, probes or fields in one run");
}

bool add_if_it_fits(Demand& demand, const bem::ReductionPlan& reduction, double available) {
    bem::MemoryEstimate solver = demand.solver;
    solver.shared += reduction.shared;
    solver.per_frequency += reduction.per_frequency;
    if (static_cast<double>(solver.shared + solver.per_frequency) + demand.results > share_to_plan_with * available)
        return false;
    demand.solver = solver;
    return true;
}

ThreadPlan plan_threads(const Demand& demand, double available, int threads) {
    const double spare = share_to_plan_with * available - demand.solver.shared - demand.results;
    const double budget = demand.solver.method == bem::Method::compressed ? std::min(spare, compressed_budget) : spare;
    const double fit = budget / std::max<double>(demand.solver.per_frequency, 1);
    const int most = static_cast<int>(std::clamp<double>(fit, 1, std::clamp(demand.frequencies, 1, threads)));
    // Give up a few frequencies at once if that puts more of the threads to work.
    ThreadPlan best{most, threads / most, spare};
    for (int at_once = most - 1; at_once > 0 && 4 * best.at_once * best.threads_each < 3 * threads; --at_once) {
        best = {at_once, threads / at_once, spare};
    }
    return best;
}

}  // namespace havelock::analysis
