#pragma once

#include <optional>
#include <vector>

#include "havelock/waves/fourier_field.hpp"

namespace havelock::waves {

/// A stream-function wave on its way to the answer, in units where g = k = 1.
struct Collocation {
    FourierSeries series;
    double k = 0;                 ///< rad/m
    std::vector<double> surface;  ///< At 2N + 1 evenly spaced points from the crest to the trough, for order N.

    int order() const { return static_cast<int>(series.coefficients.size()); }
    /// The surface at any phase from 0 to π.
    double surface_at(double phase) const;
    /// The same wave, ready to be solved at another order.
    Collocation with_order(int order) const;
    /// The largest error of Bernoulli's equation on the surface between the points, over the wave height.
    double error_between_points() const;
};

/// Solves the surface conditions for the wave `input` by Newton's method, or gives nothing if that strays.
std::optional<Collocation> solve_collocation(const WaveInput& input, Collocation start);

}  // namespace havelock::waves
