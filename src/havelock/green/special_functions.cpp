#include "havelock/green/special_functions.hpp"

#include <boost/math/special_functions/bessel.hpp>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"

namespace havelock::green {
namespace {

using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

// Past this the asymptotic series of H₀ − Y₀ reaches 1e-14.
constexpr double asymptotic_start = 32;
// Up to this the power series of H₀ loses less than two digits.
constexpr double power_series_end = 6;

// DLMF 11.2.1
double struve_power_series(double x) {
    double term = x;
    double sum = x;
    for (int odd = 3; std::abs(term) > 1e-17 * x; odd += 2) {
        term *= -square(x / odd);
        sum += term;
    }
    return 2 / pi * sum;
}

// DLMF 11.5.1: H₀(x) = (2/π) ∫ sin(x cos θ) dθ over a quarter turn.
double struve_integral(double x) {
    static const QuadratureRule rule = [] {
        QuadratureRule cosines = gauss_legendre(36);
        for (double& node : cosines.nodes) node = std::cos(pi / 4 * (node + 1));
        return cosines;
    }();
    double sum = 0;
    for (std::size_t i = 0; i < rule.nodes.size(); ++i) sum += rule.weights[i] * std::sin(x * rule.nodes[i]);
    return sum / 2;
}

// DLMF 11.6.1
double struve_asymptotic_series(double x) {
    double term = 1 / x;
    double sum = term;
    for (int odd = 1; odd < asymptotic_start && std::abs(term) > 1e-17 * sum; odd += 2) {
        term *= -square(odd / x);
        sum += term;
    }
    return 2 / pi * sum;
}

double bessel_y0(double x) { return boost::math::cyl_neumann(0, x, InDouble()); }

}  // namespace

double bessel_j0(double x) { return boost::math::cyl_bessel_j(0, x, InDouble()); }

double bessel_k0(double x) { return boost::math::cyl_bessel_k(0, x, InDouble()); }

double struve_h0(double x) {
    if (x < power_series_end) return struve_power_series(x);
    return x < asymptotic_start ? struve_integral(x) : struve_asymptotic_series(x) + bessel_y0(x);
}

double struve_less_neumann(double x) {
    return x < asymptotic_start ? struve_h0(x) - bessel_y0(x) : struve_asymptotic_series(x);
}

}  // namespace havelock::green
