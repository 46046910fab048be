#include "havelock/response/power.hpp"

#include <cmath>
#include <set>

#include "havelock/waves/dispersion.hpp"

namespace havelock::response {

double wave_power(const sea::SeaState& sea, const Water& water) {
    constexpr int bands = 400;
    const double lowest = std::max(sea.frequency_quantile(1e-7), 1e-3);
    const double ratio = std::pow(sea.frequency_quantile(0.9999) / lowest, 1.0 / bands);
    double flux = 0;
    double below = 0;
    for (int band = 1; band <= bands; ++band) {
        const double edge = lowest * std::pow(ratio, band);
        const double variance = sea.variance_below(edge) - below;
        flux += variance * waves::group_velocity(edge / std::sqrt(ratio), water);
        below += variance;
    }
    return water.density * water.gravity * flux;
}

std::vector<double> power_matrix_axis(std::span<const ScatterCell> cells, double ScatterCell::*member) {
    constexpr std::size_t most_values = 40;
    constexpr int steps = 20;
    std::set<double> values;
    for (const ScatterCell& cell : cells) {
        if (cell.*member > 0) values.insert(cell.*member);
    }
    if (values.size() <= most_values) return {values.begin(), values.end()};
    std::vector<double> axis(steps);
    for (int n = 0; n < steps; ++n) axis[n] = std::lerp(*values.begin(), *values.rbegin(), n / (steps - 1.0));
    return axis;
}

}  // namespace havelock::response
