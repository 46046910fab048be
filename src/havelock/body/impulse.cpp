#include "havelock/body/impulse.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::body {
namespace {

double sin_over_argument(double x) { return x == 0 ? 1 : std::sin(x) / x; }

/// The weight of each frequency's value in ∫ B cos ωt dω. By parts, that is B sin(ωt)/t at the end, less for each
/// interval its rise in B times the mean of sin(ωt)/t over it.
std::vector<double> cosine_weights(std::span<const double> omega, double t) {
    std::vector<double> weights(omega.size());
    for (std::size_t w = 0; w < omega.size(); ++w) {
        const double low = w == 0 ? 0 : omega[w - 1];
        const double middle = (low + omega[w]) / 2;
        const double mean = middle * sin_over_argument(middle * t) * sin_over_argument((omega[w] - middle) * t);
        weights[w] -= mean;
        if (w > 0) weights[w - 1] += mean;
    }
    weights.back() += omega.back() * sin_over_argument(omega.back() * t);
    return weights;
}

/// PV∫ B(ν) / (ν − pole) dν up to the last frequency. Where the pole is a node, its logarithms cancel between the two
/// intervals that meet there.
double cauchy_integral(std::span<const double> omega, std::span<const double> damping, double pole) {
    const auto log_distance = [&](double nu) { return nu == pole ? 0 : std::log(std::abs(nu - pole)); };
    double sum = 0;
    for (std::size_t w = 0; w < omega.size(); ++w) {
        const double low = w == 0 ? 0 : omega[w - 1];
        const double rise = damping[w] - (w == 0 ? 0 : damping[w - 1]);
        const double at_pole = damping[w] + rise * (pole - omega[w]) / (omega[w] - low);
        sum += rise + at_pole * (log_distance(omega[w]) - log_distance(low));
    }
    return sum;
}

}  // namespace

std::vector<double> impulse_times(std::span<const double> omega, int most_times) {
    std::vector<double> steps;
    for (std::size_t w = 1; w < omega.size(); ++w) steps.push_back(omega[w] - omega[w - 1]);
    std::ranges::sort(steps);
    const double duration = pi / steps[steps.size() / 2];
    const double interval = pi / (4 * omega.back());
    std::vector<double> times(static_cast<int>(std::min<double>(most_times, std::round(duration / interval) + 1)));
    for (std::size_t n = 0; n < times.size(); ++n) times[n] = n * interval;
    return times;
}

Array<double, 3> impulse_response(std::span<const double> omega, const Array<double, 3>& damping,
                                  std::span<const double> times) {
    Array<double, 3> response(times.size(), damping.extent(1), damping.extent(2));
    for (int n = 0; n < response.extent(0); ++n) {
        const std::vector<double> weights = cosine_weights(omega, times[n]);
        const std::span<double> sum = response.slice(n);
        for (int w = 0; w < damping.extent(0); ++w) {
            const std::span<const double> values = damping.slice(w);
            for (std::size_t e = 0; e < sum.size(); ++e) sum[e] += 2 / pi * weights[w] * values[e];
        }
    }
    return response;
}

double added_mass_from_damping(std::span<const double> omega, std::span<const double> damping, double at) {
    const double inside = (cauchy_integral(omega, damping, at) - cauchy_integral(omega, damping, -at)) / (2 * at);
    const double x = square(at / omega.back());
    const double tail_shape = x < 1e-4 ? 0.25 : -(std::log1p(-x) + x) / (2 * x * x);
    return 2 / pi * (inside + damping.back() / omega.back() * tail_shape);
}

}  // namespace havelock::body
