#pragma once

#include <vector>

/// m ẍ + b ẋ + k x + q |ẋ − u| (ẋ − u) = f, integrated directly.
struct QuadraticOscillator {
    double mass = 0;
    double damping = 0;
    double stiffness = 0;
    double quadratic = 0;

    /// x at every second sample of `force` and `flow` (u), by the classical Runge-Kutta method.
    std::vector<double> integrate(const std::vector<double>& force, const std::vector<double>& flow,
                                  double sample_step) const;
};
