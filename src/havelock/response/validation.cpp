#include <algorithm>
#include <numeric>
#include <set>

#include "havelock/core/require.hpp"
#include "havelock/model/prepare.hpp"
#include "havelock/response/long_term.hpp"
#include "havelock/response/sea_response.hpp"
#include "havelock/sea/synthesis.hpp"

namespace havelock {
namespace {

const Body& carrying_body(const Case& input, int body, const Location& where) {
    if (body < 0 || body >= static_cast<int>(input.bodies.size()))
        throw InputError(where, "there is no body {}; the case has {}, counted from 0", body, input.bodies.size());
    return input.bodies[body];
}

/// The height of `point` above still water, which must not be below the seabed.
double checked_level(const Case& input, int body, const Vec3& point, const Location& where) {
    const double z = to_global(carrying_body(input, body, where), point).z;
    if (z < -input.water.depth * (1 + 1e-9))
        throw InputError(where, "z = {:g} m is below the seabed at {:g} m; raise it or deepen the water", z,
                         -input.water.depth);
    return z;
}

void validate_drag_parts(const Case& input) {
    const SeaCase& sea = input.sea;
    for (const Member& member : sea.members) {
        const double lowest = std::min(checked_level(input, member.body, member.from, member.where),
                                       checked_level(input, member.body, member.to, member.where));
        if (lowest >= 0)
            throw InputError(member.where,
                             "the member's lowest point is at z = {:g} m, out of the water; lower it or leave it out",
                             lowest);
        require_positive("the member's length", norm(member.to - member.from), " m", member.where);
    }
    for (const Plate& plate : sea.plates) {
        const double z = checked_level(input, plate.body, plate.position, plate.where);
        if (z > 0)
            throw InputError(plate.where, "the plate is at z = {:g} m, out of the water; lower it or leave it out", z);
    }
    for (const QuadraticDamping& damping : sea.quadratic_damping) carrying_body(input, damping.body, damping.where);
    if (!sea.wave_amplitudes.empty() && sea.members.empty() && sea.plates.empty() && sea.quadratic_damping.empty())
        throw InputError(input.where,
                         "drag.wave_amplitude is given, but no body has a member, a plate or quadratic_damping; add "
                         "one or leave it out");
}

void validate_condition(const Case& input, const SeaCondition& condition) {
    const sea::SeaState sea(condition.systems, input.water);
    const double peak_period = 2 * pi / sea.peak_frequency();
    if (condition.duration < 5 * peak_period)
        throw InputError(
            condition.where,
            "the duration is {:g} s, under five peak periods of {:.3g} s; give it in seconds (3 hours are 10800)",
            condition.duration, peak_period);
    if (!condition.time_series) return;
    const double step =
        sea::checked_time_step(sea, {condition.duration, condition.time_step, condition.seed, condition.where});
    const double columns = 40.0 * static_cast<double>(input.bodies.size()) +
                           7.0 * static_cast<double>(input.sea.points.size() + 2 * input.joints.size() +
                                                     input.sections.size() + input.sea.relative_motions.size());
    if (condition.duration / step * columns > 5e7)
        throw InputError(condition.where,
                         "time series of {:g} s in steps of {:g} s would hold over 50 million values; shorten the "
                         "duration or lengthen the step",
                         condition.duration, step);
}

/// The responses that the case will have, from its bodies without their hulls.
std::vector<response::Quantity> expected_quantities(const Case& input) {
    Prepared prepared;
    for (const Body& body : input.bodies) prepared.bodies.push_back({to_global(body, body.reference_point)});
    Results results;
    return response::list_quantities(input, dynamics::assemble(input, prepared, results));
}

void validate_climate(const Case& input, const LongTerm& climate) {
    const Location& where = climate.where;
    const std::vector<double>& headings = climate.headings.empty() ? input.headings : climate.headings;
    double weight = 0;
    for (const ScatterCell& cell : climate.cells) {
        require_between("a count of the scatter diagram", cell.weight, 0, 1e15, "", where);
        if (cell.weight > 0) sea::DirectionalSpectrum(response::cell_waves(climate, cell, 0), input.water);
        weight += cell.weight;
    }
    if (weight == 0) throw InputError(where, "the scatter diagram has no sea state that occurs");
    if (climate.cells.size() * headings.size() > 1'000'000)
        throw InputError(where, "{} sea states at {} headings are over a million; use wider bins", climate.cells.size(),
                         headings.size());
    const std::vector<double>& weights = climate.heading_weights;
    if (!weights.empty() && (weights.size() != climate.headings.size() || std::ranges::max(weights) == 0))
        throw InputError(where,
                         "there are {} heading_weights for {} long_term.headings; give one for each, not all zero",
                         weights.size(), climate.headings.size());
    if (climate.limits.empty()) return;
    const std::vector<response::Quantity> quantities = expected_quantities(input);
    for (const OperatingLimit& limit : climate.limits) response::limited_quantity(quantities, limit);
}

}  // namespace

void validate_sea(const Case& input) {
    validate_drag_parts(input);
    std::set<std::string> points;
    for (const ResponsePoint& point : input.sea.points) {
        if (!points.insert(point.name).second)
            throw InputError(point.where, "there is already a point named '{}'; rename one", point.name);
        checked_level(input, point.body, point.position, point.where);
    }
    for (const SeaCondition& condition : input.sea.conditions) validate_condition(input, condition);
    if (input.sea.long_term) validate_climate(input, *input.sea.long_term);
}

}  // namespace havelock
