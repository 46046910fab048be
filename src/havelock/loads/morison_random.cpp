#include <algorithm>
#include <cmath>

#include "havelock/loads/carrier_waves.hpp"
#include "havelock/loads/structure.hpp"
#include "havelock/waves/dispersion.hpp"
#include "havelock/waves/water_checks.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::loads {
namespace {

/// Shorter waves hold under 1 % of the energy, and stretching exaggerates their motion.
constexpr double cutoff_over_peak = 4;

/// The cut-off is raised for a sea with a second peak, such as a wind sea over swell.
sea::Realization realize_below_cutoff(const sea::SeaState& state, const RandomSea& sea) {
    const double peak_period = 2 * pi / state.peak_frequency();
    const double cutoff = std::max(cutoff_over_peak * state.peak_frequency(), state.frequency_quantile(0.99));
    sea::Realization waves = sea::realize(
        state, {.duration = sea.duration, .time_step = sea.time_step.value_or(peak_period / 40), .seed = sea.seed});
    std::erase_if(waves.components, [&](const sea::WaveComponent& wave) { return wave.omega > cutoff; });
    if (waves.components.empty()) {
        throw InputError({}, "a duration of {:g} s holds no waves of this sea; give a longer one", sea.duration);
    }
    return waves;
}

Warnings random_sea_warnings(const RandomSea& sea, double height, double period) {
    const waves::WaveInput significant{.height = height, .period = period, .water = sea.water};
    const double limit = waves::limiting_height(significant);
    if (height > limit) {
        throw InputError({},
                         "a significant height of {:.4g} m is past breaking: the highest wave of the peak period in "
                         "{:g} m of water is {:.4g} m; lower the height",
                         height, sea.water.depth, limit);
    }
    waves::linear_wavenumber({.period = period, .water = sea.water, .current = sea.current});  // Throws if blocked.
    const double ursell =
        height * square(2 * pi / waves::linear_wavenumber(significant)) / std::pow(sea.water.depth, 3);
    if (ursell < 26 && height < 0.4 * limit) return {};
    return {
        {"theory_out_of_range",
         fmt::format("linear waves underrate the crests of this sea, whose significant wave has an Ursell number of "
                     "{:.3g} and {:.0f} % of the limiting height; check its largest wave with the theory 'stream'",
                     ursell, 100 * height / limit)}};
}

CarrierWaves carriers_for(const Structure& structure, const sea::Realization& waves, const Water& water) {
    double first = infinity;
    double last = -infinity;
    for (std::size_t m = 0; m < structure.size(); ++m) {
        first = std::min({first, structure.member(m).start.x, structure.member(m).end.x});
        last = std::max({last, structure.member(m).start.x, structure.member(m).end.x});
    }
    return {waves, water, (first + last) / 2, (last - first) / 2};
}

struct DiffractionHistory {
    std::vector<double> force;
    std::vector<double> moment;
};

DiffractionHistory diffraction_history(const Structure& structure, std::size_t member, const sea::Realization& waves,
                                       const Water& water) {
    const auto load = [&](const sea::WaveComponent& wave) {
        return structure.diffraction(member, {1, waves::wavenumber(wave.omega, water), wave.omega, wave.omega});
    };
    return {sea::time_series(waves, [&](const sea::WaveComponent& wave) { return load(wave).force; }),
            sea::time_series(waves, [&](const sea::WaveComponent& wave) { return load(wave).moment; })};
}

}  // namespace

PileLoads pile_loads(const RandomSea& sea, const std::vector<Member>& members, const MorisonOptions& options) {
    const Water& water = sea.water;
    waves::require_seabed(water, "the load on piles");
    require_between("the current", sea.current, -100, 100, " m/s");
    const sea::SeaState state({{.spectrum = sea.spectrum}}, water);
    const double height = state.moments().significant_height();
    const double period = 2 * pi / state.peak_frequency();
    const double length = 2 * pi / waves::wavenumber(state.peak_frequency(), water);
    PileLoads loads{.warnings = random_sea_warnings(sea, height, period)};
    const Structure structure(members, water, options, {length, period, height, -height, sea.current});

    const sea::Realization waves = realize_below_cutoff(state, sea);
    loads.elevation = sea::elevation(waves, water);
    for (int i = 0; i < waves.samples; ++i) loads.time.push_back(i * waves.time_step);
    const CarrierWaves carriers = carriers_for(structure, waves, water);
    std::vector<DiffractionHistory> linear(structure.size());
    for (std::size_t m = 0; m < structure.size(); ++m) {
        if (structure.diffracts(m)) linear[m] = diffraction_history(structure, m, waves, water);
    }

    structure.collect(loads, [&](std::size_t i) {
        const waves::LinearField field(carriers.at(i), {water, sea.current, waves::Stretching::wheeler, length});
        std::vector<InstantLoad> parts(structure.size());
        for (std::size_t m = 0; m < parts.size(); ++m) {
            parts[m] = structure.morison(m, field, 0);
            if (!structure.diffracts(m)) continue;
            const double speed = parts[m].cross_speed;
            parts[m] = structure.diffraction(m, linear[m].force[i], linear[m].moment[i]);
            parts[m].cross_speed = speed;
        }
        return parts;
    });
    return loads;
}

}  // namespace havelock::loads
