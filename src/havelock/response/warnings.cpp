#include "havelock/response/warnings.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace havelock::response {
namespace {

/// The mode of each motion whose kinetic energy is no mere rounding error beside the largest, with its response.
std::vector<std::pair<int, const ResponseStatistics*>> lively_motions(const SeaModel& model,
                                                                      const SeaStateResults& result) {
    std::vector<std::pair<int, const ResponseStatistics*>> motions;
    for (std::size_t q = 0; q < result.responses.size(); ++q)
        if (result.responses[q].label.kind == ResponseKind::motion)
            motions.emplace_back(model.quantities()[q].index, &result.responses[q]);
    const auto size = [&](const auto& motion) {
        const double slow = motion.second->drift ? motion.second->drift->slow_standard_deviation : 0;
        return std::sqrt(model.results().mass_matrix(motion.first, motion.first)) *
               std::min(motion.second->standard_deviation + slow, 30 * motion.second->standard_deviation);
    };
    double largest = 0;
    for (const auto& motion : motions) largest = std::max(largest, size(motion));
    std::erase_if(motions, [&](const auto& motion) { return size(motion) <= 1e-3 * largest; });
    return motions;
}

/// The solved interval, if any, that hides a peak of the RAO with over a tenth of the response's variance.
std::optional<int> hidden_peak(const SeaModel& model, const std::vector<double>& waves,
                               const ResponseStatistics& response) {
    const std::vector<double>& solved = model.results().omega;
    const std::vector<double>& omega = model.omega();
    const auto gain = [&](std::size_t node) { return waves[node] > 0 ? response.spectrum[node] / waves[node] : 0; };
    std::size_t node = 0;
    for (int w = 1; w < static_cast<int>(solved.size()); ++w) {
        const double at_start = gain(node);
        double peak = 0;
        double variance = 0;
        for (; omega[node] < solved[w]; ++node) {
            peak = std::max(peak, gain(node));
            variance += (response.spectrum[node] + response.spectrum[node + 1]) / 2 * (omega[node + 1] - omega[node]);
        }
        if (peak > 2 * std::max(at_start, gain(node)) && variance > 0.1 * square(response.standard_deviation))
            return w - 1;
    }
    return {};
}

}  // namespace

void add_worst(const SeaFindings& findings, Warnings& warnings) {
    std::set<std::string> done;
    for (const SeaFinding& first : findings) {
        if (!done.insert(first.warning.code).second) continue;
        const SeaFinding* worst = &first;
        std::set<int> seas;
        int count = 0;
        for (const SeaFinding& other : findings) {
            if (other.warning.code != first.warning.code) continue;
            if (other.severity > worst->severity) worst = &other;
            seas.insert(other.sea);
            ++count;
        }
        Warning& warning = warnings.emplace_back(worst->warning);
        if (seas.size() > 1) {
            warning.message += fmt::format(" (the worst of {} seas)", seas.size());
        } else if (count > 1) {
            warning.message += fmt::format(" (the worst of {} modes or bodies)", count);
        }
    }
}

void SeaWarner::warn(const char* code, double severity, const std::string& message) const {
    findings_.push_back({{code, subject_ + ": " + message}, 0, severity});
}

void SeaWarner::check_frequencies(const sea::SeaState& sea) const {
    const std::vector<double>& omega = model_.results().omega;
    const double whole = sea.moments().m0;
    const double below = sea.variance_below(omega.front()) / whole;
    const double above = 1 - sea.variance_below(omega.back()) / whole;
    // Bodies answer long waves far more than short ones.
    if (below > 0.01 || below + above > tolerated_missing_variance)
        warn("sea_frequency_range", 5 * below + above,
             fmt::format("{:.1f} % of the wave variance lies below the solved frequencies and "
                         "{:.1f} % above, and is left out (limits: 1 % "
                         "below, {:g} % in all); solve from {:.2g} to {:.2g} rad/s",
                         100 * below, 100 * above, 100 * tolerated_missing_variance,
                         std::min(omega.front(), 0.95 * sea.frequency_quantile(0.001)),
                         std::max(omega.back(), 1.05 * sea.frequency_quantile(0.98))));

    double mean_step = 0;
    for (std::size_t w = 1; w < omega.size(); ++w)
        mean_step +=
            (omega[w] - omega[w - 1]) * (sea.variance_below(omega[w]) - sea.variance_below(omega[w - 1])) / whole;
    const double limit = 0.2 * 2 * pi / sea.moments().mean_period();
    if (mean_step > limit)
        warn("sea_frequency_step", mean_step / limit,
             fmt::format("the solved frequencies are {:.2g} rad/s apart where the waves are, too far to interpolate "
                         "between; use steps under {:.2g} rad/s",
                         mean_step, limit));

    for (const NaturalPeriod& natural : model_.results().natural_periods) {
        const double resonance = 2 * pi / natural.period;
        if ((resonance < omega.front() || resonance > omega.back()) &&
            sea(resonance) > 0.002 * sea(sea.peak_frequency()))
            warn("sea_resonance_outside", sea(resonance),
                 fmt::format("the resonance of {} at {:.3g} rad/s is within the spectrum but outside the solved "
                             "frequencies; solve beyond it",
                             model_.results().dofs[natural.mode], resonance));
    }
}

void SeaWarner::check_headings(const SeaEnergy& energy) const {
    if (energy.outside_headings > 0.02 * energy.total)
        warn("sea_heading_range", energy.outside_headings / energy.total,
             fmt::format("{:.0f} % of the wave variance (over 2 %) travels in directions that were not solved, and is "
                         "turned to the nearest that was; add those directions to waves.headings",
                         100 * energy.outside_headings / energy.total));
    if (energy.between_headings > 0.25 * energy.total)
        warn(
            "sea_heading_step", energy.between_headings / energy.total,
            fmt::format("{:.0f} % of the wave variance (over 25 %) lies between solved headings more than {:g}° apart; "
                        "add headings between them",
                        100 * energy.between_headings / energy.total, fine_heading_gap));
}

void SeaWarner::check_resonances(const SeaStateResults& result) const {
    const std::vector<double>& omega = model_.results().omega;
    for (const auto& [mode, response] : lively_motions(model_, result))
        if (const std::optional<int> w = hidden_peak(model_, result.responses[0].spectrum, *response))
            warn("sea_resonance_step", model_.results().mass_matrix(mode, mode) * square(response->standard_deviation),
                 fmt::format(
                     "the solved frequencies step over the resonance of {}, between {:.3g} and {:.3g} rad/s. The "
                     "statistics include it, from interpolated coefficients, but the RAOs miss it; add frequencies "
                     "there",
                     response->label.name, omega[*w], omega[*w + 1]));
}

void SeaWarner::check_convergence(bool converged) const {
    if (!converged)
        warn(
            "drag_not_converged", 0,
            "the linearised drag did not settle to 0.1 %; check the drag coefficients, or add a little linear damping");
}

// Unlike motions, drift does not die away in short waves, so a small tail of the spectrum can matter.
void SeaWarner::check_drift_tail(const sea::SeaState& sea, const SeaStateResults& result) const {
    const double highest = model_.results().omega.back();
    const Array<double, 2> tail = share_energy(sea, {highest, 4 * highest}, model_.results().headings).variance;
    std::vector<double> missing(model_.modes());
    for (int h = 0; h < tail.extent(1); ++h) {
        const std::vector<double> force = model_.hydrodynamics().mean_drift(highest, h);
        for (int i = 0; i < model_.modes(); ++i) missing[i] += 2 * tail(0, h) * force[i];
    }
    for (int b = 0; b < std::ssize(model_.results().bodies); ++b) {
        const int i = model::ModeTable::index(b, RigidMode::surge);
        const double found = std::hypot(result.mean_drift_force[i], result.mean_drift_force[i + 1]);
        const double lost = std::hypot(missing[i], missing[i + 1]);
        if (lost > 0.15 * (found + lost))
            warn("sea_drift_range", lost / (found + lost),
                 fmt::format(
                     "waves above {:.3g} rad/s, which are left out, may carry {:.0f} % (over 15 %) of the mean drift "
                     "force on '{}'; solve higher frequencies",
                     highest, 100 * lost / (found + lost), model_.results().bodies[b].name));
    }
}

// The drift coefficients come from the RAOs without drag, which may be far too large at a resonance.
void SeaWarner::check_drift_resonance(const sea::SeaState& sea, const Linearised& state) const {
    const Results& results = model_.results();
    const Array<double, 2> variance = share_energy(sea, cell_edges(results.omega), results.headings).variance;
    double whole = 0;
    double doubtful = 0;
    for (int w = 0; w < variance.extent(0); ++w) {
        for (int h = 0; h < variance.extent(1); ++h) {
            if (variance(w, h) == 0) continue;
            const Array<Complex, 2> damped =
                model_.motions(state, {0, results.omega[w], {model_.load(results.omega[w], h, 0)}});
            double excess = 0;
            double force = 0;
            for (const int i : state.system.free_modes) {
                excess += state.system.mass(i, i) * (std::norm(results.rao(w, h, i)) - 4 * std::norm(damped(0, i)));
                const model::Mode& mode = model_.mechanism().modes()[i];
                if (mode.is_horizontal() && !mode.is_angle())
                    force += variance(w, h) * std::abs(results.mean_drift.bodies(w, h, i));
            }
            whole += force;
            if (excess > 0) doubtful += force;
        }
    }
    if (doubtful > 0.1 * whole)
        warn("sea_drift_resonance", doubtful / whole,
             fmt::format("{:.0f} % (over 10 %) of the mean drift force comes from frequencies where the drag more than "
                         "halves the motion, but the drift coefficients are those without drag; move part of the drag "
                         "into the body's damping",
                         100 * doubtful / whole));
}

void SeaWarner::check_drift(const sea::SeaState& sea, const Linearised& state, const SeaStateResults& result) const {
    check_drift_tail(sea, result);
    if (model_.has_drag()) check_drift_resonance(sea, state);
    const body::MotionSystem& system = state.system;
    for (const auto& [i, response] : lively_motions(model_, result)) {
        if (!response->drift || response->drift->slow_standard_deviation < 0.3 * response->standard_deviation) continue;
        const double mass = system.mass(i, i) + model_.results().added_mass(0, i, i);
        const double omega = std::sqrt(system.stiffness(i, i) / mass);
        const double ratio =
            (system.damping(i, i) + model_.hydrodynamics().radiation(omega).damping[i * model_.modes() + i]) /
            (2 * mass * omega);
        if (ratio < 0.005)
            warn("sea_slow_drift_undamped", -ratio,
                 fmt::format("{} has {:.2f} % of critical damping at its period of {:.3g} s (under 0.5 %), so its "
                             "slow drift is too large; give the body damping, quadratic_damping or members",
                             response->label.name, 100 * std::max(ratio, 0.0), 2 * pi / omega));
    }
}

}  // namespace havelock::response
