#include "havelock/waves/fourier_field.hpp"

#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::waves {

HarmonicSequence::HarmonicSequence(double x, double z, double depth)
    : first_{std::exp(z), std::exp(-z - 2 * depth), std::exp(-2 * depth), std::cos(x), std::sin(x)} {}

Harmonic HarmonicSequence::next() {
    // Products that would become subnormal are dropped, since arithmetic on them is slow.
    const auto times = [](double a, double b) { return a < 1e-100 ? 0 : a * b; };
    power_ = {times(power_.direct, first_.direct), times(power_.image, first_.image), times(power_.bed, first_.bed),
              power_.cos * first_.cos - power_.sin * first_.sin, power_.sin * first_.cos + power_.cos * first_.sin};
    const double scale = 1 / (1 + power_.bed);
    return {(power_.direct - power_.image) * scale, (power_.direct + power_.image) * scale, power_.cos, power_.sin};
}

FourierSeries::Point FourierSeries::at(double x, double z) const {
    Point point{.psi = -speed * z, .u = -speed};
    HarmonicSequence harmonics(x, z, depth);
    for (int j = 1; j <= std::ssize(coefficients); ++j) {
        const Harmonic term = harmonics.next();
        const double b = coefficients[j - 1];
        point.psi += b * term.sinh * term.cos;
        point.u += j * b * term.cosh * term.cos;
        point.w += j * b * term.sinh * term.sin;
        point.du_dz += j * j * b * term.sinh * term.cos;
        point.dw_dz += j * j * b * term.cosh * term.sin;
    }
    return point;
}

double FourierSeries::streamline(double x, double guess) const {
    double z = guess;
    for (int iteration = 0; iteration < 8; ++iteration) {
        const Point point = at(x, z);
        const double step = (flux - point.psi) / point.u;
        z += step;
        if (std::abs(step) < 1e-8 * std::abs(coefficients[0])) break;
    }
    return z;
}

MeanSpeeds FourierSeries::mean_speeds(double k, double gravity) const {
    const double unit = std::sqrt(gravity / k);
    return {unit * speed, unit * (speed - flux / depth)};
}

FourierField::FourierField(const FourierSeries& series, double k, const WaveInput& input)
    : SteadyField(input.water, 2 * pi / k, series.mean_speeds(k, input.water.gravity).celerity(input),
                  series.bernoulli * input.water.gravity / k),
      series_(series),
      k_(k),
      unit_speed_(std::sqrt(input.water.gravity / k)) {}

double FourierField::surface(double x) const { return scaled_surface(std::abs(std::remainder(k_ * x, 2 * pi))) / k_; }

SteadyField::Velocity FourierField::velocity(double x, double z) const {
    const FourierSeries::Point point = series_.at(k_ * x, k_ * z);
    const double unit_rate = unit_speed_ * k_;
    return {unit_speed_ * point.u, unit_speed_ * point.w, -unit_rate * point.dw_dz, unit_rate * point.du_dz};
}

}  // namespace havelock::waves
