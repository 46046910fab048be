#include "havelock/sea/distributions.hpp"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/require.hpp"

namespace havelock::sea {

double HeightDistribution::density(double height) const {
    return height <= 0 ? 0 : shape / scale * std::pow(height / scale, shape - 1) * exceedance(height);
}

double HeightDistribution::exceedance(double height) const {
    return height <= 0 ? 1 : std::exp(-std::pow(height / scale, shape));
}

double HeightDistribution::exceeded_by(double probability) const {
    require_between("the probability", probability, 1e-300, 1);
    return scale * std::pow(std::abs(std::log(probability)), 1 / shape);
}

double HeightDistribution::mean_of_highest(double fraction) const {
    require_between("the fraction of the waves", fraction, 1e-12, 1);
    return scale * boost::math::tgamma(1 + 1 / shape, std::abs(std::log(fraction))) / fraction;
}

double HeightDistribution::most_probable_largest(double count) const {
    require_between("the number of waves", count, 1, 1e15);
    // Among very few waves the asymptote falls below the mode of a single one.
    return scale * std::pow(std::max(std::log(count), 1 - 1 / shape), 1 / shape);
}

double HeightDistribution::expected_largest(double count) const {
    require_between("the number of waves", count, 1, 1e15);
    // ∫ P(largest > h) dh by the midpoint rule, which converges fast because both ends are flat.
    constexpr int steps = 400;
    const double step = std::pow(std::log(count) + 30, 1 / shape) / steps;
    double sum = 0;
    for (int i = 0; i < steps; ++i)
        sum -= std::expm1(count * std::log1p(-std::exp(-std::pow((i + 0.5) * step, shape))));
    return scale * sum * step;
}

double HeightDistribution::largest_quantile(double count, double probability) const {
    require_between("the number of waves", count, 1, 1e15);
    require_between("the probability", probability, 1e-9, 1 - 1e-9);
    return exceeded_by(-std::expm1(std::log(probability) / count));
}

HeightDistribution rayleigh_amplitudes(double standard_deviation) { return {std::sqrt(2.0) * standard_deviation, 2}; }

HeightDistribution rayleigh_heights(double mean_height) { return glukhovsky_heights(mean_height, infinity); }

HeightDistribution glukhovsky_heights(double mean_height, double depth) {
    require_positive("the mean height", mean_height, " m");
    if (!(depth >= 2 * mean_height))
        throw InputError(
            {},
            "the mean height is {:.3g} m in a depth of {:g} m, but waves break before it reaches half the depth; "
            "lower the height or deepen the water",
            mean_height, depth);
    const double relative = mean_height / depth;
    const double shape = 2 / (1 - relative);
    return {mean_height * std::pow(4 / pi * (1 + relative / std::sqrt(2 * pi)), 1 / shape), shape};
}

double period_density(double tau, double bandwidth) {
    require_positive("the bandwidth", bandwidth);
    return square(bandwidth) / (2 * std::pow(square(bandwidth) + square(tau - 1), 1.5));
}

double joint_density(double x, double tau, double bandwidth) {
    require_positive("the bandwidth", bandwidth);
    return pi * x * x / (4 * bandwidth) * std::exp(-pi / 4 * x * x * (1 + square((tau - 1) / bandwidth)));
}

}  // namespace havelock::sea
