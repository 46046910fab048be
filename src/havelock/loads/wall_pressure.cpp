#include "havelock/loads/wall_pressure.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::loads {
namespace {

/// Where a particle at the wall has gone, and its gauge pressure over ρg. Both are in units of 1/k.
struct ParticleState {
    double z = 0;
    double head = 0;
};

/// A standing wave in Lagrange's description, in units of 1/k. `rest` is a particle's height in still water.
struct Clapotis {
    double depth = 0;
    double height = 0;  ///< Incident; negative under the trough.
    double reflection = 1;

    ParticleState sainflou(double rest) const {
        const double rise = std::sinh(rest + depth) / std::sinh(depth);
        const double sway = std::cosh(rest + depth) / std::sinh(depth);
        return {rest + height * rise + square(height) / 2 * rise * sway,
                -rest - 2 * height * std::sinh(rest) / std::sinh(2 * depth)};
    }

    /// In the form of the ACES Technical Reference (Leenknecht and others, 1992), section 4-3.
    ParticleState miche_rundgren(double rest) const {
        const double sinh = std::sinh(depth);
        const double cosh = std::cosh(depth);
        const double standing = square(1 + reflection) * square(height) / 8;
        const double travelling = square(1 - reflection) * square(height) / 8;
        const double amplitude = (1 + reflection) * height / 2;
        const double shallow = 3 / square(2 * sinh);
        const double deep = 1 / square(2 * cosh);
        const double rise = std::sinh(rest + depth) / sinh;
        const double sway = std::cosh(rest + depth) / sinh;
        const double lift = standing * (1 + shallow - deep) + travelling * (shallow + deep);

        const double image = std::cosh(2 * depth + rest);
        const double shared = shallow * std::cosh(rest) - 1.5 * std::cosh(rest + depth) / cosh -
                              2 * sinh / cosh * std::sinh(2 * depth + rest);
        const double second = standing * ((1 - deep) * image + shared) + travelling * (deep * image + shared);
        return {rest + amplitude * rise + lift * rise * sway,
                -rest - std::sinh(rest) / sinh * (amplitude / cosh + second / sinh)};
    }
};

/// Turns gauge pressure into its excess over still water, with a point at the kink on the still water level.
PressureProfile excess_over_still_water(const std::vector<ParticleState>& states, const WallSite& site) {
    PressureProfile profile{.z = {}, .pressure = {}, .surface = states.back().z / site.k};
    const auto add = [&](double z, double head) {
        profile.z.push_back(z / site.k);
        profile.pressure.push_back(site.unit_weight() * (head + std::min(z, 0.0)) / site.k);
    };
    for (std::size_t i = 0; i < states.size(); ++i) {
        const auto [z, head] = states[i];
        if (i > 0 && states[i - 1].z < 0 && z > 0)
            add(0, std::lerp(head, states[i - 1].head, z / (z - states[i - 1].z)));
        add(z, head);
    }
    if (states.back().z < 0) add(0, 0);
    return profile;
}

}  // namespace

double WallSite::length() const { return 2 * pi / k; }

double PressureProfile::at(double height) const {
    const std::size_t above = std::ranges::upper_bound(z, height) - z.begin();
    if (above == 0) return pressure.front();
    if (above == z.size()) return 0;
    return std::lerp(pressure[above - 1], pressure[above], (height - z[above - 1]) / (z[above] - z[above - 1]));
}

PressureProfile standing_wave_pressure(const WallSite& site, WallMethod method, WavePhase phase) {
    // Below 25/k the excess pressure no longer changes, and the hyperbolic functions would overflow.
    const double kd = site.k * site.input.water.depth;
    const bool diagram = method == WallMethod::sainflou_diagram;
    const Clapotis wave{std::min(kd, 25.0), static_cast<int>(phase) * site.k * site.input.height,
                        site.input.reflection};
    const int intervals = diagram ? 1 : 200;
    std::vector<ParticleState> states;
    for (int i = intervals; i >= 0; --i) {
        const double fraction = static_cast<double>(i) / intervals;
        const double rest = -wave.depth * fraction * (fraction + 1 / (1 + wave.depth)) / (1 + 1 / (1 + wave.depth));
        states.push_back(method == WallMethod::miche_rundgren ? wave.miche_rundgren(rest) : wave.sainflou(rest));
    }
    states.front() = {-kd, states.front().head + kd - wave.depth};

    const auto overtakes = [](const ParticleState& lower, const ParticleState& upper) { return !(lower.z < upper.z); };
    if (std::ranges::adjacent_find(states, overtakes) != states.end()) {
        throw InputError({},
                         "the method '{}' breaks down for a wave {:g} m high in {:g} m of water; use the method 'goda'",
                         wall_method_names[static_cast<int>(method)], site.input.height, site.input.water.depth);
    }
    return excess_over_still_water(states, site);
}

// Y. Goda, Random Seas and Design of Maritime Structures, chapter 4.
GodaCoefficients goda_coefficients(const WallSite& site) {
    const WallInput& input = site.input;
    const double h = input.water.depth;
    const double d = site.berm_depth;
    const double kh = site.k * h;
    const double offshore_depth = h + 5 * input.significant_height.value_or(input.height / 1.8) * input.slope;

    const double berm = input.berm_width / site.length() - 0.12;
    const double mound = (h - d) / h - 0.6;
    const double delta11 = 0.93 * berm + 0.36 * mound;
    const double delta22 = -0.36 * berm + 0.93 * mound;
    const double delta1 = (delta11 <= 0 ? 20 : 15) * delta11;
    const double delta2 = (delta22 <= 0 ? 4.9 : 3) * delta22;
    const double shape = (delta2 <= 0 ? std::cos(delta2) : 1 / std::sqrt(std::cosh(delta2))) / std::cosh(delta1);
    return {.alpha1 = 0.6 + square(2 * kh / std::sinh(2 * kh)) / 2,
            .alpha2 =
                std::min((offshore_depth - d) / (3 * offshore_depth) * square(input.height / d), 2 * d / input.height),
            .alpha3 = 1 - site.base_depth / h * (1 - 1 / std::cosh(kh)),
            .impulsive = std::min(input.height / d, 2.0) * std::max(shape, 0.0)};
}

PressureProfile goda_pressure(const WallSite& site, const GodaCoefficients& alpha) {
    const double cosine = std::cos(radians(site.input.angle));
    const double height = (1 + cosine) / 2 * site.input.height;
    const double peak =
        (alpha.alpha1 + std::max(alpha.alpha2, alpha.impulsive) * square(cosine)) * site.unit_weight() * height;
    return {{-site.base_depth, 0, 1.5 * height}, {alpha.alpha3 * peak, peak, 0}, 1.5 * height};
}

double goda_uplift_pressure(const WallSite& site, const GodaCoefficients& alpha) {
    const double height = (1 + std::cos(radians(site.input.angle))) / 2 * site.input.height;
    return alpha.alpha1 * alpha.alpha3 * site.unit_weight() * height;
}

}  // namespace havelock::loads
