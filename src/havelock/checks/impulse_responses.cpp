#include <algorithm>

#include "havelock/body/impulse.hpp"
#include "havelock/checks/checks.hpp"
#include "havelock/model/mode_scales.hpp"

namespace havelock::checks {
namespace {

constexpr double ogilvie_limit = 0.05;
constexpr std::size_t fewest_impulse_frequencies = 5;
constexpr int most_impulse_times = 1001;
constexpr int most_impulse_values = 2'000'000;
constexpr double lost_tail_limit = 0.02;

/// Whether the frequencies follow a damping curve closely from its start until it has mostly died away.
bool covers_curve(const std::vector<double>& damping, double peak) {
    double largest_step = std::abs(damping.front());
    for (std::size_t w = 1; w < damping.size(); ++w) {
        largest_step = std::max(largest_step, std::abs(damping[w] - damping[w - 1]));
    }
    return largest_step <= 0.35 * peak && std::abs(damping.back()) <= 0.5 * peak;
}

/// Each frequency gives an estimate of A(∞). The median ignores those beside a narrow peak.
double ogilvie_estimate(const Results& results, const std::vector<double>& damping, int mode) {
    std::vector<double> estimates;
    const int usable = 3 * static_cast<int>(damping.size()) / 4;
    for (int w = 0; w < usable; w += 1 + usable / 16) {
        estimates.push_back(results.added_mass(w, mode, mode) -
                            body::added_mass_from_damping(results.omega, damping, results.omega[w]));
    }
    std::ranges::sort(estimates);
    return estimates[estimates.size() / 2];
}

/// The modes that radiate: the damping of the others is rounding noise.
std::vector<int> radiating_modes(const Results& results, const std::vector<double>& peaks) {
    const std::vector<double> scales = model::mode_scales(peaks, results, 2, 1e-3);
    std::vector<int> modes;
    for (int i = 0; i < std::ssize(peaks); ++i) {
        if (peaks[i] >= scales[i]) modes.push_back(i);
    }
    return modes;
}

std::vector<double> damping_peaks(const Results& results) {
    return model::mode_peaks(results, [&](int w, int i) { return std::abs(results.damping(w, i, i)); });
}

/// Says so if the responses stop before `times` do, and warns if a mode's own response is still ringing there.
void report_lost_tail(Results& results, std::span<const double> times) {
    const std::vector<int> modes = radiating_modes(results, damping_peaks(results));
    Array<double, 3> diagonal(results.omega.size(), modes.size(), 1);
    for (int w = 0; w < diagonal.extent(0); ++w) {
        for (int m = 0; m < diagonal.extent(1); ++m) diagonal(w, m, 0) = results.damping(w, modes[m], modes[m]);
    }
    const int kept = static_cast<int>(results.impulse_time.size());
    const Array<double, 3> whole = body::impulse_response(results.omega, diagonal, times);
    Worst lost;
    for (int m = 0; m < whole.extent(1); ++m) {
        // With positive damping a response is largest at the start.
        for (int n = kept; n < whole.extent(0); ++n)
            lost.offer({.value = std::abs(whole(n, m, 0) / whole(0, m, 0)), .i = modes[m]});
    }
    const std::string cut = fmt::format(
        "impulse responses end at {:.3g} s, after {} steps, to keep the results of {} modes small, though the "
        "frequencies resolve longer ones",
        results.impulse_time.back(), kept, results.damping.extent(1));
    if (lost.value <= lost_tail_limit) {
        results.notes.push_back(fmt::format("The {}. Each mode's own response has died away by then.", cut));
        return;
    }
    results.warnings.push_back(
        {"impulse_cut_short",
         fmt::format(
             "the {}; that in {} still reaches {:.3g} % of its peak afterwards (limit {:g} %); for a simulation "
             "in time, compute K(t) = 2/π ∫ B(ω) cos ωt dω from the damping, for the pairs of modes that matter",
             cut, results.dofs[lost.i], 100 * lost.value, 100 * lost_tail_limit)});
}

void check_ogilvie(Results& results) {
    const auto mass = [&](int w, int i) { return std::abs(results.added_mass(w, i, i)); };
    const std::vector<double> mass_scales = model::mode_scales(model::mode_peaks(results, mass), results, 2, 1e-2);
    const std::vector<double> peaks = damping_peaks(results);

    Worst worst;
    bool checked = false;
    std::vector<int> uncovered;
    for (const int i : radiating_modes(results, peaks)) {
        std::vector<double> curve(results.omega.size());
        for (int w = 0; w < std::ssize(curve); ++w) curve[w] = results.damping(w, i, i);
        if (!covers_curve(curve, peaks[i])) {
            uncovered.push_back(i);
        } else if (!results.added_mass_infinite.empty()) {
            const double difference = ogilvie_estimate(results, curve, i) - results.added_mass_infinite(i, i);
            worst.offer({.value = std::abs(difference) / mass_scales[i], .i = i});
            checked = true;
        }
    }
    if (!uncovered.empty()) {
        results.notes.push_back(fmt::format(
            "The impulse responses are rough in {}{}: they need closely spaced frequencies, from near zero until the "
            "damping has died away. WEC-Sim rebuilds the added mass at ω = ∞ from them, so it needs the higher "
            "frequencies too.",
            results.dofs[uncovered.front()],
            uncovered.size() > 1 ? fmt::format(" and {} more", uncovered.size() - 1) : ""));
    }
    if (!checked) return;
    add_check(results,
              {"ogilvie", "Added mass at ω = ∞ against Ogilvie's relation, over the peak added mass", worst.value,
               ogilvie_limit},
              fmt::format("the added mass in {} at ω = ∞ differs from Ogilvie's relation by {:.3g} % of the peak added "
                          "mass (limit {:g} %), so the impulse response is in doubt",
                          results.dofs[worst.i], 100 * worst.value, 100 * ogilvie_limit),
              "solve more closely spaced and higher frequencies, on panels that resolve them");
}

}  // namespace

void add_impulse_responses(Results& results) {
    if (results.omega.size() < fewest_impulse_frequencies) return;
    const int entries = static_cast<int>(results.damping.slice(0).size());
    const int most_times = std::clamp(most_impulse_values / entries, 2, most_impulse_times);
    // Far enough past the end to see what is left out.
    const std::vector<double> times = body::impulse_times(results.omega, most_times + most_impulse_times);
    results.impulse_time.assign(times.begin(), times.begin() + std::min<std::ptrdiff_t>(most_times, std::ssize(times)));
    results.impulse_response = body::impulse_response(results.omega, results.damping, results.impulse_time);
    if (results.impulse_time.size() < times.size()) report_lost_tail(results, times);
    check_ogilvie(results);
}

}  // namespace havelock::checks
