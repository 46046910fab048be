#include "havelock/analysis/solve.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "havelock/accuracy/frequencies.hpp"
#include "havelock/accuracy/motion_errors.hpp"
#include "havelock/analysis/best_fields.hpp"
#include "havelock/analysis/estimate.hpp"
#include "havelock/analysis/memory_plan.hpp"
#include "havelock/analysis/sampler.hpp"
#include "havelock/analysis/verdict.hpp"
#include "havelock/checks/checks.hpp"
#include "havelock/core/machine.hpp"
#include "havelock/dynamics/mooring_results.hpp"
#include "havelock/dynamics/motions.hpp"
#include "havelock/equilibrium/at_rest.hpp"
#include "havelock/mesh/resolution.hpp"
#include "havelock/model/resonances.hpp"
#include "havelock/model/validate.hpp"
#include "havelock/response/missed_peaks.hpp"
#include "havelock/response/sea_response.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock {
namespace {

using analysis::BestValues;
using analysis::Level;

/// Waves so much shorter than the panels resolve are a slip in the units, not a wish for rough results.
constexpr double hopeless_shortfall = 300;
constexpr std::size_t most_placed_frequencies = 400;

void require_some_resolution(const Level& own, double omega) {
    const double resolved = mesh::resolution(own.prepared.surface).wavelength;
    const double shortest = 2 * pi / waves::wavenumber(omega, own.input.water);
    if (resolved <= hopeless_shortfall * shortest) return;
    throw InputError(own.input.where,
                     "the wave of {:g} rad/s is {:.3g} m long, but the panels resolve none under {:.3g} m; "
                     "check the units of the frequencies and the scale of the mesh",
                     omega, shortest, resolved);
}

void add_seas(const Case& input, const dynamics::Structure& structure, Results& results, const Work& work) {
    const std::vector<ProbeResults> air_gap(results.probes.begin() + std::ssize(input.output.probes),
                                            results.probes.end());
    results.probes.resize(input.output.probes.size());
    add_sea_response(input, structure, air_gap, results, work);
}

class Run {
public:
    Run(const Case& input, const RunOptions& options)
        : input_(input),
          work_{options.threads > 0 ? options.threads : usable_threads(), options.cancelled},
          tolerance_(analysis::tolerance_of(input)),
          levels_(input, options, std::holds_alternative<double>(tolerance_)),
          ladder_(levels_) {
        if (const double* wanted = std::get_if<double>(&tolerance_)) refinement_.emplace(levels_, ladder_, *wanted);
    }

    Results solve() {
        const bool has_orders = input_.places_frequencies || tolerance_ != Tolerance(AsMeshed::none);
        if (!levels_.start(first_order())) {
            if (has_orders) levels_.serve();
            return {};
        }
        while (place_frequencies()) continue;
        do {
            if (refinement_) refinement_->run();
        } while (refinement_ && place_frequencies());
        if (is_extrapolated() && input_.output.mean_drift) refinement_->solve_on_all(resonant_frequencies());

        BestValues best = ladder_.best();
        dynamics::Structure structure = shown().structure();
        Results results = with_motions(best, structure);
        if (refinement_ && input_.output.mean_drift) analysis::sample_drift(levels_, ladder_, results, best.waves);
        analysis::sample_fields(levels_, ladder_, shown(), results, best.waves);
        if (tolerance_ != Tolerance(AsMeshed::none)) add_error_bars(std::move(best.bars), structure, results);
        if (has_orders) levels_.dismiss();

        finish_samples(best.waves, structure, results);
        check(std::move(best.waves), structure, results);
        add_notes(results);
        dynamics::add_restoring_curves(structure.mechanism, results);
        add_seas(input_, structure, results, work_);
        return results;
    }

private:
    bool is_extrapolated() const { return ladder_.rungs().size() > 1; }

    /// The mesh that gives the hydrostatics and the pictures: the finest, if a finer one is nearer the true shape.
    Level& shown() { return levels_.family().keeps_shape() ? levels_.own() : *ladder_.rungs().back(); }

    analysis::Order order_for(std::vector<double> omega) const {
        return {.omega = std::move(omega), .limits = input_.limits, .probes = true, .drift = !refinement_};
    }

    analysis::Order first_order() {
        std::vector<double> omega = input_.omega;
        std::ranges::sort(omega);
        omega.erase(std::unique(omega.begin(), omega.end()), omega.end());
        if (omega.size() < input_.omega.size()) notes_.emplace_back("A repeated frequency is given once.");
        levels_.own().frame();  // A fault in the masses or joints is found before any work is done.
        require_some_resolution(levels_.own(), omega.back());
        analysis::Order order = order_for(input_.places_frequencies ? accuracy::first_frequencies(omega) : omega);
        if (!input_.places_frequencies && levels_.family().keeps_shape()) order.fields_of = 1;
        return order;
    }

    Results with_motions(const BestValues& best, dynamics::Structure& structure) {
        Results results = shown().frame();
        analysis::add_coefficients(best.waves, results);
        if (!best.limits.empty()) {
            results.added_mass_zero = best.limits[0].solution.added_mass;
            results.added_mass_infinite = best.limits[1].solution.added_mass;
        }
        structure.pressure = analysis::section_pressure(structure, best.waves);
        dynamics::add_motions(structure, results, work_);
        response::find_motion_peaks(structure, results);
        return results;
    }

    /// The numbers of those on either side of each natural frequency. The drift there is too sharp to interpolate.
    std::vector<int> resonant_frequencies() {
        dynamics::Structure structure = shown().structure();
        const Results results = with_motions(ladder_.best(), structure);
        std::set<int> places;
        for (const NaturalPeriod& natural : results.natural_periods) {
            if (model::is_estimate(results, natural)) continue;
            for (const NodeWeight& term : linear_stencil(results.omega, 2 * pi / natural.period))
                places.insert(term.node);
        }
        return {places.begin(), places.end()};
    }

    /// Returns whether it added any.
    bool place_frequencies() {
        if (!input_.places_frequencies || is_out_of_frequencies_) return false;
        dynamics::Structure structure = shown().structure();
        const Results results = with_motions(ladder_.best(), structure);
        const std::vector<double> more = accuracy::missing_frequencies(structure, results);
        is_out_of_frequencies_ = results.omega.size() + more.size() > most_placed_frequencies;
        if (more.empty() || is_out_of_frequencies_) return false;
        levels_.solve(order_for(more));
        return true;
    }

    void add_error_bars(Accuracy extrapolated, const dynamics::Structure& structure, Results& results) {
        results.accuracy = is_extrapolated() ? std::move(extrapolated) : analysis::estimate_errors(levels_, results);
        if (!results.accuracy) return;
        results.accuracy->rao =
            accuracy::motion_errors(structure.mechanism.system(), results, *results.accuracy, work_);
        results.accuracy->panels = levels_.panel_counts();
        results.accuracy->extrapolated = is_extrapolated();
    }

    void finish_samples(std::span<const analysis::Record> waves, const dynamics::Structure& structure,
                        Results& results) {
        // The probes' potentials have the layout of the case's own mesh.
        const std::array samplers{analysis::field_sampler(input_, results),
                                  analysis::probe_sampler(input_, levels_.own().frame()),
                                  analysis::drift_sampler(input_, structure.mechanism, results)};
        for (const auto& sampler : samplers) {
            if (sampler) sampler->finish(waves, results);
        }
        if (is_extrapolated()) analysis::match_pressure_to_loads(results);
    }

    /// The rules of thumb for panels are held against the finest mesh, and give way to a tolerance that is met.
    void check_meshes(Results& results) {
        const Level& finest = *ladder_.rungs().back();
        mesh::Surface surface = std::exchange(results.surface, finest.prepared.surface);
        checks::check_meshes(finest.prepared, results);
        results.surface = std::move(surface);
        if (!refinement_ || !results.accuracy || results.accuracy->largest > std::get<double>(tolerance_)) return;
        const auto is_rule = [](const auto& item) { return item.code == "panel_size" || item.code == "thin_plate"; };
        std::erase_if(results.warnings, is_rule);
        std::erase_if(results.checks, [&](const Check& one) { return is_rule(one) && one.value > one.threshold; });
    }

    void check(std::vector<analysis::Record> waves, const dynamics::Structure& structure, Results& results) {
        if (tolerance_ != Tolerance(AsMeshed::none)) {
            analysis::judge_accuracy(input_, refinement_ ? refinement_->obstacle() : analysis::Obstacle::none, results);
        }
        check_meshes(results);
        checks::check_equilibrium(input_, shown().prepared, structure.mechanism, results);
        std::vector<bem::Solution> solutions;
        solutions.reserve(waves.size());
        for (analysis::Record& record : waves) solutions.push_back(std::move(record.solution));
        checks::check_solutions(solutions, results);
        checks::check_mean_drift(results);
        checks::add_impulse_responses(results);
    }

    void add_notes(Results& results) {
        results.reused_frequencies = levels_.reused();
        results.notes.insert(results.notes.begin(), notes_.begin(), notes_.end());
        if (is_extrapolated() && levels_.family().subdivides()) {
            results.notes.emplace_back(
                "The panels were cut up to refine them, which keeps the shape of their facets: the error bars leave "
                "out the difference between those and a curved hull.");
        }
        if (!input_.tolerance && !refinement_ && std::ranges::any_of(input_.bodies, &Body::sized_by_solver)) {
            results.notes.emplace_back(
                "Some bodies come with their panels or a panel_size, so all are solved as meshed. Set "
                "solver.tolerance to refine them.");
        }
        if (is_out_of_frequencies_) {
            results.warnings.push_back(
                {"frequency_limit",
                 fmt::format("the curves need more than {} frequencies, the most that a run places, so some peaks are "
                             "drawn roughly; narrow the range, or give it a step",
                             most_placed_frequencies)});
        }
        response::note_missed_peaks(results);
    }

    const Case& input_;
    Work work_;
    Tolerance tolerance_;
    analysis::Levels levels_;
    analysis::Ladder ladder_;
    std::optional<analysis::Refinement> refinement_;
    std::vector<std::string> notes_;
    bool is_out_of_frequencies_ = false;
};

}  // namespace

Results solve(const Case& input, const RunOptions& options) {
    if (const std::optional<Case> named = model::with_default_names(input)) return solve(*named, options);
    model::validate(input);
    if (const std::optional<Case> rested = equilibrium::at_rest(input)) return solve(*rested, options);
    validate_sea(input);
    const double bytes =
        analysis::coefficient_bytes(input.omega.size(), input.headings.size(), model::mode_count(input));
    analysis::require_memory({.results = bytes}, available_memory(), input.where);

    if (options.progress) options.progress({"mesh", 0, 1});
    return Run(input, options).solve();
}

}  // namespace havelock
