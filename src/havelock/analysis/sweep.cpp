#include "havelock/analysis/sweep.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <utility>

#include "havelock/analysis/dense_sweep.hpp"
#include "havelock/analysis/memory_plan.hpp"
#include "havelock/analysis/record_store.hpp"
#include "havelock/core/machine.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::analysis {
namespace {

/// Writing more than this for each frequency would cost about as much as solving it again.
constexpr std::size_t most_stored_potential_bytes = 16 << 20;

std::string problem_key(const bem::Problem& problem, const model::keys::SolvedValues& keys) {
    const mesh::Surface& surface = problem.surface;
    const mesh::SymmetryGroup& group = problem.symmetry;
    Digest digest;
    digest.add_all(surface.vertices).add_all(surface.faces).add_all(surface.body).add(mesh::wetted_count(surface));
    digest.add(group.axis.x).add(group.axis.y).add(group.rotations).add(group.order()).add(group.mirror_angle);
    for (const std::string& value : keys.water) digest.add(value);
    digest.add_all(problem.reference_points).add_all(problem.headings);
    for (const std::string& value : keys.others) digest.add(value);
    for (const bem::HullWeights& mode : problem.further_modes) digest.add(mode);
    if (problem.second_moments) digest.add(std::string("second moments"));
    return digest.text();
}

/// Builds round the corners of panels differently, so a key is made from lengths in steps of 2⁻²⁴ m.
bem::Problem without_rounding_noise(bem::Problem problem) {
    // Adding zero turns −0 into 0.
    const auto snap = [](double& value) { value = std::ldexp(std::round(std::ldexp(value, 24)), -24) + 0.0; };
    // Rounding also decides which corners share a vertex.
    mesh::Surface& surface = problem.surface;
    std::vector<Vec3> corners;
    for (const mesh::Face& face : surface.faces) {
        for (const int vertex : face) corners.push_back(surface.vertices[vertex]);
    }
    surface.vertices = std::move(corners);
    surface.faces.clear();
    for (std::vector<Vec3>* points : {&surface.vertices, &problem.reference_points}) {
        for (Vec3& point : *points) {
            for (int axis = 0; axis < 3; ++axis) snap(point[axis]);
        }
    }
    for (double* value : {&problem.symmetry.axis.x, &problem.symmetry.axis.y, &problem.symmetry.mirror_angle})
        snap(*value);
    return problem;
}

void require_finite_record(const Record& record) {
    const bem::Solution& solution = record.solution;
    const auto finite = [](const auto&... arrays) {
        const auto is_finite = [](Complex value) { return std::isfinite(value.real() + value.imag()); };
        return (std::ranges::all_of(arrays, is_finite) && ...);
    };
    if (std::isfinite(solution.residual) &&
        finite(solution.added_mass, solution.damping, solution.pressure_damping, solution.far_field_damping,
               solution.excitation, solution.froude_krylov, solution.haskind, record.probe_potential,
               record.hull_potential, record.grid_potential, record.drift_total, record.drift_bodies, record.kochin,
               record.section_loads)) {
        return;
    }
    throw Error(
        "the solution at ω = {:g} rad/s is not finite; look for overlapping panels with 'havelock check', or "
        "leave that frequency out",
        solution.omega);
}

void drop_potentials(Record& record) {
    record.solution.potential = {};
    record.solution.density = {};
}

class SweepRun {
public:
    SweepRun(const Sweep& sweep, const RunOptions& options)
        : sweep_(sweep),
          options_(options),
          threads_(options.threads > 0 ? options.threads : usable_threads()),
          records_(sweep.omega.size()) {
        const int rank = options.ranks ? options.ranks->rank() : 0;
        const int ranks = options.ranks ? options.ranks->size() : 1;
        for (int w = rank; w < std::ssize(sweep.omega); w += ranks) own_.push_back(w);
        if (!options.store) return;
        problem_key_ = problem_key(without_rounding_noise(sweep.problem), sweep.keys);
        exact_key_ = problem_key(sweep.problem, sweep.keys);
    }

    SweepOutcome run() {
        const std::vector<int> pending = load_finished();
        if (!pending.empty()) solve_all(pending);
        if (options_.ranks && options_.ranks->size() > 1) gather();
        return {std::move(records_), reused_};
    }

private:
    std::string key(const std::string& problem, int w) const {
        return Digest().add(problem).add(sweep_.omega[w]).text();
    }

    bool needs_potentials(int w, const Record& record) const {
        return w < sweep_.wave_count &&
               std::ranges::any_of(sweep_.samplers, [&](const auto& sampler) { return sampler->lacks(w, record); });
    }

    std::optional<Record> load(int w) const {
        if (!options_.store) return std::nullopt;
        std::optional<std::string> bytes = options_.store->load(key(problem_key_, w));
        if (!bytes) bytes = options_.store->load(key(exact_key_, w));
        std::optional<Record> record = bytes ? decode(*bytes) : std::nullopt;
        if (record && record->solution.omega != sweep_.omega[w]) return std::nullopt;
        return record;
    }

    void report(std::string_view stage, int done, int total) const {
        if (options_.progress) options_.progress({stage, done, total});
    }

    /// Gives the frequencies that are left, those with most to do first, so that the threads end together.
    std::vector<int> load_finished() {
        std::vector<int> pending;
        for (const int w : own_) {
            if (options_.cancelled && options_.cancelled()) throw Cancelled();
            std::optional<Record> record = load(w);
            if (!record || needs_potentials(w, *record)) {
                pending.push_back(w);
                continue;
            }
            drop_potentials(*record);
            records_[w] = std::move(*record);
            ++reused_;
        }
        std::stable_partition(pending.begin(), pending.end(), [&](int w) { return needs_potentials(w, {}); });
        return pending;
    }

    /// Only coefficients are interpolated, and never if a plain method is asked for.
    bool is_dense(const std::vector<int>& pending) const {
        const bem::Problem& problem = sweep_.problem;
        const auto is_plain_wave = [&](int w) { return w < sweep_.wave_count && !needs_potentials(w, {}); };
        return (problem.method == bem::Method::automatic || problem.method == bem::Method::reduced) &&
               problem.precision == bem::Precision::automatic &&
               std::cmp_greater_equal(std::ranges::count_if(pending, is_plain_wave), fewest_to_interpolate);
    }

    std::vector<double> wave_frequencies(const std::vector<int>& numbers) const {
        std::vector<double> omega;
        for (const int w : numbers) {
            if (w < sweep_.wave_count) omega.push_back(sweep_.omega[w]);
        }
        std::ranges::sort(omega);
        return omega;
    }

    /// Drops a reduced model that does not fit.
    ThreadPlan plan(int frequencies, bem::ReductionPlan& reduction) const {
        const bem::Problem& problem = sweep_.problem;
        Demand demand{bem::estimate_memory(problem),
                      coefficient_bytes(sweep_.omega.size(), problem.headings.size(), problem.modes()), frequencies};
        for (const auto& sampler : sweep_.samplers) demand.results += sampler->bytes();
        const double available = available_memory();
        require_memory(demand, available, sweep_.where);
        if (!add_if_it_fits(demand, reduction, available)) reduction = {};
        return plan_threads(demand, available, threads_);
    }

    void solve_all(std::vector<int> pending) {
        const bool dense = is_dense(pending);
        const std::vector<double> omega = wave_frequencies(pending);
        bem::ReductionPlan reduction =
            bem::plan_reduction(sweep_.problem, omega, dense ? share_to_solve(omega.size()) : 1);
        const ThreadPlan threads = plan(static_cast<int>(pending.size()), reduction);
        report("setup", 0, 1);
        const Work all_threads{threads_, options_.cancelled};
        bem::Solver solver(sweep_.problem, all_threads, threads.memory);
        if (reduction.frequencies > 0)
            solver.reduce(std::span(omega).first(reduction.frequencies), all_threads, threads.at_once);
        for (const auto& sampler : sweep_.samplers) sampler->start(solver);

        const int total = static_cast<int>(own_.size());
        int done = total - static_cast<int>(pending.size());
        report("frequencies", done, total);
        std::mutex turn;
        const auto solve = [&](const std::vector<int>& numbers) {
            const auto solve_next = [&](int n, const Work& work) {
                const bool is_new = records_[numbers[n]].solution.added_mass.empty();
                records_[numbers[n]] = solve_one(numbers[n], solver, work);
                const std::scoped_lock lock(turn);
                if (is_new) report("frequencies", ++done, total);
            };
            nested_parallel_for(static_cast<int>(numbers.size()), {threads.at_once, options_.cancelled},
                                threads.threads_each, solve_next);
        };
        if (dense) std::erase_if(pending, [&](int w) { return w < sweep_.wave_count && !needs_potentials(w, {}); });
        solve(pending);
        if (!dense) return;
        interpolate(solve);
        report("frequencies", total, total);
    }

    void interpolate(const std::function<void(const std::vector<int>&)>& solve) {
        const std::vector<double> omega = wave_frequencies(own_);
        std::vector<int> waves(own_.begin(), own_.begin() + std::ssize(omega));
        std::ranges::sort(waves, {}, [&](int w) { return sweep_.omega[w]; });
        DenseSweep dense{omega, {}, sweep_.problem.water, [&](std::vector<int> numbers) {
                             for (int& n : numbers) n = waves[n];
                             solve(numbers);
                         }};
        for (const int w : waves) dense.solutions.push_back(&records_[w].solution);
        const std::vector<int> filled = fill_densely(dense);
        if (!options_.store) return;
        parallel_for(static_cast<int>(filled.size()), {threads_, options_.cancelled}, [&](int n, int) {
            options_.store->save(key(problem_key_, waves[filled[n]]), encode(records_[waves[filled[n]]]));
        });
    }

    Record solve_one(int w, const bem::Solver& solver, const bem::Work& work) {
        Record record = load(w).value_or(Record{});
        if (record.solution.potential.empty()) {
            record.solution = solver.solve(sweep_.omega[w], needs_potentials(w, record), work);
            require_finite_record(record);
        } else {
            ++reused_;
        }
        for (const auto& sampler : sweep_.samplers) {
            if (w < sweep_.wave_count && sampler->lacks(w, record)) sampler->sample(solver, work, record);
        }
        require_finite_record(record);

        const std::size_t values = record.solution.potential.size() + record.solution.density.size();
        if (!sweep_.store_potentials || values * sizeof(Complex) > most_stored_potential_bytes) drop_potentials(record);
        if (options_.store) options_.store->save(key(problem_key_, w), encode(record));
        drop_potentials(record);
        return record;
    }

    void gather() {
        std::vector<std::string> items;
        items.reserve(own_.size());
        for (const int w : own_) items.push_back(encode(records_[w]));
        items = options_.ranks->gather(std::move(items));
        records_.clear();
        if (options_.ranks->rank() != 0) return;

        records_.resize(sweep_.omega.size());
        for (const std::string& item : items) {
            std::optional<Record> record = decode(item);
            if (!record) continue;
            const auto place = std::ranges::find(sweep_.omega, record->solution.omega);
            if (place != sweep_.omega.end()) records_[place - sweep_.omega.begin()] = std::move(*record);
        }
        for (int w = 0; w < std::ssize(records_); ++w) {
            if (!records_[w].solution.added_mass.empty() && !needs_potentials(w, records_[w])) continue;
            throw Error("no rank gave the results at ω = {:g} rad/s; all ranks must run the same program and case",
                        sweep_.omega[w]);
        }
    }

    const Sweep& sweep_;
    const RunOptions& options_;
    int threads_;
    std::vector<Record> records_;
    std::vector<int> own_;  ///< This rank's frequencies.
    std::string problem_key_;
    std::string exact_key_;  ///< Under which Havelock 0.1.0 stored its records.
    std::atomic<int> reused_ = 0;
};

}  // namespace

SweepOutcome run_sweep(const Sweep& sweep, const RunOptions& options) { return SweepRun(sweep, options).run(); }

}  // namespace havelock::analysis
