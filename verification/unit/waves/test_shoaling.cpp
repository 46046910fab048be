#include "havelock/waves/shoaling.hpp"

#include "support/wave_checks.hpp"

using namespace havelock;
using namespace havelock::waves;
using namespace havelock::testing;
using Catch::Contains;

TEST_CASE("shoaling and refraction agree with Wang and Liang's table 4-1") {
    const auto [start, height, angle] =
        GENERATE(std::tuple(0.0, 2.088, 0.0), std::tuple(30.0, 1.975, 14.59), std::tuple(45.0, 1.816, 20.88));
    const ShoalResult result = shoal({.height = 2, .period = 12, .angle = start, .water = textbook_water(10)});
    CHECK(result.wave.height == within(height, 5e-4));
    CHECK(result.wave.angle == within(angle, 5e-4));
    CHECK_FALSE(result.broken);
    CHECK(result.warnings.empty());
}

TEST_CASE("a wave can be carried in stages, and back out to sea") {
    const ShoalInput whole{.height = 2, .period = 9, .angle = -40, .water = {6}, .slope = 0.03};
    const ShoaledWave half = shoal({.height = 2, .period = 9, .angle = -40, .water = {20}}).wave;
    const ShoalResult rest = shoal({half.height, 9, half.angle, 20, {6}, 0.03});
    CHECK(rest.wave.height == within(shoal(whole).wave.height, 1e-12));
    CHECK(rest.breaker.depth == within(shoal(whole).breaker.depth, 1e-9));
    const ShoaledWave back = shoal({rest.wave.height, 9, rest.wave.angle, 6, {}}).wave;
    CHECK(back.height == within(2, 1e-12));
    CHECK(back.angle == within(-40, 1e-12));
    CHECK_THAT(refusal_of([] { shoal({1, 9, 60, 4, {}}); }), Contains("turns the wave back"));
    CHECK_THAT(refusal_of([] { shoal({5, 9, 0, 4, {3}}); }), Contains("breaks"));
}

TEST_CASE("breakers follow Komar and Gaughan, Weggel and Battjes") {
    // H₀/L₀ = 2.1 / 156.13 gives H_b = 0.56 · 2.1 · 2.3674; on 1:100, a = 7.579 and b = 0.8558 give H/d = 0.8343.
    ShoalInput input{.height = 2.1, .period = 10, .water = textbook_water(2), .slope = 0.01};
    const ShoalResult result = shoal(input);
    CHECK(result.breaker.height == within(2.784, 1e-3));
    CHECK(result.breaker.depth == within(2.784 / 0.8343, 1e-3));
    CHECK(result.breaker.type == BreakerType::spilling);
    CHECK(warns(result.warnings, "wave_broken"));
    CHECK(result.depth_limited_height.value_or(0) == within(2 * 0.843, 2e-3));
    input.slope = 0.1;
    CHECK(shoal(input).breaker.type == BreakerType::plunging);
    input.slope = 0.4;
    CHECK(shoal(input).breaker.type == BreakerType::surging);
    CHECK(warns(shoal(input).warnings, "slope_out_of_range"));
    input.slope.reset();
    CHECK(shoal(input).breaker.depth == within(2.784 / 0.78, 1e-3));
}

TEST_CASE("a wave that starts near breaking is unbroken there, and breaks at once") {
    const ShoalResult result = shoal({.height = 3, .period = 12, .from_depth = 4, .water = {4}});
    CHECK_FALSE(result.broken);
    CHECK(result.breaker.depth <= 4);
    CHECK(shoal({.height = 3, .period = 12, .from_depth = 4, .water = {3.7}}).broken);
}

TEST_CASE("reflection rises with the slope to each surface's limit") {
    CHECK(reflection_coefficient(std::sqrt(5.5), SlopeSurface::smooth) == Approx(0.5));
    CHECK(reflection_coefficient(std::sqrt(6.6), SlopeSurface::rubble) == Approx(0.3));
    CHECK(reflection_coefficient(1e4, SlopeSurface::beach) == Approx(0.5));
    // H/L₀ = 0.01 on 1:2 is an Iribarren number of 5.
    const ShoalResult bank = shoal({1.5613, 10, 0, 8, textbook_water(8), {}, 0.5, SlopeSurface::smooth});
    CHECK(bank.reflection_coefficient.value_or(0) == within(25 / 30.5, 1e-4));
}

TEST_CASE("diffraction at a breakwater equals the Bessel series for a half plane") {
    const double heading = GENERATE(30.0, 90.0, 135.0);
    const double distance = GENERATE(0.05, 1.0, 4.0);
    for (const double azimuth : {0.0, 20.0, 90.0, 160.0, 250.0, 359.0}) {
        // Macdonald's solution for a wedge, whose incident wave comes from the azimuth heading + 180°.
        Complex sum = 0;
        for (int n = 0; n < 140; ++n) {
            sum += (n == 0 ? 1.0 : 2.0) * std::polar(1.0, -n * pi / 4) * std::cyl_bessel_j(n / 2.0, 2 * pi * distance) *
                   std::cos(n * radians(azimuth) / 2) * std::cos(n * radians(heading + 180) / 2);
        }
        CAPTURE(heading, distance, azimuth);
        const Complex point = std::polar(distance, radians(azimuth));
        CHECK(diffraction_coefficient(point.real(), point.imag(), heading) == Approx(std::abs(sum)).margin(1e-8));
    }
    CHECK(diffraction_coefficient(0, 1e6, 90) == Approx(0.5).margin(1e-3));
    CHECK(diffraction_coefficient(0, 0, heading) == Approx(1));
}
