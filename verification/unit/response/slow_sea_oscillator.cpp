#include <cmath>

#include "unit/response/sea_oscillator.hpp"

std::vector<double> QuadraticOscillator::integrate(const std::vector<double>& force, const std::vector<double>& flow,
                                                   double sample_step) const {
    const auto acceleration = [&](std::size_t i, double x, double v) {
        return (force[i] - damping * v - stiffness * x - quadratic * std::abs(v - flow[i]) * (v - flow[i])) / mass;
    };
    const double h = sample_step;
    std::vector<double> history;
    double x = 0;
    double v = 0;
    for (std::size_t i = 0; i + 2 < force.size(); i += 2) {
        const double a1 = acceleration(i, x, v);
        const double a2 = acceleration(i + 1, x + h * v, v + h * a1);
        const double a3 = acceleration(i + 1, x + h * (v + h * a1), v + h * a2);
        const double a4 = acceleration(i + 2, x + 2 * h * (v + h * a2), v + 2 * h * a3);
        x += 2 * h * (v + h * (a1 + a2 + a3) / 3);
        v += h * (a1 + 2 * a2 + 2 * a3 + a4) / 3;
        history.push_back(x);
    }
    return history;
}
