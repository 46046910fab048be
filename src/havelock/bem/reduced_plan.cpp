#include "havelock/bem/reduced_plan.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/bem/reduced_model.hpp"
#include "havelock/bem/snapshot.hpp"

namespace havelock::bem {
namespace {

using namespace nanoseconds;

/// The estimates are good to a third or so, and a model must still win then.
constexpr double largest_share_of_plain = 0.65;
/// Below this a sweep is over before anyone could notice the gain.
constexpr double least_plain = 4e8;
constexpr std::size_t fewest_frequencies = 10;

class Costs {
public:
    explicit Costs(const Problem& problem)
        : problem_(problem),
          panels_(problem.surface.size()),
          problems_(problem.modes() + static_cast<double>(problem.headings.size())),
          full_(FullSolution::choose(problem)),
          reduced_basis_(basis_of(problem, has_real_blocks(problem.symmetry))) {}

    /// Of a frequency that is solved in full, without the sums that every method makes.
    double plain() const { return full_.cost(problems_); }

    /// K times the radius of the largest panel near the surface.
    double coarseness(double omega) const {
        double radius = 0;
        for (const mesh::Panel& panel : problem_.surface.panels) {
            if (-panel.centroid.z < 2 * panel.radius) radius = std::max(radius, panel.radius);
        }
        return radius * square(omega) / problem_.water.gravity;
    }

    struct Reduced {
        double once = 0;
        double each = 0;
        ReductionPlan plan;
    };

    Reduced reduced(double highest) const {
        const mesh::SymmetryGroup& group = has_real_blocks(problem_.symmetry) ? problem_.symmetry : no_symmetry_;
        const double order = reduced_basis_.order();
        const bool potential = problem_.formulation == Formulation::potential;
        const int headings = snapshot_headings(problem_, highest);
        const double functions = (potential ? 1.5 : 1) * (5.5 * headings + 5 * problem_.modes());
        double directions = 0;
        const green::CausalRule rule = causal_rule(problem_, highest);
        for (const auto& node : rule.nodes()) directions += std::ssize(sector_directions(group, node.directions));

        // A column of all panels, to or from the subspace.
        double transfer = panels_ * pass_over_entry;
        double columns = 0;
        double stored = 0;
        Reduced cost;
        for (const SymmetryBasis::Block& block : reduced_basis_.blocks()) {
            const double d = block.dimension;
            const double size = std::min<double>(block.size(), functions * d / order + 10);
            const double waves = 2 * d * directions;
            transfer += 2 * real_term * d * block.size() * size;
            columns = std::max(columns, size / (2 * d));
            cost.each += real_term * size * waves * (1.4 * size + 8 * d * problem_.modes()) +
                         complex_term * size * size * (size / 2 + 3 * d * problems_);
            stored += size * (2.0 * block.size() + 3 * waves + 20 * size);
            cost.plan.per_frequency += static_cast<std::size_t>(sizeof(float) * size * (waves + 8 * size));
        }
        cost.each += 32 * panels_ * (1.5 * green_pair + complex_term * problems_) + (2 * problems_ + 6) * transfer;

        constexpr double snapshots = 5;
        const double anchors = std::max(4.0, 1.5 + 9 * coarseness(highest));
        const double sector = std::ssize(sector_directions(group, headings));
        const double snapshot_problems = problem_.modes() + 0.7 * sector;
        cost.once =
            snapshots * ((potential ? 1.7 : 1.1) * full_.cost(snapshot_problems) + 12 * snapshot_problems * transfer) +
            anchors * (full_.assembly() + columns * (2 * full_.product() + 4 * transfer)) + 3 * directions * transfer +
            2 * snapshots * (cost.each + green_tables);
        cost.plan.shared = static_cast<std::size_t>(sizeof(float) * stored);
        cost.plan.per_frequency += bytes_of_problems(
            problem_.surface.size(),
            static_cast<std::size_t>(std::max(0.0, sector - std::ssize(problem_.headings)) + 0.1 * problems_));
        return cost;
    }

private:
    const Problem& problem_;
    mesh::SymmetryGroup no_symmetry_;
    double panels_;
    double problems_;
    FullSolution full_;
    SymmetryBasis reduced_basis_;
};

}  // namespace

ReductionPlan plan_reduction(const Problem& problem, std::span<const double> omega, double share_solved) {
    const bool asked = problem.method == Method::reduced;
    if (problem.precision != Precision::automatic || omega.empty() ||
        !(asked || (problem.method == Method::automatic && omega.size() >= fewest_frequencies))) {
        return {};
    }
    // The cost of a model grows fast with the hull's length in waves, so the shortest may be better left out.
    constexpr std::size_t choices = 16;
    constexpr int most_headings = 400;
    constexpr double coarsest = 1.5;
    const Costs costs(problem);
    ReductionPlan best;
    double best_saving = 0;
    for (std::size_t choice = choices; choice > 0; --choice) {
        const std::size_t count = (omega.size() * choice + choices - 1) / choices;
        if (snapshot_headings(problem, omega[count - 1]) > most_headings) continue;
        if (!asked && costs.coarseness(omega[count - 1]) > coarsest) continue;
        Costs::Reduced reduced = costs.reduced(omega[count - 1]);
        reduced.plan.frequencies = count;
        const double plain = share_solved * count * costs.plain();
        const double cost = reduced.once + share_solved * count * reduced.each;
        if (asked) return reduced.plan;
        if (plain < least_plain || cost > largest_share_of_plain * plain || plain - cost < best_saving) continue;
        best = reduced.plan;
        best_saving = plain - cost;
    }
    return best;
}

}  // namespace havelock::bem
