#include "havelock/analysis/solve.hpp"

#include <algorithm>
#include <map>

#include "havelock/analysis/memory_plan.hpp"
#include "havelock/analysis/panel_problem.hpp"
#include "havelock/analysis/sweep.hpp"
#include "havelock/checks/checks.hpp"
#include "havelock/core/machine.hpp"
#include "havelock/dynamics/motions.hpp"
#include "havelock/mesh/resolution.hpp"
#include "havelock/model/modes.hpp"
#include "havelock/model/prepare.hpp"
#include "havelock/model/validate.hpp"
#include "havelock/response/missed_peaks.hpp"
#include "havelock/response/sea_response.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock {
namespace {

using analysis::Record;

/// Waves so much shorter than the panels resolve are a slip in the units, not a wish for rough results.
constexpr double hopeless_shortfall = 300;

Results describe_case(const Case& input, const Prepared& prepared) {
    Results results;
    results.name = input.name;
    results.title = input.title;
    results.water = input.water;
    results.omega = input.omega;
    std::ranges::sort(results.omega);
    results.omega.erase(std::unique(results.omega.begin(), results.omega.end()), results.omega.end());
    if (results.omega.size() < input.omega.size()) results.notes.emplace_back("A repeated frequency is given once.");
    results.headings = input.headings;
    results.surface = prepared.surface;
    results.formulation = input.solver.formulation == bem::Formulation::source ? "source" : "potential";
    results.symmetry = prepared.symmetry_description;
    results.warnings = input.warnings;
    results.warnings.insert(results.warnings.end(), prepared.warnings.begin(), prepared.warnings.end());
    return results;
}

void require_some_resolution(const Case& input, const Results& results) {
    const double resolved = mesh::resolution(results.surface).wavelength;
    const double shortest = 2 * pi / waves::wavenumber(results.omega.back(), results.water);
    if (resolved <= hopeless_shortfall * shortest) return;
    throw InputError(input.where,
                     "the wave of {:g} rad/s is {:.3g} m long, but the panels resolve none under {:.3g} m; "
                     "check the units of the frequencies and the scale of the mesh",
                     results.omega.back(), shortest, resolved);
}

analysis::Sweep plan_sweep(const Case& input, Prepared&& prepared, const dynamics::Structure& structure,
                           const Results& results) {
    analysis::Sweep sweep;
    sweep.problem = analysis::panel_problem(input, std::move(prepared));
    sweep.omega = results.omega;
    sweep.wave_count = static_cast<int>(results.omega.size());
    if (input.limits) sweep.omega.insert(sweep.omega.end(), {0, infinity});
    sweep.samplers.push_back(analysis::field_sampler(input, results));
    sweep.samplers.push_back(analysis::probe_sampler(input, results));
    sweep.samplers.push_back(analysis::drift_sampler(input, structure.mechanism, results));
    sweep.samplers.push_back(analysis::section_sampler(structure, results));
    std::erase(sweep.samplers, nullptr);
    sweep.store_potentials = input.output.mean_drift && !results.mass_matrix.empty();
    sweep.keys = model::keys::solved_values(input);
    sweep.where = input.where;
    return sweep;
}

template <class T>
Array<T, 3> stack_solutions(std::span<const Record> records, Array<T, 2> bem::Solution::*member) {
    const Array<T, 2>& first = records.front().solution.*member;
    Array<T, 3> all(records.size(), first.extent(0), first.extent(1));
    for (int w = 0; w < all.extent(0); ++w) std::ranges::copy(records[w].solution.*member, all.slice(w).begin());
    return all;
}

std::string methods_in_words(std::span<const Record> records) {
    std::map<std::string, int> counts;
    for (const Record& record : records) ++counts[record.solution.method];
    if (counts.size() == 1) return counts.begin()->first;
    std::string words;
    for (const auto& [method, count] : counts) {
        words += fmt::format("{}{} ({} of {})", words.empty() ? "" : "; ", method, count, records.size());
    }
    return words;
}

void add_coefficients(std::span<const Record> waves, std::span<const Record> limits, Results& results) {
    results.added_mass = stack_solutions(waves, &bem::Solution::added_mass);
    results.damping = stack_solutions(waves, &bem::Solution::damping);
    results.excitation = stack_solutions(waves, &bem::Solution::excitation);
    results.froude_krylov = stack_solutions(waves, &bem::Solution::froude_krylov);
    results.method = methods_in_words(waves);
    if (limits.empty()) return;
    results.added_mass_zero = limits[0].solution.added_mass;
    results.added_mass_infinite = limits[1].solution.added_mass;
}

void add_seas(const Case& input, const dynamics::Structure& structure, Results& results, const Work& work) {
    const std::vector<ProbeResults> air_gap(results.probes.begin() + std::ssize(input.output.probes),
                                            results.probes.end());
    results.probes.resize(input.output.probes.size());
    add_sea_response(input, structure, air_gap, results, work);
}

}  // namespace

Results solve(const Case& input, const RunOptions& options) {
    if (const std::optional<Case> named = model::with_default_names(input)) return solve(*named, options);
    model::validate(input);
    validate_sea(input);
    const double bytes =
        analysis::coefficient_bytes(input.omega.size(), input.headings.size(), model::mode_count(input));
    analysis::require_memory({.results = bytes}, available_memory(), input.where);

    if (options.progress) options.progress({"mesh", 0, 1});
    Prepared prepared = prepare(input);
    Results results = describe_case(input, prepared);
    dynamics::Structure structure = dynamics::assemble(input, prepared, results);
    require_some_resolution(input, results);
    checks::check_meshes(prepared, results);
    checks::check_equilibrium(input, prepared, structure.mechanism, results);

    const analysis::Sweep sweep = plan_sweep(input, std::move(prepared), structure, results);
    analysis::SweepOutcome outcome = analysis::run_sweep(sweep, options);
    if (outcome.records.empty()) return {};
    results.reused_frequencies = outcome.reused;

    const std::span<const Record> waves = std::span(outcome.records).first(sweep.wave_count);
    add_coefficients(waves, std::span(outcome.records).subspan(sweep.wave_count), results);
    const Work work{options.threads > 0 ? options.threads : usable_threads(), options.cancelled};
    structure.pressure = analysis::section_pressure(structure, waves);
    dynamics::add_motions(structure, results, work);
    for (const auto& sampler : sweep.samplers) sampler->finish(waves, results);
    std::vector<bem::Solution> solutions;
    solutions.reserve(waves.size());
    for (std::size_t w = 0; w < waves.size(); ++w) solutions.push_back(std::move(outcome.records[w].solution));
    checks::check_solutions(solutions, results);
    checks::check_mean_drift(results);
    checks::add_impulse_responses(results);
    response::note_missed_peaks(structure, results);
    add_seas(input, structure, results, work);
    return results;
}

}  // namespace havelock
