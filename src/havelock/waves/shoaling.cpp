#include "havelock/waves/shoaling.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/waves/dispersion.hpp"
#include "havelock/waves/validity.hpp"
#include "havelock/waves/water_checks.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::waves {
namespace {

constexpr double steepest_tested_slope = 0.1;

Water water_at(const ShoalInput& input, double depth) { return {depth, input.water.density, input.water.gravity}; }

double deep_water_length(const ShoalInput& input) { return input.water.gravity * square(input.period) / (2 * pi); }

double highest_wave_at(const ShoalInput& input, double depth) {
    return limiting_height({.period = input.period, .water = water_at(input, depth)});
}

void require_valid_shoal(const ShoalInput& input) {
    require_valid(input.water);
    if (input.from_depth != infinity) require_positive("the starting depth", input.from_depth, " m");
    const WaveInput start{.height = input.height, .period = input.period, .water = water_at(input, input.from_depth)};
    require_valid(start);
    require_unbroken(start, limiting_height(start));
    require_between("the angle to the normal of the contours", input.angle, -89, 89, "°");
    if (input.slope) require_between("the seabed's slope (rise over run)", *input.slope, 1e-6, 1);
    if (input.structure_slope) require_positive("the structure's slope (rise over run)", *input.structure_slope);
}

/// Snell's law, and a constant flux of energy between rays. The height is NaN where the rays do not reach.
ShoaledWave carry_to(const ShoalInput& input, double depth) {
    const double omega = 2 * pi / input.period;
    const Water start = water_at(input, input.from_depth);
    const Water end = water_at(input, depth);
    const double k = wavenumber(omega, end);
    const double angle = std::asin(std::sin(radians(input.angle)) * wavenumber(omega, start) / k);
    const double speed = group_velocity(omega, end);
    const double shoaling = std::sqrt(group_velocity(omega, start) / speed);
    const double refraction = std::sqrt(std::cos(radians(input.angle)) / std::cos(angle));
    return {depth,     input.height * shoaling * refraction, degrees(angle), 2 * pi / k, omega / k, speed, shoaling,
            refraction};
}

/// Weggel's (1972) H/d = b − a H / (gT²) at breaking. On a level bed it is McCowan's 0.78.
struct BreakerIndex {
    explicit BreakerIndex(const ShoalInput& input) {
        const double slope = std::min(input.slope.value_or(0), steepest_tested_slope);
        a = 43.8 * (1 - std::exp(-19 * slope)) / (input.water.gravity * square(input.period));
        b = 1.56 / (1 + std::exp(-19.5 * slope));
    }
    double depth(double height) const { return height / (b - a * height); }
    double height(double depth) const { return b / (1 / depth + a); }

    double a = 0;
    double b = 0;
};

Breaker find_breaker(const ShoalInput& input) {
    const double deep_length = deep_water_length(input);
    const double deep_speed = deep_length / (2 * input.period);
    const BreakerIndex index(input);
    Breaker breaker{.depth = std::min(input.height, input.from_depth)};
    // Refraction up to the breaker depends on where that is, but weakly.
    for (int iteration = 0; iteration < 30; ++iteration) {
        const ShoaledWave wave = carry_to(input, std::min(breaker.depth, input.from_depth));
        const double unrefracted_deep_height = wave.height * std::sqrt(wave.group_velocity / deep_speed);
        // Komar and Gaughan (1972).
        breaker.height = 0.56 * unrefracted_deep_height * std::pow(unrefracted_deep_height / deep_length, -0.2);
        breaker.depth = index.depth(breaker.height);
        breaker.angle = wave.angle;
    }
    if (breaker.depth > input.from_depth) {  // It starts on the point of breaking.
        breaker.depth = input.from_depth;
        breaker.height = index.height(input.from_depth);
    }
    if (!input.slope) return breaker;
    // Battjes (1974).
    const double iribarren = *input.slope / std::sqrt(breaker.height / deep_length);
    breaker.iribarren = iribarren;
    breaker.type = iribarren < 0.4 ? BreakerType::spilling
                   : iribarren < 2 ? BreakerType::plunging
                                   : BreakerType::surging;
    return breaker;
}

Warnings shoal_warnings(const ShoalInput& input, const ShoalResult& result) {
    Warnings warnings;
    const ShoaledWave& wave = result.wave;
    const double ursell = wave.height * square(wave.length) / std::pow(wave.depth, 3);
    if (result.depth_limited_height) {
        warnings.push_back(
            {"wave_broken", fmt::format("the wave breaks before it reaches {:g} m of water; there it is "
                                        "at most {:.3g} m high, and linear theory's {:.3g} m does not hold",
                                        wave.depth, *result.depth_limited_height, wave.height)});
    } else if (ursell > 50) {
        warnings.push_back({"nonlinear_shoaling", fmt::format("the Ursell number on arrival is {:.3g}; above 50 a wave "
                                                              "grows faster than linear shoaling gives",
                                                              ursell)});
    }
    if (input.slope > steepest_tested_slope) {
        warnings.push_back({"slope_out_of_range",
                            fmt::format("the slope is {:g}, but Weggel's breaker depth rests on tests up to {:g}, and "
                                        "that slope was used for it",
                                        input.slope.value_or(0), steepest_tested_slope)});
    }
    return warnings;
}

}  // namespace

double reflection_coefficient(double iribarren, SlopeSurface surface) {
    require_not_negative("the Iribarren number", iribarren);
    const double greatest = surface == SlopeSurface::smooth ? 1 : surface == SlopeSurface::rubble ? 0.6 : 0.5;
    return greatest * square(iribarren) / (square(iribarren) + (surface == SlopeSurface::rubble ? 6.6 : 5.5));
}

ShoalResult shoal(const ShoalInput& input) {
    require_valid_shoal(input);
    const double depth = input.water.depth;
    ShoalResult result{carry_to(input, depth), find_breaker(input)};
    if (!(std::abs(result.wave.angle) < 89.5)) {
        const double ratio = result.wave.length / carry_to(input, input.from_depth).length;
        throw InputError({},
                         "at an angle of {:g}° refraction turns the wave back before it reaches a depth of {:g} m; "
                         "give less than {:.3g}°",
                         input.angle, depth, degrees(std::asin(1 / ratio)));
    }

    const double steepness_limit = highest_wave_at(input, depth);
    const bool past_breaker = depth < result.breaker.depth;
    result.broken = past_breaker || result.wave.height > std::max(steepness_limit, result.breaker.height);
    if (result.broken) result.depth_limited_height = past_breaker ? BreakerIndex(input).height(depth) : steepness_limit;
    if (const auto slope = input.structure_slope ? input.structure_slope : input.slope) {
        const double height = result.depth_limited_height.value_or(result.wave.height);
        result.reflection_coefficient =
            reflection_coefficient(*slope / std::sqrt(height / deep_water_length(input)), input.surface);
    }
    result.warnings = shoal_warnings(input, result);
    return result;
}

}  // namespace havelock::waves
