#include "havelock/analysis/level.hpp"

#include <algorithm>

#include "havelock/analysis/dense_sweep.hpp"
#include "havelock/analysis/panel_problem.hpp"
#include "havelock/core/machine.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::analysis {
namespace {

/// Setting up a mesh costs about as much as this many frequencies.
constexpr double setup_frequencies = 2;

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

}  // namespace

Level::Level(Case given, double its_refinement)
    : input(std::move(given)),
      refinement(its_refinement),
      prepared(prepare(input)),
      panels(mesh::wetted_count(prepared.surface)) {}

const Results& Level::frame() {
    if (structure_) return frame_;
    Results results;
    results.name = input.name;
    results.title = input.title;
    results.water = input.water;
    results.headings = input.headings;
    results.surface = prepared.surface;
    results.formulation = input.solver.formulation == bem::Formulation::source ? "source" : "potential";
    results.symmetry = prepared.symmetry_description;
    results.warnings = input.warnings;
    results.warnings.insert(results.warnings.end(), prepared.warnings.begin(), prepared.warnings.end());
    structure_ = dynamics::assemble(input, prepared, results);
    return frame_ = std::move(results);
}

const dynamics::Structure& Level::structure() {
    frame();
    return structure_.value();
}

std::vector<double> Level::frequencies() const {
    std::vector<double> omega;
    for (const auto& [at, record] : records) {
        if (at > 0 && at < infinity) omega.push_back(at);
    }
    return omega;
}

std::vector<int> Level::solved_among(std::span<const double> omega) const {
    std::vector<int> places;
    for (int w = 0; w < std::ssize(omega); ++w) {
        if (records.contains(omega[w])) places.push_back(w);
    }
    return places;
}

std::vector<Record> Level::records_at(std::span<const double> omega) const {
    std::vector<Record> some;
    some.reserve(omega.size());
    for (const double at : omega) some.push_back(records.at(at));
    return some;
}

// Dense or compressed matrices, then the right-hand sides and the tables: a fit to the times in docs/performance.md.
double frequency_work(double panels, double order) {
    return std::min(square(panels) / order, 700 * std::pow(panels, 1.25)) + 100 * panels + 5e4;
}

double Level::work(std::size_t count) const {
    return (setup_frequencies + static_cast<double>(count)) *
           frequency_work(prepared.surface.size(), prepared.symmetry.order());
}

int Level::affordable(double budget) const {
    return static_cast<int>(std::clamp((budget - work(0)) / (work(1) - work(0)), 0.0, 1e6));
}

bool Level::fits_in_memory() const {
    const bem::MemoryEstimate need = bem::estimate_memory(panel_problem(input, Prepared(prepared)));
    return static_cast<double>(need.shared + need.per_frequency) < 0.8 * static_cast<double>(available_memory());
}

void add_coefficients(std::span<const Record> waves, Results& results) {
    results.omega.clear();
    for (const Record& record : waves) results.omega.push_back(record.solution.omega);
    results.added_mass = stack_solutions(waves, &bem::Solution::added_mass);
    results.damping = stack_solutions(waves, &bem::Solution::damping);
    results.excitation = stack_solutions(waves, &bem::Solution::excitation);
    results.froude_krylov = stack_solutions(waves, &bem::Solution::froude_krylov);
    results.method = methods_in_words(waves);
    results.interpolated.clear();
    for (const Record& record : waves)
        results.interpolated.push_back(record.solution.method == interpolated_method ? 1 : 0);
}

}  // namespace havelock::analysis
