#include "havelock/analysis/refinement.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/accuracy/frequencies.hpp"

namespace havelock::analysis {
namespace {

/// The further meshes may take this much work, about a minute of one core, or so many times that of the case's own.
constexpr double work_limit = 2e9;
constexpr double work_limit_in_sweeps = 10;
/// A tighter tolerance than the default raises both in proportion, up to so many times.
constexpr double most_patience = 5;
constexpr double cheap_work = 3e7;
constexpr double most_panels = 250'000;

// Shares of the tolerance.
constexpr double share_to_aim_at = 0.7;
constexpr double share_for_meshes = 0.9;
constexpr double share_for_interpolation = 0.25;

/// A new mesh starts with this many frequencies, or with the fewest that the work left pays for.
constexpr int usual_frequencies = 6;
constexpr int fewest_frequencies = 3;
/// Meshes that are closer in size than this would amplify their noise.
constexpr double least_ratio = 1.24;
constexpr double most_ratio = 1.7;
/// Refinement is given up after so many meshes in a row that do not take the error to this share of its least so far.
constexpr int most_stalls = 2;
constexpr double least_gain = 0.9;

/// The worst frequency in each run of those that a mesh leaves out, if its error is over the threshold; worst first.
std::vector<int> worst_in_gaps(const std::vector<double>& errors, double threshold) {
    std::vector<int> places;
    for (auto from = errors.begin(); from != errors.end();) {
        const auto to = std::find(from + 1, errors.end(), 0.0);
        const auto worst = std::max_element(from, to);
        if (*worst > threshold) places.push_back(static_cast<int>(worst - errors.begin()));
        from = to;
    }
    std::ranges::stable_sort(places, std::greater{}, [&](int w) { return errors[w]; });
    return places;
}

}  // namespace

Refinement::Refinement(Levels& levels, Ladder& ladder, double tolerance)
    : levels_(levels),
      ladder_(ladder),
      tolerance_(tolerance),
      goal_(std::max(tolerance, 2 * accuracy::rounding_floor(levels.family().kind()))) {}

double Refinement::budget() const {
    const double patience = std::clamp(default_tolerance / tolerance_, 1.0, most_patience);
    return patience * std::max(work_limit, work_limit_in_sweeps * levels_.own().work(omega_.size())) - spent_;
}

bool Refinement::solve(Level& level, const std::vector<int>& places) {
    Order order{.refinement = level.refinement, .limits = level.input.limits, .probes = true};
    for (const int w : places) {
        if (!level.records.contains(omega_[w])) order.omega.push_back(omega_[w]);
    }
    if (order.omega.empty()) return true;
    std::ranges::sort(order.omega);
    spent_ += level.work(order.omega.size());
    if (!level.records.empty()) {
        levels_.solve(order);
        return true;
    }
    return levels_.try_to_solve(order);
}

void Refinement::solve_coarser() {
    const double step = levels_.family().step();
    Level* coarser = step < 1 ? levels_.find(1 - step) : nullptr;
    if (!coarser || coarser->panels > 0.7 * levels_.own().panels) return;
    std::vector<int> all(omega_.size());
    std::iota(all.begin(), all.end(), 0);
    if (solve(*coarser, all) && ladder_.rungs().front() != coarser) ladder_.add(*coarser);
}

/// The least refinement that is expected to meet the tolerance, within `most_ratio` of the last.
double Refinement::wanted_refinement(double mesh_error) const {
    const std::vector<Level*>& rungs = ladder_.rungs();
    const double step = levels_.family().step();
    const double last = rungs.back()->refinement;
    double refinement = step * std::ceil(least_ratio * last / step);
    if (rungs.size() < 3) return refinement;
    const auto expected = [&] {
        if (levels_.family().kind() != accuracy::MeshKind::graded) return mesh_error * std::pow(last / refinement, 1.5);
        const double floor = std::min(mesh_error, accuracy::rounding_floor(accuracy::MeshKind::graded));
        return floor + (mesh_error - floor) * accuracy::remainder(1 / last, 1 / refinement) /
                           accuracy::remainder(1 / rungs.end()[-2]->refinement, 1 / last);
    };
    while (expected() > share_to_aim_at * goal_ && refinement + step <= most_ratio * last) refinement += step;
    return refinement;
}

Obstacle Refinement::try_finer(double refinement, const Assessment& found) {
    const Level& last = *ladder_.rungs().back();
    const std::vector<int> candidates = last.solved_among(omega_);
    const int fewest = std::min(fewest_frequencies, static_cast<int>(candidates.size()));
    // Before it is made: the symmetry of a body of revolution grows with the refinement.
    const double ratio = refinement / last.refinement;
    const double panels = last.prepared.surface.size() * square(ratio);
    const double least_work = fewest * frequency_work(panels, last.prepared.symmetry.order() * ratio);
    if (panels > most_panels || least_work > budget()) return Obstacle::work;

    Level* finer = levels_.find(refinement);
    if (!finer || finer->panels < 1.2 * last.panels) return Obstacle::mesh;
    const int count = std::min(usual_frequencies, finer->affordable(budget()) - (last.input.limits ? 2 : 0));
    if (count < fewest) return Obstacle::work;
    if (!finer->fits_in_memory()) return Obstacle::memory;

    Results own = levels_.own().frame();
    add_coefficients(levels_.own().records_at(omega_), own);
    // One frequency more is no dearer than a second sweep to add it.
    std::vector<int> places =
        accuracy::telling_frequencies(own, candidates, std::ssize(candidates) == count + 1 ? count + 1 : count);
    if (std::ranges::binary_search(candidates, found.worst_frequency) &&
        !std::ranges::binary_search(places, found.worst_frequency)) {
        places.push_back(found.worst_frequency);
    }
    if (!solve(*finer, places)) return Obstacle::mesh;
    ladder_.add(*finer);
    return Obstacle::none;
}

bool Refinement::add_finer(const Assessment& found) {
    const double step = levels_.family().step();
    const double least = least_ratio * ladder_.rungs().back()->refinement;
    if (ladder_.rungs().size() > 2) {
        stalls_ = found.mesh_error < least_gain * least_error_ ? 0 : stalls_ + 1;
        least_error_ = std::min(least_error_, found.mesh_error);
    }
    if (stalls_ >= most_stalls) {
        obstacle_ = Obstacle::irregular;
        return may_refine_ = false;
    }
    const double wanted = wanted_refinement(found.mesh_error);
    for (int n = 0; wanted - n * step >= least; ++n) {
        obstacle_ = try_finer(wanted - n * step, found);
        if (obstacle_ == Obstacle::none) return true;
    }
    return may_refine_ = false;
}

bool Refinement::fill_in(const Assessment& found) {
    const std::vector<Level*>& rungs = ladder_.rungs();
    const auto partial = std::ranges::count_if(
        found.interpolation_errors, [](const std::vector<double>& errors) { return std::ranges::max(errors) > 0; });
    double threshold = share_for_interpolation * std::max(goal_, found.mesh_error);
    if (found.error > goal_ && found.mesh_error < goal_) {
        threshold = std::min(threshold, (goal_ - found.mesh_error) / static_cast<double>(std::max<long>(partial, 1)));
    }
    // The coarser meshes go first: they are cheaper, and their frequencies help to foretell the finer ones.
    for (std::size_t rung = 0; rung < rungs.size(); ++rung) {
        const std::vector<double>& errors = found.interpolation_errors[rung];
        if (std::ranges::max(errors) <= threshold) continue;
        // Those that are near the threshold would only need another sweep.
        std::vector<int> places = worst_in_gaps(errors, 0.6 * threshold);
        places.resize(std::min<std::size_t>(places.size(), rungs[rung]->affordable(budget())));
        if (places.empty()) {
            obstacle_ = Obstacle::work;
            continue;
        }
        for (std::size_t coarser = 0; coarser <= rung; ++coarser) solve(*rungs[coarser], places);
        return true;
    }
    return false;
}

void Refinement::solve_on_all(std::vector<int> places) {
    for (Level* level : ladder_.rungs()) {
        places.resize(std::min<std::size_t>(places.size(), level->affordable(budget())));
        solve(*level, places);
    }
}

void Refinement::run() {
    omega_ = levels_.own().frequencies();
    solve_coarser();
    while (true) {
        const std::size_t rungs = ladder_.rungs().size();
        const Assessment found = rungs > 1 ? ladder_.assess() : Assessment{};
        // It takes three meshes to see whether they converge as theory says.
        // The coarsest of them may do so by chance, so a fourth is taken if it costs little.
        const bool is_graded = levels_.family().kind() == accuracy::MeshKind::graded;
        const bool is_cheap = ladder_.rungs().back()->work(usual_frequencies) < cheap_work;
        const bool needs_finer = rungs < (is_graded && is_cheap ? 4U : 3U) ||
                                 (found.error > goal_ && found.mesh_error > share_for_meshes * goal_);
        if (needs_finer && may_refine_ && add_finer(found)) continue;
        if (rungs < 2 || !fill_in(found)) break;
    }
    if (obstacle_ == Obstacle::none && goal_ > tolerance_) obstacle_ = Obstacle::rounding;
}

}  // namespace havelock::analysis
