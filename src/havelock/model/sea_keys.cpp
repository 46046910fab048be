#include <fmt/ranges.h>

#include <algorithm>

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/require.hpp"
#include "havelock/model/case_keys.hpp"
#include "havelock/model/key_fields.hpp"
#include "havelock/model/limit_statistics.hpp"
#include "havelock/sea/parameter_limits.hpp"

namespace havelock::model::keys {
namespace {

constexpr std::size_t most_listed = 100;
constexpr std::size_t longest_label = 80;
constexpr std::size_t most_relative_motions = 10'000;

/// A choice that may be spelt in any way that `parse` knows, such as "JONSWAP" or "PM".
template <class Enum>
Field loose_choice(Enum& member, Enum last, std::string_view (*name)(Enum),
                   Enum (*parse)(std::string_view, const Location&)) {
    Field text{.form = Form::text};
    text.get = [&member, name] { return Value{.words = {std::string(name(member))}}; };
    text.set = [&member, parse](const Value& value, const Location& where) { member = parse(value.words[0], where); };
    for (int i = 0; i <= static_cast<int>(last); ++i) text.words.emplace_back(name(static_cast<Enum>(i)));
    return text;
}

Field parameter(std::optional<double>& member, const sea::ParameterLimits& allowed) {
    Field number = field(member);
    number.lowest = allowed.lowest;
    number.highest = allowed.highest;
    return number;
}

Field diameter_field(double& area) {
    return {.set = [&area](const Value& value, const Location&) { area = pi * square(value.numbers[0]) / 4; }};
}

Field statistic_field(OperatingLimit& limit, LimitStatistic statistic) {
    const auto get = [&limit, statistic] {
        return limit.statistic == statistic ? std::optional(Value{{limit.value}}) : std::nullopt;
    };
    return {.get = get, .set = [&limit, statistic](const Value& value, const Location&) {
                limit.statistic = statistic;
                limit.value = value.numbers[0];
            }};
}

/// A program may give a body several matrices, which add up.
Field quadratic_damping_field(std::vector<QuadraticDamping>& all, int body) {
    const auto get = [&all, body] {
        Value sum{.numbers = std::vector<double>(36), .rows = 6};
        for (const QuadraticDamping& damping : all) {
            for (int n = 0; n < 36 && damping.body == body; ++n) sum.numbers[n] += damping.matrix[n / 6][n % 6];
        }
        return sum;
    };
    const auto set = [&all, body](const Value& value, const Location& where) {
        all.push_back({.body = body, .where = where});
        field(all.back().matrix).set(value, where);
    };
    return {.form = Form::matrix, .get = get, .set = set, .least = 6, .most = 6};
}

void require_known_points(const RelativeMotion& motion, const SeaCase& sea, const Place& place) {
    for (const std::string& name : motion.points) {
        if (std::ranges::find(sea.points, name, &ResponsePoint::name) != sea.points.end()) continue;
        std::vector<std::string> known;
        for (std::size_t p = 0; p < std::min<std::size_t>(sea.points.size(), 12); ++p) {
            known.push_back(sea.points[p].name);
        }
        place.refuse(fmt::format("names '{}', but there is no such point; add it as a [[body.point]]{}{}", name,
                                 known.empty() ? "" : ", or name one such as ", fmt::join(known, ", ")));
    }
    if (motion.points[0] == motion.points[1]) {
        place.refuse(fmt::format("names '{}' twice; give two different points", motion.points[0]));
    }
}

// clang-format off
/// The keys that [[sea]] and [long_term] share.
void declare_spectral_shape(Table& keys, sea::WaveSystem& system) {
    sea::SpectrumParameters& p = system.spectrum;
    keys.origins.push_back(&p.where);
    keys.add("spectrum", loose_choice(p.shape, sea::Shape::table, sea::shape_name, sea::parse_shape),
             "The spectrum's shape");
    keys.add("gamma", parameter(p.gamma, sea::gamma_limits), "JONSWAP's peak enhancement").by_default("3.3");
    keys.add("lambda", parameter(p.lambda, sea::lambda_limits), "Ochi and Hubble's peakedness");
    keys.add("spreading", loose_choice(system.spreading.shape, sea::SpreadingShape::mitsuyasu, sea::spreading_name,
                                       sea::parse_spreading), "How the waves spread about their heading");
    keys.add("spreading_exponent", parameter(system.spreading.exponent, sea::spreading_exponent_limits), "n or s")
        .by_default("1 for `cos2n`, else 10");
}

/// Returns the key of the heading.
Key& declare_wave_system(Table& keys, sea::WaveSystem& system) {
    sea::SpectrumParameters& p = system.spectrum;
    declare_spectral_shape(keys, system);
    keys.add("significant_height", parameter(p.significant_height, sea::height_limits), "4√m₀").in("m");
    keys.add("peak_period", parameter(p.peak_period, sea::period_limits), "Tp").in("s");
    keys.add("mean_period", parameter(p.mean_period, sea::period_limits), "T₀₁").in("s");
    keys.add("zero_crossing_period", parameter(p.zero_crossing_period, sea::period_limits), "T₀₂").in("s");
    keys.add("energy_period", parameter(p.energy_period, sea::period_limits), "T₋₁₀").in("s");
    keys.add("significant_period", parameter(p.significant_period, sea::period_limits), "T₁/₃").in("s");
    keys.add("wind_speed", parameter(p.wind_speed, sea::wind_speed_limits), "In place of height and period").in("m/s");
    keys.add("fetch", parameter(p.fetch, sea::fetch_limits), "For `jonswap` from the wind speed").in("m");
    keys.add("table", file_only(Form::text), "A file with a measured spectrum, relative to the case file");
    keys.add("table_unit", file_only(Form::text), "`Hz` or `rad/s`, for a file whose titles do not say");
    keys.add("omega", field(p.omega), "The frequencies of a spectrum that is listed here").in("rad/s").not_negative();
    keys.add("density", list(p.density), "Its density at each").in("m²·s/rad").not_negative();
    return keys.add("heading", field(system.heading), "The mean direction of travel").in("degrees");
}

/// The wave systems after the first.
Field swells(std::vector<sea::WaveSystem>& systems) {
    const auto visit_system = [&systems](std::size_t index, const TableVisitor& visit) {
        visit_table([&](Table& keys) { declare_wave_system(keys, systems[index]).by_default("that of the sea"); },
                    index, visit);
    };
    const auto each = [&systems, visit_system](const TableVisitor& visit) {
        for (std::size_t index = 1; index < systems.size(); ++index) visit_system(index, visit);
    };
    const auto add = [&systems, visit_system](const TableVisitor& visit) {
        systems.push_back({.heading = systems[0].heading});
        visit_system(systems.size() - 1, visit);
    };
    return {.form = Form::tables, .each = each, .add = add};
}

void declare_condition(Table& keys, SeaCondition& condition) {
    keys.origins = {&condition.where};
    keys.add_name(condition.name, "sea", "In the results").count(0, longest_label).checked_by(nullptr);
    if (!condition.systems.empty()) declare_wave_system(keys, condition.systems[0]);
    keys.add("duration", field(condition.duration), "Of the sea state").in("s").within(0, largest_magnitude).positive();
    keys.add("percentiles", field(condition.percentiles), "Of the largest value in the duration")
        .in("%").within(1, 99.9999).count(0, most_listed);
    keys.add("time_series", field(condition.time_series), "Also write a time series of every response")
        .by_default("`true` if there is a `seed` or a `time_step`");
    keys.add("seed", field(condition.seed), "Of the random phases");
    keys.add("time_step", field(condition.time_step), "Of the time series").in("s").positive()
        .by_default("a round number, at most a twentieth of the peak period");
    // Adding a swell moves the first system, so this comes after that one's keys.
    keys.add("swell", swells(condition.systems), "Further wave systems, which add to the first");
}

/// A new sea has one wave system.
Field conditions(std::vector<SeaCondition>& all) {
    Field seas = tables(all, declare_condition);
    seas.add = [&all](const TableVisitor& visit) {
        all.emplace_back().systems.resize(1);
        visit_table([&](Table& keys) { declare_condition(keys, all.back()); }, all.size(), visit);
    };
    return seas;
}

void declare_limit(Table& keys, OperatingLimit& limit) {
    constexpr std::array about{"The largest σ for work to go on", "Or the largest 2σ", "Or the largest such maximum"};
    keys.origins = {&limit.where};
    keys.add("response", field(limit.response), "The name of a response").required("response = \"platform.pitch\"");
    for (std::size_t i = 0; i < about.size(); ++i) {
        keys.add(limit_statistic_names[i], statistic_field(limit, static_cast<LimitStatistic>(i)), about[i])
            .in("SI, or degrees").within(1e-12, 1e20).one_of("statistic").required("significant_amplitude = 2.0");
    }
}

void declare_long_term(Table& keys, LongTerm& climate) {
    keys.origins = {&climate.where};
    keys.add("scatter", file_only(Form::text), "The scatter diagram's file, relative to the case file")
        .required("scatter = \"scatter.csv\"");
    keys.add("period", choice(climate.period, scatter_period_names), "Which period the diagram has")
        .by_default("as its titles say");
    declare_spectral_shape(keys, climate.system);
    keys.add("headings", field(climate.headings), "Mean directions of travel")
        .in("degrees").within(-720, 720).count(0, limits::headings).by_default("those solved");
    keys.add("heading_weights", list(climate.heading_weights), "One for each of `headings`")
        .within(0, largest_magnitude).by_default("equal");
    keys.add("return_periods", field(climate.return_periods), "Each gets a return value")
        .in("years").within(1e-3, 1e6).count(1, most_listed);
    keys.add("duration", field(climate.duration), "Of a sea state, for limits on a maximum").in("s").within(60, 1e7);
    keys.add("limit", tables(climate.limits, declare_limit), "Operating limits, which each get an operability");
}

void declare_drag(Table& keys, SeaCase& sea) {
    keys.add("wave_amplitude", field(sea.wave_amplitudes), "The drag is also linearised for each of these")
        .in("m").within(1e-6, 100).count(0, most_listed).required("wave_amplitude = [1, 5]");
}

void declare_relative_motion(Table& keys, RelativeMotion& motion, const SeaCase& sea) {
    keys.origins = {&motion.where};
    keys.add_name(motion.name, "relative_motion", "In the names of its responses");
    keys.add("points", field(motion.points), "The names of two `[[body.point]]`: the first moves against the second")
        .count(2, 2).required(R"(points = ["crane", "deck"])");
    keys.rule = [&](const Place& place) { require_known_points(motion, sea, place / "points"); };
}

void declare_member(Table& keys, Member& member) {
    keys.origins = {&member.where};
    keys.add("from", field(member.from), "One end").in("m").required("from = [0, 0, -20]");
    keys.add("to", field(member.to), "The other end").in("m").required("to = [0, 0, 10]");
    keys.add("diameter", field(member.diameter), "Of the cylinder").in("m")
        .within(smallest_magnitude, largest_magnitude).required("diameter = 6.5");
    keys.add("cd", field(member.cd), "The drag coefficient").within(0, 1000).required("cd = 0.6");
    keys.add("cm", field(member.cm), "The inertia coefficient, only for a member that is not in the mesh").within(1, 100);
}

void declare_plate(Table& keys, Plate& plate) {
    keys.origins = {&plate.where};
    keys.add("position", field(plate.position), "Its centre").in("m").required("position = [0, 0, -20]");
    keys.add("normal", field(plate.normal), "The drag acts along it").checked_by(require_length);
    keys.add("diameter", diameter_field(plate.area), "Of a disc").in("m").positive()
        .one_of("size").required("diameter = 24");
    keys.add("area", field(plate.area), "Of any shape").in("m²").within(smallest_magnitude, largest_magnitude)
        .one_of("size").required("area = 450");
    keys.add("cd", field(plate.cd), "The drag coefficient").within(0, 1000).required("cd = 4.8");
}

void declare_point(Table& keys, ResponsePoint& point) {
    keys.origins = {&point.where};
    keys.add_name(point.name, "point", "In the names of its responses").count(0, longest_label).checked_by(nullptr);
    keys.add("position", field(point.position), "In body coordinates").in("m").required("position = [20, 0, 15]");
}

}  // namespace

void declare_body_in_seas(Table& keys, SeaCase& sea) {
    const int body = static_cast<int>(keys.number) - 1;
    keys.add("quadratic_damping", quadratic_damping_field(sea.quadratic_damping, body),
             "Q, in the form of `stiffness`: force i is −Σ Q[i][j] abs(v[j]) v[j]")
        .within(-1e20, 1e20).checked_by(require_dissipation).after_solving();
    keys.add("member", tables(sea.members, declare_member, body), "Slender cylinders with drag across their axes")
        .after_solving();
    keys.add("plate", tables(sea.plates, declare_plate, body), "Heave plates and ends of columns, with drag")
        .after_solving();
    keys.add("point", tables(sea.points, declare_point, body), "Places whose motion and air gap are wanted in a sea")
        .indirect();
}

void declare_seas(Table& keys, SeaCase& sea) {
    keys.add("sea", conditions(sea.conditions), "Sea states, which each get statistics of every response")
        .after_solving();
    keys.add("relative_motion", tables(sea.relative_motions, [&](Table& own, RelativeMotion& motion) {
                 declare_relative_motion(own, motion, sea);
             }), "Motions of one point against another, as responses in a sea")
        .count(0, most_relative_motions).after_solving();
    keys.add("drag", table([&](Table& own) { declare_drag(own, sea); }), "Drag in regular waves").after_solving();
    keys.add("long_term", optional_table(sea.long_term, declare_long_term), "Statistics over a scatter diagram")
        .after_solving();
}
// clang-format on

}  // namespace havelock::model::keys
