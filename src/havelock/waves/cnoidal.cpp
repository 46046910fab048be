// Cnoidal waves, and the solitary wave as their limit m → 1.

#include <boost/math/special_functions/jacobi_elliptic.hpp>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/waves/cnoidal_series.hpp"
#include "havelock/waves/numerics.hpp"
#include "havelock/waves/polynomial.hpp"
#include "havelock/waves/theories.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::waves {
namespace {

struct EllipticParameter {
    double m = 1;
    double quarter_period = infinity;  ///< K(m)
    double mean_of_s = 0;              ///< The mean of m cn².
};

/// From q = −ln(1 − m), which still tells long waves apart after m has rounded to 1.
EllipticParameter elliptic_parameter(double q) {
    const double m = -std::expm1(-q);
    if (q > 22) return {m, q / 2 + std::log(4.0), 1 / (q / 2 + std::log(4.0))};
    // The arithmetic-geometric mean gives K, and 1 − E/K = m/2 + Σ 2ⁿ⁻¹cₙ² without cancellation at small m.
    double a = 1;
    double b = std::exp(-q / 2);
    double c = std::sqrt(m);
    double mean_of_s = m / 2;
    for (int n = 0; n < 9; ++n) {
        const double next = (a + b) / 2;
        b = std::sqrt(a * b);
        a = next;
        c = c * c / (4 * a);
        mean_of_s -= std::ldexp(c * c, n);
    }
    return {m, pi / (2 * a), mean_of_s};
}

struct CnoidalShape {
    EllipticParameter elliptic;
    double trough_depth = 0;  ///< h (m), the unit of the series
    double unit_speed = 0;    ///< √(gh)
    double alpha = 0;
    cnoidal::Polynomial surface{};
    std::array<cnoidal::Polynomial, cnoidal::order> velocity{};

    double length() const { return 2 * elliptic.quarter_period * trough_depth / alpha; }

    /// The flux and Bernoulli's constant are taken under the trough, where S = 0, y ≤ 1 and the series is best.
    MeanSpeeds mean_speeds(double depth) const {
        double flux = 0;
        for (int n = 0; n < cnoidal::order; ++n) flux -= velocity[n][0] / (2 * n + 1);
        return {-unit_speed * cnoidal::mean(velocity[0], elliptic.m, elliptic.mean_of_s),
                unit_speed * flux * trough_depth / depth};
    }

    double bernoulli(const Water& water) const {
        double u = 0;
        for (const cnoidal::Polynomial& p : velocity) u += p[0];
        return square(unit_speed * u) / 2 + water.gravity * (trough_depth - water.depth);
    }
};

CnoidalShape cnoidal_shape(const WaveInput& input, const EllipticParameter& elliptic) {
    const double m = elliptic.m;
    const auto excess_depth = [&](double h) {
        return h * cnoidal::mean(cnoidal::surface(m, input.height / (m * h)), m, elliptic.mean_of_s) -
               input.water.depth;
    };
    const double h = find_root(excess_depth, input.water.depth - 0.6 * input.height, input.water.depth);
    const double e = input.height / (m * h);
    const double alpha = cnoidal::alpha(m, e);
    return {
        elliptic, h, std::sqrt(input.water.gravity * h), alpha, cnoidal::surface(m, e), cnoidal::velocity(m, alpha)};
}

class CnoidalField : public SteadyField {
public:
    CnoidalField(const CnoidalShape& shape, const WaveInput& input)
        : SteadyField(input.water, shape.length(), shape.mean_speeds(input.water.depth).celerity(input),
                      shape.bernoulli(input.water)),
          shape_(shape),
          depth_(input.water.depth) {}

private:
    /// S and its first two derivatives by x/h.
    std::array<double, 3> profile(double x) const {
        const auto [m, quarter_period, unused] = shape_.elliptic;
        const double argument = std::remainder(shape_.alpha * x / shape_.trough_depth, 2 * quarter_period);
        double sn = std::tanh(argument);
        double cn = 1 / std::cosh(argument);
        double dn = cn;
        if (m < 1 - 1e-13) {
            using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
            sn = boost::math::jacobi_elliptic(std::sqrt(m), argument, &cn, &dn, InDouble());
            dn = std::sqrt(1 - m + m * cn * cn);  // Boost's own dn is 0/0 in the trough.
        }
        const double s = m * cn * cn;
        return {s, -2 * shape_.alpha * m * sn * cn * dn,
                square(shape_.alpha) * polynomial(s, cnoidal::second_derivative({0, 1}, m))};
    }

    double surface(double x) const override {
        return shape_.trough_depth * polynomial(profile(x)[0], shape_.surface) - depth_;
    }

    Velocity velocity(double x, double z) const override {
        const auto [s, slope, curvature] = profile(x);
        const double y = (z + depth_) / shape_.trough_depth;
        Velocity v;
        double power = 1;
        for (int n = 0; n < cnoidal::order; ++n, power *= y * y) {
            const cnoidal::Polynomial derivative = cnoidal::derivative(shape_.velocity[n]);
            const double first = polynomial(s, derivative);
            const double second = polynomial(s, cnoidal::derivative(derivative));
            const double integral = power * y / (2 * n + 1);  // By continuity, w = −∫ ∂u/∂x dy.
            v.u += power * polynomial(s, shape_.velocity[n]);
            v.du_dx += power * first * slope;
            v.w -= integral * first * slope;
            v.dw_dx -= integral * (second * slope * slope + first * curvature);
        }
        const double unit_rate = shape_.unit_speed / shape_.trough_depth;
        return {shape_.unit_speed * v.u, shape_.unit_speed * v.w, unit_rate * v.du_dx, unit_rate * v.dw_dx};
    }

    CnoidalShape shape_;
    double depth_;
};

}  // namespace

std::optional<WaveSolution> cnoidal_wave(const WaveInput& input) {
    const double depth = input.water.depth;
    const double k = linear_wavenumber(input);
    if (k * depth > pi) return std::nullopt;
    const auto excess_length = [&](double q) {
        const CnoidalShape shape = cnoidal_shape(input, elliptic_parameter(q));
        if (input.period) return shape.length() - *input.period * shape.mean_speeds(depth).celerity(input);
        return shape.length() - input.length.value_or(0);
    };
    // Come down from the long side, since the series diverge in short waves and give false roots there.
    // At first order the Ursell number is 16 m K² / 3, and K > q / 2.
    const double ursell = input.height * square(2 * pi / k) / std::pow(depth, 3);
    double q = 4 * std::sqrt(ursell);
    for (int step = 0; excess_length(q) < 0; ++step, q *= 2) {
        if (step == 20) return std::nullopt;
    }
    constexpr double ratio = 1.1;
    for (; !(excess_length(q / ratio) < 0); q /= ratio) {
        if (-std::expm1(-q) < 0.8 * input.height / depth) return std::nullopt;
    }
    const CnoidalShape shape = cnoidal_shape(input, elliptic_parameter(find_root(excess_length, q / ratio, q)));
    const auto field = std::make_shared<CnoidalField>(shape, input);
    return shape.mean_speeds(depth).solution(input, field, cnoidal::order, shape.length());
}

WaveSolution solitary_wave(const WaveInput& input) {
    const CnoidalShape shape = cnoidal_shape(input, {});
    const MeanSpeeds speeds = shape.mean_speeds(input.water.depth);
    // The wave has no length of its own. 2πh/α holds 99.6 % of its volume.
    const double length = input.period ? *input.period * speeds.celerity(input)
                                       : input.length.value_or(2 * pi * shape.trough_depth / shape.alpha);
    return speeds.solution(input, std::make_shared<CnoidalField>(shape, input), cnoidal::order, length);
}

}  // namespace havelock::waves
