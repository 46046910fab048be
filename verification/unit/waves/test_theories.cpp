#include <random>

#include "havelock/waves/wave_limits.hpp"
#include "support/wave_checks.hpp"

using namespace havelock;
using namespace havelock::waves;
using namespace havelock::testing;
using Catch::Contains;

namespace {

/// The largest differences of elevation and of velocity between two waves at equal phases, in SI units.
std::array<double, 2> distance_between(const Wave& a, const Wave& b, double z) {
    std::array<double, 2> largest{};
    for (int degree = 0; degree <= 180; degree += 5) {
        const double xa = a.properties().length * degree / 360;
        const double xb = b.properties().length * degree / 360;
        const PlaneVector ua = wet_flow(a, xa, z).velocity;
        const PlaneVector ub = wet_flow(b, xb, z).velocity;
        const std::array differences{std::abs(a.elevation(xa, 0) - b.elevation(xb, 0)),
                                     std::hypot(ua.x - ub.x, ua.z - ub.z)};
        for (const int i : {0, 1}) largest[i] = differences[i] <= largest[i] ? largest[i] : differences[i];
    }
    return largest;
}

Wave with_theory(WaveInput input, Theory theory) {
    input.theory = theory;
    return Wave(input);
}

std::string wave_refusal(const WaveInput& input) {
    return refusal_of([&] { return Wave(input); });
}

}  // namespace

// Wang and Liang, Wave Mechanics for Ocean Engineering (2013), examples 2.1, 2.3 and 3.2.
TEST_CASE("wavelengths and crests agree with textbook examples") {
    CHECK(Wave({Theory::linear, 1, 10, {}, textbook_water(10)}).properties().length == within(92.374, 1e-5));
    CHECK(Wave({Theory::linear, 1, 6, {}, textbook_water(5.47)}).properties().length == within(39.45, 2e-4));
    // The book's 130.4 m carries the sign error in Skjelbreia and Hendrickson's C₂; these are by Fenton's theory.
    const WaveProperties stokes = Wave({Theory::stokes5, 4.91, 11, {}, textbook_water(16)}).properties();
    CHECK(stokes.length == within(129.904, 1e-5));
    CHECK(stokes.crest == within(3.0819, 5e-5));
    CHECK(stokes.trough == within(-1.8281, 5e-5));
    const WaveProperties stream = Wave({Theory::stream, 4.91, 11, {}, textbook_water(16)}).properties();
    CHECK(stream.length == within(129.979, 1e-5));
    CHECK(stream.crest == within(3.0963, 5e-5));
}

TEST_CASE("the stream function gives the steep wave of Liu, Li and Han") {
    const Wave wave({Theory::stream, 19.81, 13, {}, textbook_water(36.58)});
    CHECK(wave.properties().length == within(233.256, 1e-5));
    const std::pair<double, double> profile[] = {{0, 13.701},   {15, 11.601}, {30, 7.852},  {45, 4.355},
                                                 {60, 1.470},   {75, -0.798}, {90, -2.526}, {120, -4.734},
                                                 {150, -5.797}, {180, -6.109}};
    for (const auto& [phase, elevation] : profile)
        CHECK(wave.elevation(0, 13 * phase / 360) == Approx(elevation).margin(6e-4));
}

TEST_CASE("the stream function converges up to 95 % of the limiting height") {
    const double length = GENERATE(1.0, 2.0, 4.0, 7.0, 10.0, 15.0, 25.0, 40.0);
    const double fraction = GENERATE(0.5, 0.95);
    CAPTURE(length, fraction);
    const Wave wave({Theory::stream, fraction * limiting_height_for_length(length, 1), {}, length, {1}});
    const WaveProperties& p = wave.properties();
    CHECK(p.crest - p.trough == within(p.height, 1e-7));
    constexpr int points = 997;  // A prime, so that they fall between the collocation points.
    double mean_level = 0;
    double pressure_error = 0;
    double flux_error = 0;
    for (int i = 0; i < points; ++i) {
        const double x = length * (i + 0.3) / points;
        const double z = wave.elevation(x, 0);
        const Flow flow = wet_flow(wave, x, z);
        const double slope = (wave.elevation(x + 1e-5, 0) - wave.elevation(x - 1e-5, 0)) / 2e-5;
        mean_level += z / points;
        pressure_error = std::max(std::abs(flow.pressure / (1025 * 9.80665) - z), pressure_error);
        flux_error = std::max(std::abs(flow.velocity.z - (flow.velocity.x - p.celerity) * slope), flux_error);
    }
    CHECK(std::abs(mean_level) < 1e-7 * p.height);
    CHECK(pressure_error < 1e-6 * p.height);
    CHECK(flux_error < 1e-6 * p.celerity);
}

TEST_CASE("each Stokes order approaches the stream function at its own rate") {
    const auto [theory, order] = GENERATE(std::pair(Theory::linear, 1), std::pair(Theory::stokes2, 2),
                                          std::pair(Theory::stokes3, 3), std::pair(Theory::stokes5, 5));
    const double depth = GENERATE(12.0, 25.0, infinity);
    CAPTURE(order, depth);
    const auto distance = [&, theory = theory](double height) {
        WaveInput input{Theory::stream, height, 8, {}, {depth}};
        const Wave exact(input);
        if (theory == Theory::linear) input.stretching = Stretching::extrapolation;
        return distance_between(with_theory(input, theory), exact, -1);
    };
    const auto high = distance(0.6);
    const auto low = distance(0.3);
    CHECK(std::log2(high[0] / low[0]) == Approx(order + 1).margin(0.2));
    CHECK(std::log2(high[1] / low[1]) > order + 0.8);
}

TEST_CASE("cnoidal waves tend to the linear and to the solitary wave") {
    const WaveInput low{Theory::cnoidal, 1e-4, 20, {}, {10}};
    CHECK(Wave(low).properties().length == within(with_theory(low, Theory::linear).properties().length, 1e-6));
    const auto [elevation, velocity] = distance_between(Wave(low), with_theory(low, Theory::linear), -2);
    CHECK(elevation < 1e-4 * low.height);
    CHECK(velocity < 1e-4 * low.height);

    const Wave solitary({Theory::solitary, 3, {}, {}, {10}});
    const Wave long_wave({Theory::cnoidal, 3, {}, 1e6, {10}});
    CHECK(long_wave.properties().celerity == within(solitary.properties().celerity, 1e-4));
    for (const double x : {0.0, 10.0, 40.0}) {
        CHECK(long_wave.elevation(x, 0) == Approx(solitary.elevation(x, 0)).margin(1e-3));
        CHECK(wet_flow(long_wave, x, -3).velocity.x == Approx(wet_flow(solitary, x, -3).velocity.x).margin(1e-3));
    }
    // c² / gd by the series of Fenton (1972) in H/d = 0.3.
    CHECK(square(solitary.properties().celerity) / 98.0665 == within(1.3 - 0.09 / 20 - 3 * 0.027 / 70, 5e-4));
    CHECK(solitary.properties().trough == 0);
}

TEST_CASE("cnoidal waves approach the stream function at fifth order") {
    const double ursell = GENERATE(30.0, 200.0);
    const auto distance = [&](double height) {
        const WaveInput input{Theory::cnoidal, height, {}, std::sqrt(ursell / height), {1}};
        return distance_between(Wave(input), with_theory(input, Theory::stream), -0.2);
    };
    const auto high = distance(0.1);
    const auto low = distance(0.05);
    for (const int i : {0, 1}) CHECK(std::log2(high[i] / low[i]) > 5);
    CHECK(high[0] < 1e-5);
}

TEST_CASE("every theory's flow obeys continuity and Euler's equation") {
    const Theory theory = GENERATE(Theory::stokes2, Theory::stokes5, Theory::stream, Theory::cnoidal, Theory::solitary);
    const Wave wave({theory, 2, 14, {}, {10}, 0.7});
    const double x = 13, z = -3, t = 0.4, step = 1e-4;
    const auto change = [&](double dx, double dz, double dt) {
        const Flow a = wet_flow(wave, x + step * dx, z + step * dz, t + step * dt);
        const Flow b = wet_flow(wave, x - step * dx, z - step * dz, t - step * dt);
        return std::array{(a.velocity.x - b.velocity.x) / (2 * step), (a.velocity.z - b.velocity.z) / (2 * step),
                          (a.pressure - b.pressure) / (2 * step)};
    };
    const Flow flow = wet_flow(wave, x, z, t);
    CHECK(flow.acceleration.x == within(change(0, 0, 1)[0], 1e-6));
    CHECK(flow.acceleration.z == within(change(0, 0, 1)[1], 1e-6));
    CHECK(change(1, 0, 0)[0] == within(-change(0, 1, 0)[1], 1e-6));
    CHECK(flow.acceleration.x + flow.convective.x == within(-change(1, 0, 0)[2] / 1025, 1e-4));
    CHECK(flow.acceleration.z + flow.convective.z == within(-change(0, 1, 0)[2] / 1025, 5e-3));
    CHECK(wet_flow(wave, x, -10).velocity.z == Approx(0).margin(1e-12));
    CHECK_FALSE(wave.flow(x, 5, t));
}

TEST_CASE("a low linear wave on a current has the stream function's flow") {
    const WaveInput input{Theory::linear, 1e-4, 7, {}, {15}, GENERATE(-1.2, 0.0, 2.0)};
    const Flow linear = wet_flow(Wave(input), 7, -4, 0.3);
    const Flow exact = wet_flow(with_theory(input, Theory::stream), 7, -4, 0.3);
    CHECK(linear.velocity.x - input.current == within(exact.velocity.x - input.current, 1e-4));
    CHECK(linear.velocity.z == within(exact.velocity.z, 1e-4));
    CHECK(linear.acceleration.x == within(exact.acceleration.x, 1e-4));
    CHECK(linear.acceleration.z == within(exact.acceleration.z, 1e-4));
    CHECK(linear.convective.x == within(exact.convective.x, 2e-4));
    CHECK(linear.convective.z == within(exact.convective.z, 2e-4));
    CHECK(linear.pressure == within(exact.pressure, 1e-4));
}

TEST_CASE("each definition of the current is met by the flow") {
    const Theory theory = GENERATE(Theory::stokes5, Theory::stream, Theory::cnoidal);
    const auto definition = GENERATE(CurrentDefinition::eulerian, CurrentDefinition::mass_transport);
    const Wave wave({theory, 1.5, 12, {}, {10}, -0.5, definition});
    double at_point = 0;
    double flux = 0;
    for (int i = 0; i < 64; ++i) {
        const double t = 12.0 * i / 64;
        const double water_column = 10 + wave.elevation(0, t);
        at_point += wet_flow(wave, 0, -6, t).velocity.x / 64;
        for (int j = 0; j < 50; ++j) {
            flux += wet_flow(wave, 0, water_column * (j + 0.5) / 50 - 10, t).velocity.x * water_column / (64 * 50);
        }
    }
    CHECK(at_point == Approx(wave.properties().eulerian_current).margin(2e-4));
    CHECK(flux / 10 == Approx(wave.properties().mass_transport_current).margin(5e-4));
    CHECK((definition == CurrentDefinition::eulerian ? at_point : flux / 10) == Approx(-0.5).margin(5e-4));
    CHECK(flux / 10 - at_point > 0.02);
}

TEST_CASE("stretching and reflection shape the linear wave") {
    WaveInput input{Theory::linear, 4, 10, {}, {}};
    const double omega = 2 * pi / 10;
    const double k = omega * omega / 9.80665;
    CHECK(wet_flow(Wave(input), 0, 2).velocity.x == within(2 * omega, 1e-12));
    CHECK(wet_flow(Wave(input), 0, 2).pressure == within(1025 * 9.80665 * 2, 1e-12));
    CHECK(wet_flow(Wave(input), 0, -3).velocity.x == within(2 * omega * std::exp(-5 * k), 1e-12));
    input.stretching = Stretching::extrapolation;
    CHECK(wet_flow(Wave(input), 0, 2).velocity.x == within(2 * omega * std::exp(2 * k), 1e-12));
    input.stretching = Stretching::vertical;
    CHECK(wet_flow(Wave(input), 0, 1).velocity.x == within(2 * omega, 1e-12));
    input.stretching = Stretching::none;
    CHECK_FALSE(Wave(input).flow(0, 1, 0));

    input.reflection = 1;
    const Wave standing(input);
    CHECK(standing.properties().crest == Approx(4));
    CHECK(standing.elevation(pi / (2 * k), 1.3) == Approx(0).margin(1e-12));
    CHECK(wet_flow(standing, 0, -5, 1.3).velocity.x == Approx(0).margin(1e-12));
    CHECK(wet_flow(standing, pi / (2 * k), -5, 2.5).velocity.x == within(4 * omega * std::exp(-5 * k), 1e-12));
    CHECK(wet_flow(standing, 0, -5, 2.5).velocity.z == within(-4 * omega * std::exp(-5 * k), 1e-12));
}

TEST_CASE("the automatic choice is valid for any unbroken wave") {
    std::mt19937 random(7);
    const auto uniform = [&] { return random() / 4294967296.0; };
    for (int trial = 0; trial < 150; ++trial) {
        const double depth = std::pow(10, 4 * uniform() - 1);
        WaveInput input{.period = std::sqrt(depth / 9.81) * std::pow(10, 1.9 * uniform() - 0.3), .water = {depth}};
        input.current = (uniform() - 0.4) * 0.3 * std::min(std::sqrt(9.81 * depth), 1.56 * input.period.value_or(0));
        input.current_definition = static_cast<CurrentDefinition>(trial % 2);
        input.height = limiting_height(input) * 0.94 * (trial % 3 == 0 ? std::pow(uniform(), 4) + 1e-6 : uniform());
        CAPTURE(depth, input.period.value_or(0), input.current, input.height);
        const WaveProperties chosen = Wave(input).properties();
        const WaveProperties exact = with_theory(input, Theory::stream).properties();
        CHECK(chosen.warnings.empty());
        CHECK_THAT(chosen.reason, Contains("Ursell"));
        CHECK(chosen.crest == within(exact.crest, 0.0101));
        CHECK(chosen.length == within(exact.length, 2e-3));
        // The same wave again, found from its length.
        input.period.reset();
        input.length = exact.length;
        CHECK(with_theory(input, Theory::stream).properties().celerity == within(exact.celerity, 1e-6));
    }
    CHECK(Wave({.height = 1, .period = 2000, .water = {10}}).properties().theory == Theory::cnoidal);
}

TEST_CASE("a theory outside its range warns with the Ursell number") {
    for (const Theory theory : {Theory::linear, Theory::stokes2, Theory::stokes3, Theory::stokes5}) {
        const Warnings warnings = Wave({theory, 2, 18, {}, {10}}).properties().warnings;
        REQUIRE(warns(warnings, "theory_out_of_range"));
        CHECK_THAT(warnings[0].message, Contains("Ursell number of"));
        CHECK(Wave({theory, 1, 8, {}, {30}}).properties().warnings.empty());
    }
    CHECK(warns(Wave({Theory::cnoidal, 1, 8, {}, {10}}).properties().warnings, "theory_out_of_range"));
    CHECK(warns(Wave({Theory::solitary, 1, 8, {}, {10}}).properties().warnings, "theory_out_of_range"));
    CHECK(warns(
        Wave({.theory = Theory::stream, .height = 6, .period = 12, .water = {10}, .order = 5}).properties().warnings,
        "stream_not_converged"));
    CHECK(warns(Wave({Theory::stream, 13.7, {}, 100, {}}).properties().warnings, "near_breaking"));
}

TEST_CASE("impossible waves are refused with the limiting value") {
    // Williams (1981): H/L = 0.14106 and c² = 1.1931 g/k in deep water, and H/d = 0.8332 for the solitary wave.
    CHECK_THAT(wave_refusal({.height = 15, .length = 100}), Contains("breaks") && Contains("14.11 m"));
    CHECK(limiting_height({.period = 10}) == within(0.14106 * 1.1931 * 9.80665 * 100 / (2 * pi), 2e-4));
    CHECK_THAT(wave_refusal({Theory::solitary, 9, {}, {}, {10}}), Contains("8.332 m"));
    // In deep water a current of a quarter of the celerity stops the wave.
    CHECK_THAT(wave_refusal({.height = 1, .period = 10, .current = -4}), Contains("blocks") && Contains("3.902 m/s"));
    CHECK_THAT(wave_refusal({.height = 1, .length = 100, .current = -7}), Contains("blocks"));
    CHECK_THAT(wave_refusal({.height = 8, .length = 100, .reflection = 1}), Contains("7.053 m"));
    CHECK_THAT(wave_refusal({Theory::cnoidal, 1, 4, {}, {50}}), Contains("Ursell"));
    CHECK_THAT(wave_refusal({Theory::cnoidal, 1, 8, {}, {}}), Contains("seabed"));
    CHECK_THAT(wave_refusal({.height = 1}), Contains("period"));
    CHECK_THAT(wave_refusal({.height = 1, .period = 8, .length = 100}), Contains("not both"));
    CHECK_THAT(wave_refusal({.theory = Theory::stokes5, .height = 1, .period = 8, .reflection = 1}),
               Contains("linear"));
    for (const double bad : {0.0, -1.0, std::nan(""), 1e300}) {
        CHECK_THAT(wave_refusal({.height = bad, .period = 8}), Contains("height"));
        CHECK_THAT(wave_refusal({.height = 1, .period = bad}), Contains("period"));
        CHECK_THAT(wave_refusal({.height = 1, .period = 8, .water = {bad}}), Contains("depth"));
    }
    CHECK_THROWS_AS(Wave({Theory::linear, 1, 8, {}, {10}}).flow(0, -11, 0), InputError);
}
