#include "slow_green.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "havelock/green/wave_term.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::slow {
namespace {

void add(Green& sum, Complex weight, const Green& term) {
    for (int i = 0; i < 3; ++i) sum[i] += weight * term[i];
}

/// 1/√(R² + d²), where d grows with z.
Green inverse_distance(double r, double d) {
    const double inverse = 1 / std::hypot(r, d);
    return {inverse, -r * std::pow(inverse, 3), -d * std::pow(inverse, 3)};
}

/// Gauss panels from zero that grow geometrically from `smallest` up to `widest`.
template <class Function>
Green integrate(Function function, double end, double smallest, double widest) {
    using Gauss = boost::math::quadrature::gauss<double, 10>;
    Green sum{};
    for (double start = 0; start < end;) {
        const double half = std::min({std::max(start / 2, smallest), widest, end - start}) / 2;
        for (std::size_t i = 0; i < Gauss::abscissa().size(); ++i) {
            for (const double side : {-1, 1}) {
                add(sum, half * Gauss::weights()[i], function(start + half + side * half * Gauss::abscissa()[i]));
            }
        }
        start = 2 * half < end - start ? start + 2 * half : end;
    }
    return sum;
}

Complex hankel(int order, double x) { return {::jn(order, x), ::yn(order, x)}; }

}  // namespace

Green by_quadrature(double omega, const Water& water, const Pair& pair) {
    const double big_k = omega * omega / water.gravity;
    const double pole = waves::wavenumber(omega, water);
    const double h = water.is_deep() ? 1e30 : water.depth;
    const double r = pair.distance;
    const double sum = pair.z + pair.zeta;
    const double difference = pair.z - pair.zeta;
    const auto numerator = [&](double k) {
        const double rising = (k + big_k) * (std::exp(k * sum) + std::exp(k * (difference - 2 * h)));
        const double falling = (k + big_k) * (std::exp(-k * (sum + 4 * h)) + std::exp(-k * (difference + 2 * h)));
        const double bessel = ::j0(k * r);
        return Green{(rising + falling) * bessel, -(rising + falling) * k * ::j1(k * r),
                     k * (rising - falling) * bessel};
    };
    const auto integrand = [&](double k) {
        Green value{};
        add(value, 1 / (-2 * big_k - (k + big_k) * std::expm1(-2 * k * h)), numerator(k));
        return value;
    };
    const double slope = 1 + (2 * h * (pole + big_k) - 1) * std::exp(-2 * pole * h);
    const auto without_pole = [&](double k) {
        Green value = integrand(k);
        add(value, -1 / (slope * (k - pole)), numerator(pole));
        return value;
    };
    const double widest = 3 / r;
    const double smallest = 0.1 * std::min({pole, 1 / -sum, water.is_deep() ? pole : 1 / h});
    Green result = integrate(without_pole, pole, smallest, widest);
    add(result, 1, integrate([&](double t) { return without_pole(pole + t); }, pole, pole / 4, widest));
    const double end = 32 / std::min(-sum, h);
    add(result, 1, integrate([&](double t) { return integrand(2 * pole + t); }, end, smallest, widest));
    add(result, Complex(0, pi / slope), numerator(pole));
    add(result, -1, inverse_distance(r, sum));
    return result;
}

Green by_series(double omega, const Water& water, const Pair& pair) {
    const double big_k = omega * omega / water.gravity;
    const double h = water.depth;
    const double r = pair.distance;
    const double k = waves::wavenumber(omega, water);
    const double sech = 1 / std::cosh(k * h);
    const Complex wave(0, 2 * pi * k * k / (square(k * sech) * h + big_k) * std::cosh(k * (pair.zeta + h)) * sech);
    const double profile = std::cosh(k * (pair.z + h)) * sech;
    Green result{};
    add(result, wave,
        {profile * hankel(0, k * r), -k * profile * hankel(1, k * r),
         k * std::sinh(k * (pair.z + h)) * sech * hankel(0, k * r)});
    for (int n = 1; (n - 0.5) * pi / h * r < 30; ++n) {
        const double m = waves::evanescent_wavenumber(omega, water, n);
        const double weight = 4 * (m * m + big_k * big_k) / ((m * m + big_k * big_k) * h - big_k);
        const double k0 = std::cyl_bessel_k(0.0, m * r);
        const double phase = m * (pair.z + h);
        add(result, weight * std::cos(m * (pair.zeta + h)),
            {std::cos(phase) * k0, -m * std::cos(phase) * std::cyl_bessel_k(1.0, m * r), -m * std::sin(phase) * k0});
    }
    for (const double d : {pair.z - pair.zeta, pair.z + pair.zeta, pair.z + pair.zeta + 2 * h}) {
        add(result, -1, inverse_distance(r, d));
    }
    return result;
}

// Wehausen and Laitone (1960), equation 13.17″.
Green by_rotated_path(double omega, const Water& water, const Pair& pair) {
    const double big_k = omega * omega / water.gravity;
    const double r = pair.distance;
    const double sum = pair.z + pair.zeta;
    const auto integrand = [&](double k) {
        const double weight = -4 / pi * big_k / (k * k + big_k * big_k);
        const double shape = big_k * std::cos(k * sum) - k * std::sin(k * sum);
        const double shape_slope = -k * (big_k * std::sin(k * sum) + k * std::cos(k * sum));
        const double k0 = std::cyl_bessel_k(0.0, k * r);
        return Green{weight * shape * k0, -weight * shape * k * std::cyl_bessel_k(1.0, k * r),
                     weight * shape_slope * k0};
    };
    Green result = integrate(integrand, 30 / r, 1e-8 * std::min(big_k, 1 / r), 2 / std::max(r, -sum));
    add(result, Complex(0, 2 * pi * big_k * std::exp(big_k * sum)),
        {hankel(0, big_k * r), -big_k * hankel(1, big_k * r), big_k * hankel(0, big_k * r)});
    return result;
}

Green by_images(double omega, const Water& water, const Pair& pair) {
    constexpr int images = 20000;
    const double h = water.depth;
    const double reflection = omega == 0 ? 1 : -1;
    Green result{};
    for (int n = -images; n <= images; ++n) {
        // Half of the last terms of an alternating series.
        const double weight = (n % 2 == 0 ? 1 : reflection) * (std::abs(n) == images ? 0.5 : 1);
        add(result, weight, inverse_distance(pair.distance, pair.z - pair.zeta + 2 * n * h));
        add(result, weight, inverse_distance(pair.distance, pair.z + pair.zeta + 2 * (n + 1) * h));
        if (omega == 0 && n != 0) result[0] -= weight / (std::abs(n) * h);
    }
    add(result, -1, inverse_distance(pair.distance, pair.z - pair.zeta));
    add(result, -reflection, inverse_distance(pair.distance, pair.z + pair.zeta));
    add(result, -1, inverse_distance(pair.distance, pair.z + pair.zeta + 2 * h));
    return result;
}

template <class Real>
std::vector<Green> by_tables(double omega, const Water& water, const std::vector<Pair>& pairs) {
    using B = green::Batch<Real>;
    constexpr std::size_t width = green::simd::width<Real>;
    green::Reach reach{.closest = infinity};
    for (const Pair& pair : pairs) {
        reach = {std::min(reach.closest, pair.distance - pair.z - pair.zeta), std::max(reach.horizontal, pair.distance),
                 std::max({reach.depth, -pair.z, -pair.zeta})};
    }
    const green::WaveTables<Real> tables(omega, water, reach);
    std::vector<Green> results;
    for (std::size_t first = 0; first < pairs.size(); first += width) {
        const auto lanes = [&](auto value) {
            green::simd::Scalars<Real> values;
            for (std::size_t l = 0; l < width; ++l) values[l] = value(pairs[std::min(first + l, pairs.size() - 1)]);
            return B::load_unaligned(values.data());
        };
        const auto point = [&](double Pair::*z, double side) {
            return green::WavePoint<B>{lanes([&](const Pair& p) { return side * 0.6 * p.distance; }),
                                       lanes([&](const Pair& p) { return side * 0.8 * p.distance; }),
                                       lanes([&](const Pair& p) { return p.*z; }),
                                       lanes([&](const Pair& p) { return tables.mode_shape(p.*z).value; }),
                                       lanes([&](const Pair& p) { return tables.mode_shape(p.*z).slope; })};
        };
        green::WaveTerms<Real> terms(tables);
        terms.set(0, point(&Pair::z, 1), point(&Pair::zeta, 0), B(reach.closest));
        terms.evaluate(1);
        const auto term = terms.get(0);
        for (std::size_t l = 0; l < width && results.size() < pairs.size(); ++l) {
            const auto at = [&](B green::WaveTerm<B>::*part) {
                return Complex(green::simd::scalars(term.re.*part)[l], green::simd::scalars(term.im.*part)[l]);
            };
            using Term = green::WaveTerm<B>;
            results.push_back({at(&Term::value), 0.6 * at(&Term::dx) + 0.8 * at(&Term::dy), at(&Term::dz)});
        }
    }
    return results;
}

template std::vector<Green> by_tables<float>(double, const Water&, const std::vector<Pair>&);
template std::vector<Green> by_tables<double>(double, const Water&, const std::vector<Pair>&);

}  // namespace havelock::slow
