// Equation numbers are those of Wang and Liang, Wave Mechanics for Ocean Engineering (2013), chapter 5.
#include "havelock/sea/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::sea {
namespace {

constexpr double phillips_constant = 8.1e-3;
constexpr double neumann_constant = 2.40;  // m²/s⁵
constexpr double mean_gamma = 3.3;

// How far the density reaches, in peak frequencies. A tail flatter than ω⁻⁵ is cut short, or it would govern m₂.
constexpr double whole_tail = 1e4;
constexpr double cut_tail = 10;

/// x⁻ᵖ exp(−(p/q) x⁻ᵠ) with x = ω/peak, which is greatest at x = 1 (5-93).
Curve neumann_form(double peak, double p, double q) {
    return {[=](double omega) {
                const double log_x = std::log(omega / peak);
                return std::exp(-p * log_x - p / q * std::exp(-q * log_x));
            },
            edges_about(peak, p < 5 ? cut_tail : whole_tail)};
}

/// (5-114) without its factor α g²/peak⁵.
Curve jonswap_form(double peak, double gamma) {
    Curve base = neumann_form(peak, 5, 4);
    return {[=, density = std::move(base.density)](double omega) {
                const double width = omega <= peak ? 0.07 : 0.09;
                return density(omega) * std::pow(gamma, std::exp(-square((omega / peak - 1) / width) / 2));
            },
            std::move(base.edges)};
}

/// JONSWAP times Kitaigorodskii's depth factor, tanh²(kh) / (1 + 2kh / sinh 2kh).
Curve tma_form(double peak, double gamma, const Water& water) {
    Curve base = jonswap_form(peak, gamma);
    return {[water, density = std::move(base.density)](double omega) {
                const double kh = std::min(waves::wavenumber(omega, water) * water.depth, 50.0);
                return density(omega) * square(std::tanh(kh)) / (1 + 2 * kh / std::sinh(2 * kh));
            },
            std::move(base.edges)};
}

struct WenFactors {
    double depth;       // H*
    double peakedness;  // P
};

WenFactors wen_factors(double height, double peak, const Water& water) {
    const double period = 2 * pi / (1.1 * peak);
    // The published 95.3 holds for metres and seconds.
    return {0.626 * height / water.depth, 95.3 * std::pow(height, 1.35) / std::pow(period, 2.7)};
}

/// (5-121), in which 1.1 Tₛ f = ω/peak.
Curve wen_form(double peak, const WenFactors& factors) {
    const double h = std::min(factors.depth, 0.5);
    const double p = std::clamp(factors.peakedness, 1.27, 6.77);
    const double join = 1.1 * 1.05;
    const double at_join = (6.77 - 1.088 * p + 0.013 * p * p) * (1.307 - 1.426 * h) / (5.813 - 5.137 * h);
    const double tail = std::max(at_join, 1e-6);
    std::vector<double> edges = edges_about(peak, cut_tail);
    edges.insert(std::ranges::upper_bound(edges, join * peak), join * peak);
    return {[=](double omega) {
                const double x = omega / peak;
                if (x > join) return tail * std::pow(join / x, 4 - 2 * h);
                return p * std::exp(-95 * std::log(p / tail) * std::pow(std::abs(x - 1), 2.4));
            },
            std::move(edges)};
}

void check_wen(const WenFactors& factors, const Location& where) {
    if (factors.depth > 0.5)
        throw InputError(where, "0.626 Hs/depth is {:.3g}, but the wen spectrum holds up to 0.5; lower the height",
                         factors.depth);
    const double least = factors.depth > 0.1 ? 1.27 : 1.54;
    if (factors.peakedness < least || factors.peakedness > 6.77)
        throw InputError(
            where,
            "the peakedness 95.3 Hs^1.35/Ts^2.7 is {:.3g}, but the wen spectrum holds for wind seas from {} to "
            "6.77; {} the period or choose jonswap",
            factors.peakedness, least, factors.peakedness < least ? "shorten" : "lengthen");
}

Curve ochi_hubble_part(double height, double peak, double lambda) {
    return with_height(neumann_form(peak, 4 * lambda + 1, 4), height);
}

/// The most probable member of Ochi and Hubble's (1976) family. Its parts' heights square to 0.997 of the whole.
Curve most_probable_ochi_hubble(double height) {
    return with_height(
        sum_of(ochi_hubble_part(0.84 * height, 0.70 * std::exp(-0.046 * height), 3),
               ochi_hubble_part(0.54 * height, 1.15 * std::exp(-0.039 * height), 1.54 * std::exp(-0.062 * height))),
        height);
}

Curve table_curve(const SpectrumParameters& p) {
    return {[omega = p.omega, density = p.density](double w) {
                const auto i = std::upper_bound(omega.begin() + 1, omega.end() - 1, w) - omega.begin();
                return std::lerp(density[i - 1], density[i], (w - omega[i - 1]) / (omega[i] - omega[i - 1]));
            },
            p.omega};
}

Curve wind_curve(const SpectrumParameters& p, double g) {
    const double wind = *p.wind_speed;
    if (p.shape == Shape::neumann) {  // (5-96)
        const double peak = std::sqrt(2.0 / 3) * g / wind;
        return scaled(neumann_form(peak, 6, 2), neumann_constant / std::pow(peak, 6));
    }
    if (p.shape == Shape::pierson_moskowitz) {  // (5-104) to (5-106)
        const double peak = std::pow(0.74 / 1.25, 0.25) * g / wind;
        return scaled(neumann_form(peak, 5, 4), phillips_constant * g * g / std::pow(peak, 5));
    }
    // (5-117) and (5-118). Growth ends where the peak reaches that of a fully developed sea, near 0.82 g/U.
    const double fetch = std::min(g * *p.fetch / square(wind), 2.2e4);
    const double peak = 22 * g / wind * std::pow(fetch, -0.33);
    return scaled(jonswap_form(peak, p.gamma.value_or(mean_gamma)),
                  0.076 * std::pow(fetch, -0.22) * g * g / std::pow(peak, 5));
}

Curve curve_with_peak(const SpectrumParameters& p, double peak, const Water& water) {
    const double height = *p.significant_height;
    const double gamma = p.gamma.value_or(mean_gamma);
    switch (p.shape) {
        case Shape::jonswap:
            return with_height(jonswap_form(peak, gamma), height);
        case Shape::goda:  // (5-119) and (5-120)
            return scaled(jonswap_form(peak, gamma),
                          0.0624 / (0.230 + 0.0336 * gamma - 0.185 / (1.9 + gamma)) * square(height) / peak);
        case Shape::tma:
            return with_height(tma_form(peak, gamma, water), height);
        case Shape::neumann:
            return with_height(neumann_form(peak, 6, 2), height);
        case Shape::wen:
            return with_height(wen_form(peak, wen_factors(height, peak, water)), height);
        case Shape::ochi_hubble:
            return ochi_hubble_part(height, peak, *p.lambda);
        // The rest are one curve, published in terms of different periods.
        default:
            return with_height(neumann_form(peak, 5, 4), height);
    }
}

double peak_from_significant_period(const SpectrumParameters& p) {
    const double omega = 2 * pi / *p.significant_period;
    if (p.shape == Shape::wen) return omega / 1.1;
    if (p.shape == Shape::jonswap || p.shape == Shape::goda || p.shape == Shape::tma)  // Goda's fit to simulations
        return omega * (1 - 0.132 * std::pow(p.gamma.value_or(mean_gamma) + 0.2, -0.559));
    return omega * std::pow(1.03 / 1.25, 0.25);  // (5-101)
}

/// The peak of a fully developed sea, whose tail has a fixed level.
double peak_from_height(const SpectrumParameters& p, double g) {
    const double m0 = square(*p.significant_height / 4);
    if (p.shape == Shape::neumann)
        return std::pow(neumann_constant * 3 * std::sqrt(pi) / (8 * m0), 0.2) / std::sqrt(3.0);
    return std::pow(phillips_constant * g * g / (5 * m0), 0.25);
}

/// One step is exact for a shape that only stretches with its peak; the others converge in a few.
double peak_from_moment_period(const SpectrumParameters& p, const Water& water) {
    const double wanted = p.mean_period.value_or(p.zero_crossing_period.value_or(p.energy_period.value_or(0)));
    double peak = 5 / wanted;
    for (int step = 0; step < 200; ++step) {
        const Moments m = moments_of(curve_with_peak(p, peak, water));
        const double period = p.mean_period            ? m.mean_period()
                              : p.zero_crossing_period ? m.zero_crossing_period()
                                                       : m.energy_period();
        if (std::abs(period / wanted - 1) < 1e-10) return peak;
        peak *= period / wanted;
    }
    throw InputError(p.where, "no {} spectrum of this height has a period of {:g} s; give the peak period instead",
                     shape_name(p.shape), wanted);
}

double peak_parameter(const SpectrumParameters& p, const Water& water) {
    if (p.peak_period) return 2 * pi / *p.peak_period;
    if (p.significant_period) return peak_from_significant_period(p);
    return periods_given(p) == 0 ? peak_from_height(p, water.gravity) : peak_from_moment_period(p, water);
}

}  // namespace

Curve spectral_curve(const SpectrumParameters& p, const Water& water) {
    if (p.shape == Shape::table)
        return p.significant_height ? with_height(table_curve(p), *p.significant_height) : table_curve(p);
    if (p.wind_speed) return wind_curve(p, water.gravity);
    if (p.shape == Shape::ochi_hubble && !p.lambda) return most_probable_ochi_hubble(*p.significant_height);
    const double peak = peak_parameter(p, water);
    if (p.shape == Shape::wen) check_wen(wen_factors(*p.significant_height, peak, water), p.where);
    return curve_with_peak(p, peak, water);
}

}  // namespace havelock::sea
