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

void check_ogilvie(Results& results) {
    const std::vector<double> sizes = model::body_sizes(results);
    const auto mass = [&](int w, int i) { return std::abs(results.added_mass(w, i, i)); };
    const auto damping = [&](int w, int i) { return std::abs(results.damping(w, i, i)); };
    const std::vector<double> mass_scales = model::mode_scales(model::mode_peaks(results, mass), sizes, 2, 1e-2);
    const std::vector<double> peaks = model::mode_peaks(results, damping);
    const std::vector<double> damping_scales = model::mode_scales(peaks, sizes, 2, 1e-3);

    Worst worst;
    bool checked = false;
    std::vector<int> uncovered;
    for (int i = 0; i < std::ssize(peaks); ++i) {
        if (peaks[i] < damping_scales[i]) continue;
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
            "damping has died away.",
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
    results.impulse_time =
        body::impulse_times(results.omega, std::clamp(most_impulse_values / entries, 2, most_impulse_times));
    results.impulse_response = body::impulse_response(results.omega, results.damping, results.impulse_time);
    check_ogilvie(results);
}

}  // namespace havelock::checks
