#include "havelock/loads/wall.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/loads/wall_regime.hpp"
#include "havelock/waves/dispersion.hpp"
#include "havelock/waves/validity.hpp"
#include "havelock/waves/water_checks.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::loads {
namespace {

void require_valid_wave(const WallInput& input) {
    waves::require_seabed(input.water, "a wall");
    const waves::WaveInput wave{.height = input.height, .period = input.period, .water = input.water};
    waves::require_valid(wave);
    require_between("the angle to the wall's normal", input.angle, -90, 90, "°");
    require_between("the reflection coefficient", input.reflection, 0, 1);
    require_between("the seabed's slope (rise over run)", input.slope, 0, 1);
    if (input.significant_height) {
        require_positive("the significant height", *input.significant_height, " m");
        if (*input.significant_height > input.height) {
            throw InputError(
                {},
                "the significant height of {:g} m exceeds the height of {:g} m, which should be that of the "
                "highest wave, about 1.8 times as much",
                *input.significant_height, input.height);
        }
    }
    // Goda's design wave comes from a little offshore, and a sloping bed carries a higher breaker than a level one.
    const double limit = waves::limiting_height(wave);
    const double deep_limit =
        waves::limiting_height({.period = input.period, .water = {.gravity = input.water.gravity}});
    waves::require_unbroken(wave, std::min(deep_limit, limit * (1.15 + 10 * std::min(input.slope, 0.1))));
}

WallSite checked_site(const WallInput& input) {
    require_valid_wave(input);
    const double depth = input.water.depth;
    const double berm_depth = input.berm_depth.value_or(input.base_depth.value_or(depth));
    const double base_depth = input.base_depth.value_or(berm_depth);
    const auto require_above = [](std::string_view upper, double at, std::string_view lower, double lower_at) {
        require_positive(fmt::format("the depth of {}", upper), at, " m");
        if (at <= lower_at) return;
        throw InputError({}, "{} is at a depth of {:g} m, below {} at {:g} m; give a smaller depth", upper, at, lower,
                         lower_at);
    };
    if (input.base_depth) require_above("the wall's base", base_depth, "the seabed", depth);
    require_above("the berm", berm_depth, "the seabed", depth);
    require_above("the berm", berm_depth, "the wall's base", base_depth);
    require_not_negative("the berm's width", input.berm_width, " m");
    require_between("the friction coefficient", input.friction, 0.01, 10);
    if (input.freeboard) require_not_negative("the freeboard", *input.freeboard, " m");
    if (input.width) require_positive("the wall's width", *input.width, " m");
    if (input.mass) {
        if (!input.width) throw InputError({}, "the safety factors need the wall's width as well as its mass");
        require_positive("the wall's mass", *input.mass, " kg/m");
        const double displaced = input.water.density * *input.width * base_depth;
        if (*input.mass <= displaced) {
            throw InputError({},
                             "a wall of {:g} kg/m floats, as it displaces {:g} kg/m; give its mass in air, in kg "
                             "for each metre of its length",
                             *input.mass, displaced);
        }
    }
    return {input, waves::wavenumber(2 * pi / input.period, input.water), berm_depth, base_depth};
}

void require_options_fit_method(const WallInput& input, WallMethod method) {
    const auto require_method = [&](bool given, std::string_view option, WallMethod needed) {
        if (!given || method == needed) return;
        throw InputError({}, "{} applies only to the method '{}', not '{}'; choose that method or leave it out", option,
                         wall_method_names[static_cast<int>(needed)], wall_method_names[static_cast<int>(method)]);
    };
    require_method(input.reflection < 1, "partial reflection", WallMethod::miche_rundgren);
    require_method(input.angle != 0, "an angle", WallMethod::goda);
    require_method(input.significant_height.has_value(), "a significant height", WallMethod::goda);
}

/// The part of the profile between the wall's base and its top, with its force and moment.
WallLoad load_on_face(const PressureProfile& profile, const WallSite& site) {
    const double base = -site.base_depth;
    const double top = std::min(profile.z.back(), site.input.freeboard.value_or(infinity));
    WallLoad load{.surface = profile.surface, .z = {base}};
    std::ranges::copy_if(profile.z, std::back_inserter(load.z), [&](double z) { return z > base && z < top; });
    load.z.push_back(top);
    for (const double z : load.z) load.pressure.push_back(profile.at(z));
    load.still_level_pressure = profile.at(0);
    load.base_pressure = load.pressure.front();

    for (std::size_t i = 1; i < load.z.size(); ++i) {
        const double rise = load.z[i] - load.z[i - 1];
        const double force = rise * (load.pressure[i - 1] + load.pressure[i]) / 2;
        load.force += force;
        load.moment += force * (load.z[i - 1] - base) + rise * rise * (load.pressure[i - 1] + 2 * load.pressure[i]) / 6;
    }
    return load;
}

/// The wall tips over its landward edge when it is pushed, and over its seaward edge when it is pulled.
void add_stability(WallLoad& load, double uplift_pressure, const WallSite& site) {
    const WallInput& input = site.input;
    load.uplift_pressure = uplift_pressure;
    if (!input.width) return;
    const double width = *input.width;
    const double uplift = uplift_pressure * width / 2;
    const double uplift_moment = uplift * width * (load.moment > 0 ? 2 : 1) / 3;
    load.uplift = uplift;
    load.uplift_moment = uplift_moment;
    if (!input.mass || load.force == 0 || load.moment == 0) return;
    const double weight = *input.mass * input.water.gravity - site.unit_weight() * width * site.base_depth;
    load.sliding_safety = std::max(0.0, input.friction * (weight - uplift) / std::abs(load.force));
    load.overturning_safety = std::max(0.0, (weight * width / 2 - uplift_moment) / std::abs(load.moment));
}

WallLoad standing_wave_load(const WallSite& site, WallMethod method, WavePhase phase) {
    WallLoad load = load_on_face(standing_wave_pressure(site, method, phase), site);
    add_stability(load, load.base_pressure, site);
    return load;
}

}  // namespace

WallLoads wall_loads(const WallInput& input) {
    const WallSite site = checked_site(input);
    WallLoads loads{.method = input.method, .regime = wall_regime(site), .length = site.length()};
    if (input.method == WallMethod::automatic) choose_wall_method(site, loads);
    require_options_fit_method(input, loads.method);
    if (loads.method == WallMethod::goda) {
        const GodaCoefficients alpha = goda_coefficients(site);
        loads.goda = alpha;
        loads.crest = load_on_face(goda_pressure(site, alpha), site);
        add_stability(loads.crest, goda_uplift_pressure(site, alpha), site);
    } else {
        loads.crest = standing_wave_load(site, loads.method, WavePhase::crest);
        loads.trough = standing_wave_load(site, loads.method, WavePhase::trough);
    }
    loads.warnings = wall_warnings(site, loads);
    return loads;
}

}  // namespace havelock::loads
