#include "havelock/analysis/estimate.hpp"

#include <algorithm>

#include "havelock/accuracy/curve_arrays.hpp"
#include "havelock/accuracy/frequencies.hpp"

namespace havelock::analysis {
namespace {

/// Of the work of the case's own sweep.
constexpr double share_of_work = 0.25;
/// Less work than this goes unnoticed.
constexpr double free_work = 6e6;
/// What a finer mesh may take when there is no coarser one, if that is more than its share.
constexpr double last_resort_work = 2e9;
constexpr int most_frequencies = 40;
/// With fewer than this, the bars between the frequencies are a guess.
constexpr int enough_frequencies = 8;

/// Whether a coarser mesh is one, and still has the shape of every body.
bool is_fit_to_compare(const Level& coarser, const Level& own) {
    for (std::size_t b = 0; b < own.prepared.bodies.size(); ++b) {
        const PreparedBody& before = own.prepared.bodies[b];
        const PreparedBody& after = coarser.prepared.bodies[b];
        const double volume = before.hydrostatics.volume;
        if (after.panels > 0.6 * before.panels || after.on_seabed != before.on_seabed ||
            std::abs(after.hydrostatics.volume - volume) > 0.4 * volume ||
            after.hydrostatics.volume_mismatch() > before.hydrostatics.volume_mismatch() + 0.02) {
            return false;
        }
    }
    return true;
}

/// The largest fraction of a body that the facets of the case's own mesh cut off, from how much more the coarser does.
double lost_volume(const Level& coarser, const Level& own) {
    double largest = 0;
    for (std::size_t b = 0; b < own.prepared.bodies.size(); ++b) {
        const PreparedBody& before = own.prepared.bodies[b];
        const PreparedBody& after = coarser.prepared.bodies[b];
        if (!(before.hydrostatics.volume > 0)) continue;
        const double change = std::abs(after.hydrostatics.volume / before.hydrostatics.volume - 1);
        largest = std::max(largest, change / std::max(1.0 * before.panels / after.panels - 1, 2.0));
    }
    return largest;
}

/// Two values that should be equal cannot both be nearer the truth than half their difference. This holds at every
/// frequency, and so catches an irregular one that the other mesh steps over.
void raise_to_self_checks(const Level& own, const Results& results, Accuracy& bars) {
    const auto raise = [](double& bar, double difference) { bar = std::max(bar, difference / 2); };
    for (int w = 0; w < std::ssize(results.omega); ++w) {
        const bem::Solution& solution = own.records.at(results.omega[w]).solution;
        for (int i = 0; i < solution.added_mass.extent(0); ++i) {
            for (int j = 0; j < solution.added_mass.extent(0); ++j) {
                raise(bars.added_mass(w, i, j), std::abs(solution.added_mass(i, j) - solution.added_mass(j, i)));
                raise(bars.damping(w, i, j), std::abs(solution.damping(i, j) - solution.far_field_damping(i, j)));
            }
            for (int h = 0; h < solution.excitation.extent(0); ++h) {
                raise(bars.excitation(w, h, i),
                      std::sqrt(std::norm(solution.excitation(h, i) - solution.haskind(h, i))));
            }
        }
    }
}

/// The bars that `count` frequencies on `other` give; nothing if they cannot be solved.
std::optional<Accuracy> compare_with(const Level* other, int count, double lost, Levels& levels,
                                     const Results& results) {
    if (!other || !other->fits_in_memory()) return {};
    const std::vector<double>& omega = results.omega;
    Order order{.refinement = other->refinement};
    for (const int w : accuracy::telling_frequencies(results, levels.own().solved_among(omega), count)) {
        order.omega.push_back(omega[w]);
    }
    if (!levels.try_to_solve(order)) return {};

    using enum accuracy::MeshKind;
    const bool is_cut_up = other->refinement > 1 && levels.family().subdivides();
    const accuracy::MeshKind kind = levels.family().kind() == graded                ? graded
                                    : is_cut_up || has_sharp_edges(results.surface) ? edged
                                                                                    : smooth;
    const accuracy::SolvedMesh solved{std::sqrt(1.0 * levels.own().panels / other->panels), other->solved_among(omega)};
    const auto errors = [&]<class T>(const Array<T, 3>& own, Array<T, 2> bem::Solution::*member) {
        return accuracy::errors_against(kind, omega, own, solved, other->stacked<T>(omega, part(member)),
                                        kind == smooth ? lost / 3 : lost);
    };
    Accuracy bars{errors(results.added_mass, &bem::Solution::added_mass),
                  errors(results.damping, &bem::Solution::damping),
                  errors(results.excitation, &bem::Solution::excitation)};
    raise_to_self_checks(levels.own(), results, bars);
    return bars;
}

}  // namespace

std::optional<Accuracy> estimate_errors(Levels& levels, Results& results) {
    const Level& own = levels.own();
    const int wanted = std::min(static_cast<int>(results.omega.size()), most_frequencies);
    const int enough = std::min(wanted, enough_frequencies);
    const double budget = std::max(share_of_work * own.work(results.omega.size()), free_work);
    const Level* coarser = levels.find(0.5);
    if (coarser && !is_fit_to_compare(*coarser, own)) coarser = nullptr;
    const double lost = coarser ? lost_volume(*coarser, own) : 0;

    const double refinement = 1 + levels.family().step();
    const double each = frequency_work(square(refinement) * own.prepared.surface.size(), own.prepared.symmetry.order());
    std::optional<Accuracy> bars;
    // A small mesh's coarser twin is too crude to go by, and its finer one costs next to nothing.
    if (coarser && (wanted + 2) * each > free_work) {
        bars = compare_with(coarser, std::clamp(coarser->affordable(budget), enough, wanted), lost, levels, results);
    }
    if (bars || each > std::max(budget, last_resort_work)) return bars;

    const int fewest = std::min(wanted, 3 * each <= last_resort_work ? 3 : 1);
    const int count = static_cast<int>(std::clamp<double>(budget / each - 2, fewest, wanted));
    bars = compare_with(levels.find(refinement), count, lost, levels, results);
    if (!bars) return compare_with(coarser, wanted, lost, levels, results);
    if (!coarser && levels.family().subdivides()) {
        results.notes.emplace_back(
            "The error bars come from cutting up the panels, so they leave out the difference between the facets and a "
            "curved hull.");
    }
    if (count < enough) {
        results.notes.push_back(fmt::format(
            "A second mesh was affordable at only {} of the frequencies, so the error bars at the others are rough.",
            count));
    }
    return bars;
}

}  // namespace havelock::analysis
