#include "havelock/bem/reduced_training.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "havelock/bem/peaks.hpp"
#include "havelock/bem/reduced_equations.hpp"
#include "havelock/bem/snapshot.hpp"

namespace havelock::bem {
namespace {

/// Where the snapshots are taken, as parts of the range: closer where the waves are short.
constexpr std::array snapshot_places{1.0, 0.87, 0.7, 0.2, 0.47, 0.94, 0.6, 0.79, 0.33, 0.08};
constexpr std::size_t first_snapshots = 4;
constexpr std::size_t first_anchors = 4;
constexpr std::size_t most_anchors = 16;
constexpr int most_idle_anchors = 2;
/// Differences from the snapshots, in parts of each curve's peak.
constexpr double aimed_error = 5e-5;
constexpr double largest_error = 2e-4;

struct Misfit {
    double results = 0;
    double matrix = 0;  ///< As `ReducedModel::matrix_error`.
};

class Trainer {
public:
    Trainer(const Discretisation& discretisation, std::span<const double> omega, const Work& work, int at_once)
        : discretisation_(discretisation),
          omega_(omega),
          lowest_(std::min(omega.front(), 0.8 * omega.back())),
          work_(work),
          at_once_(at_once),
          subspace_(discretisation.problem),
          peaks_(discretisation.modes(), discretisation.problem.water) {
        add_modes(subspace_, discretisation, work.threads);
    }

    std::unique_ptr<ReducedModel> run() {
        if (!take_first_snapshots()) return nullptr;
        constexpr int enlargements = 2;
        for (int round = 0;; ++round) {
            auto model = std::make_unique<ReducedModel>(discretisation_, subspace_, lowest_, omega_.back(), work_);
            if (!anchor(*model)) return nullptr;
            const std::vector<double> poor = round < enlargements ? poor_frequencies(*model) : std::vector<double>{};
            if (poor.empty() || !take_snapshots(poor)) return model;
        }
    }

private:
    void share(std::size_t count, const std::function<void(int, const Work&)>& task) const {
        const int at_once = std::min(at_once_, static_cast<int>(count));
        nested_parallel_for(static_cast<int>(count), {at_once, work_.cancelled}, work_.threads / at_once, task);
    }

    /// Until one adds little that is new.
    bool take_first_snapshots() {
        std::vector<double> omega;
        omega.reserve(snapshot_places.size());
        for (const double place : snapshot_places) omega.push_back(std::lerp(lowest_, omega_.back(), place));
        if (!take_snapshots(std::span(omega).first(first_snapshots))) return false;
        for (std::size_t n = first_snapshots; n < omega.size() && novelty_ > (n == first_snapshots ? 0.01 : 0.06);
             ++n) {
            if (!take_snapshots(std::span(omega).subspan(n, 1))) return false;
        }
        return true;
    }

    bool take_snapshots(std::span<const double> omega) {
        for (std::size_t first = 0; first < omega.size(); first += at_once_) {
            std::vector<Snapshot> batch(std::min<std::size_t>(at_once_, omega.size() - first));
            share(batch.size(), [&](int n, const Work& work) {
                batch[n] = take_snapshot(discretisation_, subspace_.group(), omega[first + n], work);
            });
            for (Snapshot& snapshot : batch) {
                if (!snapshot.attempt.converged) return false;
                novelty_ = move_functions(snapshot, subspace_, work_.threads);
                peaks_.add(snapshot.attempt.solution);
                snapshots_.push_back(std::move(snapshot));
            }
        }
        return true;
    }

    /// The subspace holds the snapshots, so what the model misses of them is the error of its interpolation. Panels
    /// that are large for the waves need more anchors, since their near corrections are less smooth in frequency.
    bool anchor(ReducedModel& model) const {
        const auto frequency = [&](double place) {
            return std::sqrt(std::lerp(square(lowest_), square(omega_.back()), place));
        };
        std::vector<double> places(first_anchors);
        std::vector<ReducedModel::Anchor> anchors(first_anchors);
        share(first_anchors, [&](int a, const Work& work) {
            places[a] = (1 + std::cos(pi * (a + 0.5) / first_anchors)) / 2;
            anchors[a] = model.make_anchor(frequency(places[a]), work);
        });
        for (ReducedModel::Anchor& anchor : anchors) model.add(std::move(anchor));
        Misfit misfit = misfit_at_snapshots(model);
        int idle = 0;
        for (bool settled = misfit.results <= aimed_error; !settled && places.size() < most_anchors;) {
            const double omega = frequency(places.emplace_back(leja_point(places)));
            const Problems problems{omega, snapshots_.front().headings};
            const Attempt before = solve_reduced(model, problems, work_);
            model.add(model.make_anchor(omega, work_));
            const double change = difference(before, solve_reduced(model, problems, work_));
            if (change > largest_error && places.size() < most_anchors) continue;
            const double earlier = std::exchange(misfit, misfit_at_snapshots(model)).results;
            // Anchors do nothing for a misfit that comes from rounding, as on a thin plate.
            idle = misfit.results > 0.7 * earlier && change < misfit.results / 2 ? idle + 1 : 0;
            settled =
                idle == most_idle_anchors || misfit.results <= (change <= aimed_error ? largest_error : aimed_error);
        }
        model.set_matrix_error(misfit.matrix);
        return misfit.results <= largest_error;
    }

    double difference(const Attempt& a, const Attempt& b) const {
        return a.converged && b.converged ? peaks_.difference(a.solution, b.solution) : infinity;
    }

    /// Where in [0, 1] the error of interpolation between `places` is largest.
    static double leja_point(const std::vector<double>& places) {
        constexpr int steps = 200;
        std::pair<double, double> best;
        for (int step = 0; step <= steps; ++step) {
            const double x = static_cast<double>(step) / steps;
            double product = 1;
            for (const double place : places) product *= std::abs(x - place);
            best = std::max(best, {product, x});
        }
        return best.second;
    }

    Misfit misfit_at_snapshots(const ReducedModel& model) const {
        std::vector<Misfit> misfits(snapshots_.size());
        share(misfits.size(), [&](int n, const Work& work) {
            const Snapshot& snapshot = snapshots_[n];
            const Attempt attempt = solve_reduced(model, {snapshot.attempt.solution.omega, snapshot.headings}, work);
            const double error = difference(attempt, snapshot.attempt);
            misfits[n] = {error, error / attempt.sensitivity};
        });
        return {std::ranges::max(misfits, {}, &Misfit::results).results,
                std::ranges::max(misfits, {}, &Misfit::matrix).matrix};
    }

    /// Midway between snapshots, where the subspace fails its check; none unless enlarging it costs less than solving
    /// the frequencies round them in full.
    std::vector<double> poor_frequencies(const ReducedModel& model) const {
        constexpr int frequencies_worth_a_model = 12;
        std::vector<double> edges{lowest_};
        for (const Snapshot& snapshot : snapshots_) edges.push_back(snapshot.attempt.solution.omega);
        std::ranges::sort(edges);
        std::vector<char> fails(snapshots_.size());
        share(fails.size(), [&](int n, const Work& work) {
            const double omega = (edges[n] + edges[n + 1]) / 2;
            const Attempt attempt = solve_reduced(model, {omega, discretisation_.problem.headings}, work);
            fails[n] = static_cast<char>(attempt.solution.added_mass.empty());
        });
        std::vector<double> poor;
        std::ptrdiff_t affected = 0;
        for (std::size_t n = 0; n < fails.size(); ++n) {
            if (fails[n] == 0) continue;
            poor.push_back((edges[n] + edges[n + 1]) / 2);
            affected += std::ranges::upper_bound(omega_, edges[n + 1]) - std::ranges::upper_bound(omega_, edges[n]);
        }
        if (affected < frequencies_worth_a_model + std::ssize(poor)) poor.clear();
        return poor;
    }

    const Discretisation& discretisation_;
    std::span<const double> omega_;
    double lowest_;
    Work work_;
    int at_once_;
    Subspace subspace_;
    Peaks peaks_;
    std::vector<Snapshot> snapshots_;
    double novelty_ = 0;  ///< How far the last snapshot was from the subspace.
};

}  // namespace

std::unique_ptr<ReducedModel> train_model(const Discretisation& discretisation, std::span<const double> omega,
                                          const Work& work, int at_once) {
    return Trainer(discretisation, omega, work, at_once).run();
}

}  // namespace havelock::bem
