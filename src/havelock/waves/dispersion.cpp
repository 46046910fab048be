#include "havelock/waves/dispersion.hpp"

#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::waves {

double wavenumber(double omega, const Water& water) {
    const double deep = omega * omega / water.gravity;
    const double y = deep * water.depth;
    if (water.is_deep() || y == 0 || y > 20) return deep;
    // Eckart's estimate is within 5 %, from where Newton's method on x tanh x = y reaches round-off in four steps.
    double x = y / std::sqrt(std::tanh(y));
    for (int step = 0; step < 5; ++step) {
        const double t = std::tanh(x);
        x -= (x * t - y) / (t + x * (1 - t * t));
    }
    return x / water.depth;
}

double angular_frequency(double k, const Water& water) {
    return std::sqrt(water.gravity * k * (water.is_deep() ? 1 : std::tanh(k * water.depth)));
}

double group_velocity(double omega, const Water& water) {
    if (omega == 0) return std::sqrt(water.gravity * water.depth);
    const double k = wavenumber(omega, water);
    const double two_kh = 2 * k * water.depth;
    return omega / (2 * k) * (two_kh > 50 ? 1 : 1 + two_kh / std::sinh(two_kh));
}

double evanescent_wavenumber(double omega, const Water& water, int n) {
    // With kh = nπ − u the relation is u = atan(y / (nπ − u)), whose slope is below 1/π: Newton cannot stray.
    const double y = omega * omega * water.depth / water.gravity;
    double u = 0;
    for (int step = 0; step < 6; ++step) {
        const double x = n * pi - u;
        u -= (u - std::atan(y / x)) / (1 - y / (x * x + y * y));
    }
    return (n * pi - u) / water.depth;
}

}  // namespace havelock::waves
