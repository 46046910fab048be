#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"
#include "havelock/core/require.hpp"
#include "havelock/waves/shoaling.hpp"

namespace havelock::waves {
namespace {

/// exp(−iπ/4)/√2 ∫ exp(iπt²/2) dt from −∞ to σ: it rises from 0 in the shadow to 1 in the open.
Complex fresnel_transition(double sigma) {
    // Along t = |σ| + s exp(iπ/4) the tail of the integral decays instead of oscillating.
    const double start = std::abs(sigma);
    const Complex rate = pi * start * std::polar(1.0, 3 * pi / 4);
    Complex tail = 0;
    for (const auto& [s, weight] : gauss_nodes(5, 0, std::min(5.0, 15 / start), 32)) {
        tail += weight * std::exp(rate * s - pi * s * s / 2);
    }
    tail *= std::polar(std::sqrt(0.5), pi * start * start / 2);
    return sigma < 0 ? tail : 1.0 - tail;
}

}  // namespace

double diffraction_coefficient(double x, double y, double heading) {
    require_finite("x", x, " wavelengths");
    require_finite("y", y, " wavelengths");
    require_between("the angle between the waves and the breakwater", heading, 0, 180, "°");
    const double kr = 2 * pi * std::hypot(x, y);
    const double azimuth = y < 0 ? std::atan2(y, x) + 2 * pi : std::atan2(std::abs(y), x);
    const double reach = 2 * std::sqrt(kr / pi);
    const auto part = [&](double angle, double side) {
        return fresnel_transition(side * reach * std::sin(angle / 2)) * std::polar(1.0, kr * std::cos(angle));
    };
    const Complex incident = part(azimuth - radians(heading), 1);
    const Complex reflected = part(azimuth + radians(heading), -1);
    return std::abs(incident + reflected);
}

}  // namespace havelock::waves
