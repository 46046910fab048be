#include "havelock/loads/wall.hpp"

#include "support/wave_checks.hpp"

using namespace havelock;
using namespace havelock::loads;
using namespace havelock::testing;
using Catch::Contains;

namespace {

WallLoad trough_of(const WallLoads& loads) { return loads.trough.value_or(WallLoad{}); }

/// The caisson of Goda, Random Seas and Design of Maritime Structures (2000), page 140.
WallInput godas_caisson() {
    return {.method = WallMethod::goda,
            .height = 8.05,
            .period = 11.4,
            .water = {10.1, 1030, 9.81},
            .significant_height = 5.796,
            .angle = 15,
            .slope = 0.01,
            .berm_depth = 5.6,
            .base_depth = 7.1,
            .berm_width = 8,
            .freeboard = 3.4};
}

}  // namespace

// Example 4-3 of the Automated Coastal Engineering System User's Guide (Leenknecht, Szuwalski and Sherlock, 1992), as
// the CHESS-QC package quotes it. It is in feet and pounds, and its loads include that of the still water.
TEST_CASE("standing waves reproduce the worked example of ACES") {
    const auto [method, crest_force, crest_moment, trough_force, trough_moment] =
        GENERATE(std::tuple(WallMethod::miche_rundgren, 28683.39, 306958.40, 7121.92, 38825.47),
                 std::tuple(WallMethod::sainflou, 17724.17, 148008.60, 2323.04, 7214.73));
    const WallLoads loads = wall_loads({.method = method, .height = 8, .period = 10, .water = {15, 1.989, 32.17}});
    const double still_force = 1.989 * 32.17 * 15 * 15 / 2;
    CHECK(loads.crest.force + still_force == within(crest_force, 1e-3));
    CHECK(loads.crest.moment + still_force * 5 == within(crest_moment, 1e-3));
    CHECK(trough_of(loads).force + still_force == within(trough_force, 1e-3));
    CHECK(trough_of(loads).moment + still_force * 5 == within(trough_moment, 1e-3));
    if (method == WallMethod::miche_rundgren) {
        CHECK(loads.crest.surface + 15 == Approx(32.95).margin(0.01));
        CHECK(trough_of(loads).surface + 15 == Approx(16.95).margin(0.01));
    }
    CHECK(warns(loads.warnings, "method_out_of_range"));
}

// The values are those that the Python package `breakwater` holds for this example in its tests.
TEST_CASE("Goda's formula reproduces his worked example") {
    const WallLoads loads = wall_loads(godas_caisson());
    CHECK(loads.goda.value_or(GodaCoefficients{}).impulsive == within(0.3223, 2e-4));
    CHECK(loads.crest.still_level_pressure == within(97644.84, 1e-5));
    CHECK(loads.crest.base_pressure == within(87211.93, 1e-5));
    CHECK(loads.crest.pressure.back() == within(69674.10, 1e-5));
    CHECK(loads.crest.uplift_pressure == within(65739.31, 1e-5));
    CHECK(loads.crest.moment / loads.crest.force == within(5.155, 2e-4));
    CHECK_FALSE(loads.trough);
}

TEST_CASE("safety factors weigh the wall in water against the wave") {
    WallInput input = godas_caisson();
    input.width = 15;
    input.mass = 342e3;
    const WallLoads loads = wall_loads(input);
    const double force = (97644.84 + 87211.93) / 2 * 7.1 + (97644.84 + 69674.10) / 2 * 3.4;
    const double uplift = 65739.31 * 15 / 2;
    const double weight = (342e3 - 1030 * 15 * 7.1) * 9.81;
    CHECK(loads.crest.sliding_safety.value_or(0) == within(0.6 * (weight - uplift) / force, 1e-5));
    CHECK(loads.crest.overturning_safety.value_or(0) == within((weight * 7.5 - uplift * 10) / (force * 5.155), 2e-4));
    CHECK(warns(loads.warnings, "low_sliding_safety"));

    // Under the trough the wall is pulled seawards, and sucked down nearest the edge that it tips over.
    const WallLoad trough = trough_of(wall_loads({.height = 3, .period = 8, .water = {10}, .width = 6, .mass = 150e3}));
    const double submerged = (150e3 - 1025 * 60) * 9.80665;
    const double suction = -trough.base_pressure * 3;
    CHECK(suction > 0);
    CHECK(trough.sliding_safety.value_or(0) == within(0.6 * (submerged + suction) / -trough.force, 1e-12));
    CHECK(trough.overturning_safety.value_or(0) == within((submerged * 3 + suction * 2) / -trough.moment, 1e-12));
}

TEST_CASE("wall pressures tend to those of the linear standing wave") {
    const auto [method, reflection] =
        GENERATE(std::pair(WallMethod::sainflou, 1.0), std::pair(WallMethod::miche_rundgren, 1.0),
                 std::pair(WallMethod::miche_rundgren, 0.6));
    const double depth = GENERATE(6.0, 30.0, 3000.0);
    const auto error = [&, method = method, reflection = reflection](double height) {
        const WallLoads loads =
            wall_loads({.method = method, .height = height, .period = 8, .water = {depth}, .reflection = reflection});
        const double k = 2 * pi / loads.length;
        const double force = 1025 * 9.80665 * (1 + reflection) * height / 2 * std::tanh(k * depth) / k;
        const double moment = force * (depth - std::tanh(k * depth / 2) / k);
        return std::abs(loads.crest.force / force - 1) + std::abs(trough_of(loads).force / force + 1) +
               std::abs(loads.crest.moment / moment - 1);
    };
    CHECK(error(1e-5) < 1e-3);
    CHECK(error(0.2) / error(0.1) == Approx(2).margin(0.1));
}

TEST_CASE("Miche and Rundgren's pressure agrees with second-order theory at fixed points") {
    // At the seabed a standing wave of amplitude a = H adds ρg k a² times this to the linear pressure (Biesel, 1952).
    const double depth = GENERATE(10.0, 25.0, 400.0);
    const WallLoads loads =
        wall_loads({.method = WallMethod::miche_rundgren, .height = 0.1, .period = 7, .water = {depth}});
    const double kd = 2 * pi / loads.length * depth;
    const double second = 3 / (8 * std::pow(std::sinh(kd), 3) * std::cosh(kd)) - std::tanh(kd) / 2;
    const double mean = (loads.crest.base_pressure + trough_of(loads).base_pressure) / 2;
    CHECK(mean == within(1025 * 9.80665 * kd / depth * 0.01 * second, 1e-5));
}

TEST_CASE("Sainflou's diagram has the corner values of the design codes") {
    const WallLoads loads =
        wall_loads({.method = WallMethod::sainflou_diagram, .height = 3, .period = 8, .water = {10}});
    const double k = 2 * pi / loads.length, weight = 1025 * 9.80665;
    const double set_up = k * 9 / (2 * std::tanh(10 * k));
    const double at_bed = weight * 3 / std::cosh(10 * k);
    const double at_level = (at_bed + weight * 10) * (3 + set_up) / (13 + set_up);
    CHECK(loads.crest.still_level_pressure == within(at_level, 1e-12));
    CHECK(loads.crest.force == within((at_level + at_bed) * 5 + at_level * (3 + set_up) / 2, 1e-12));
    CHECK(trough_of(loads).force == within(((weight * 10 - at_bed) * (7 + set_up) - weight * 100) / 2, 1e-12));
}

TEST_CASE("the regime follows Li's table") {
    const auto [height, berm, period, regime] =
        GENERATE(table<double, double, double, WallRegime>({{5.9, 12, 10, WallRegime::standing},
                                                            {6.1, 12, 10, WallRegime::far_breaking},
                                                            {6.1, 8.1, 10, WallRegime::far_breaking},
                                                            {3.3, 6, 10, WallRegime::standing},
                                                            {3.4, 6, 10, WallRegime::near_breaking},
                                                            {1.9, 3, 10, WallRegime::standing},
                                                            {2.1, 3, 10, WallRegime::near_breaking},
                                                            {3, 12, 5, WallRegime::breaking_standing},
                                                            {9.5, 12, 14, WallRegime::broken}}));
    const WallLoads loads = wall_loads({.height = height, .period = period, .water = {12}, .berm_depth = berm});
    CHECK(loads.regime == regime);
    CHECK_FALSE(warns(loads.warnings, "method_out_of_range"));
    if (regime != WallRegime::standing) CHECK(loads.method == WallMethod::goda);
}

TEST_CASE("Takahashi's term peaks on a high, wide mound") {
    WallInput input{.method = WallMethod::goda, .height = 6, .period = 10, .water = {10}, .berm_depth = 4};
    input.berm_width = 0.12 * wall_loads(input).length;
    const WallLoads loads = wall_loads(input);
    CHECK(loads.goda.value_or(GodaCoefficients{}).impulsive == within(1.5, 1e-9));
    CHECK(warns(loads.warnings, "impulsive_pressure"));
}

TEST_CASE("walls that make no sense are refused") {
    const auto refusal = [](const WallInput& input) { return refusal_of([&] { wall_loads(input); }); };
    CHECK_THAT(refusal({.height = 3, .period = 8}), Contains("seabed"));
    CHECK_THAT(refusal({.height = 30, .period = 8, .water = {10}}), Contains("breaks"));
    CHECK_THAT(refusal({.height = 3, .period = 8, .water = {10}, .berm_depth = 8, .base_depth = 6}), Contains("berm"));
    CHECK_THAT(refusal({.height = 3, .period = 8, .water = {10}, .width = 10, .mass = 300}), Contains("floats"));
    CHECK_THAT(refusal({.method = WallMethod::sainflou, .height = 3, .period = 8, .water = {10}, .angle = 20}),
               Contains("goda"));
}
