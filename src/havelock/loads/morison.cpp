#include "havelock/loads/morison.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/loads/structure.hpp"
#include "havelock/waves/water_checks.hpp"

namespace havelock::loads {

Member vertical_pile(double x, double y, double diameter, const Water& water) {
    waves::require_seabed(water, "a pile");
    return {.start = {x, y, -water.depth}, .end = {x, y, water.depth}, .diameter = diameter};
}

Member seabed_pipeline(const Vec3& start, const Vec3& end, double diameter, const Water& water) {
    waves::require_seabed(water, "a pipeline");
    require_positive("the pipeline's diameter", diameter, " m");
    const double z = diameter / 2 - water.depth;
    return {.start = {start.x, start.y, z},
            .end = {end.x, end.y, z},
            .diameter = diameter,
            .cd = 0.7,
            .cm = 3.29,
            .cl = 0.9};
}

PileLoads pile_loads(const waves::Wave& wave, const std::vector<Member>& members, const MorisonOptions& options) {
    const waves::WaveInput& input = wave.input();
    const waves::WaveProperties& properties = wave.properties();
    const double period = properties.period;
    const Structure structure(members, input.water, options,
                              {properties.length, period, properties.crest, properties.trough, input.current});

    std::vector<Structure::LinearLoad> linear(structure.size());
    for (std::size_t m = 0; m < structure.size(); ++m) {
        if (!structure.diffracts(m)) continue;
        for (const waves::LinearComponent& component : waves::linear_components(input)) {
            const auto [force, moment] = structure.diffraction(m, component);
            linear[m] = {linear[m].force + force, linear[m].moment + moment};
        }
    }
    const auto load_at = [&](std::size_t m, double t) {
        const InstantLoad morison = structure.morison(m, wave.field(), t);
        if (!structure.diffracts(m)) return morison;
        const Complex turn = std::polar(1.0, -2 * pi * t / period);
        InstantLoad load = structure.diffraction(m, (linear[m].force * turn).real(), (linear[m].moment * turn).real());
        load.cross_speed = morison.cross_speed;
        return load;
    };

    // A step of one degree, or less where the crest is a small part of the wave.
    const double narrowness = properties.length / wave.field().feature_length();
    const int steps = 360 * static_cast<int>(std::min(std::ceil(narrowness / 10), 100.0));
    PileLoads loads{.warnings = properties.warnings};
    for (int i = 0; i <= steps; ++i) {
        loads.time.push_back(period * (i - steps / 2.0) / steps);
        loads.elevation.push_back(wave.elevation(0, loads.time.back()));
    }
    const auto at_sample = [&](std::size_t i) {
        std::vector<InstantLoad> parts(structure.size());
        for (std::size_t m = 0; m < parts.size(); ++m) parts[m] = load_at(m, loads.time[i]);
        return parts;
    };
    structure.collect(loads, at_sample, load_at);
    return loads;
}

}  // namespace havelock::loads
