#include <catch2/catch.hpp>
#include <random>

#include "havelock/core/numbers.hpp"
#include "havelock/sea/sea_state.hpp"
#include "support/refusal.hpp"

using namespace havelock;
using namespace havelock::sea;

namespace {

constexpr Water textbook_water{.depth = 30, .gravity = 9.81};

/// mₙ by the midpoint rule in ln ω, which shares nothing with the library's quadrature.
double plain_moment(const Spectrum& spectrum, int n) {
    double sum = 0;
    for (int i = -6000; i < 14000; ++i) {
        const double omega = spectrum.peak_frequency() * std::exp((i + 0.5) * 5e-4);
        sum += std::pow(omega, n + 1) * spectrum(omega) * 5e-4;
    }
    return sum;
}

}  // namespace

TEST_CASE("Every spectrum returns its height and its period") {
    std::mt19937 random(5);
    for (int shape = 0; shape < static_cast<int>(Shape::table); ++shape) {
        for (int trial = 0; trial < 4; ++trial) {
            const double height = std::uniform_real_distribution(1.0, 9.0)(random);
            const double period = std::uniform_real_distribution(3.0, 3.5)(random) * std::sqrt(height);
            SpectrumParameters given{.shape = static_cast<Shape>(shape), .significant_height = height};
            if (given.shape == Shape::ochi_hubble) given.lambda = 0.7 + trial;
            *std::array{&given.zero_crossing_period, &given.mean_period, &given.energy_period,
                        &given.peak_period}[trial] = period * (trial == 3 ? 1.25 : 1);
            CAPTURE(shape_name(given.shape), height, period, trial);
            const Spectrum spectrum(given, textbook_water);
            const double m0 = plain_moment(spectrum, 0);
            // Goda's factor is his fit to the exact one.
            CHECK(4 * std::sqrt(m0) == Approx(height).epsilon(given.shape == Shape::goda ? 2e-3 : 1e-5));
            CHECK(spectrum.moments().m0 == Approx(m0).epsilon(1e-5));
            if (trial == 0) CHECK(2 * pi * std::sqrt(m0 / plain_moment(spectrum, 2)) == Approx(period).epsilon(1e-4));
            if (trial == 1) CHECK(2 * pi * m0 / plain_moment(spectrum, 1) == Approx(period).epsilon(1e-4));
            if (trial == 2) CHECK(2 * pi * plain_moment(spectrum, -1) / m0 == Approx(period).epsilon(1e-4));
            if (trial == 3)
                CHECK(2 * pi / spectrum.peak_frequency() ==
                      Approx(1.25 * period).epsilon(given.shape == Shape::tma ? 0.02 : 1e-9));
        }
    }
}

TEST_CASE("Spectra follow their published formulas") {
    const double hs = 4;
    const double t = 8;
    const auto density = [&](SpectrumParameters given, double omega) {
        if (!given.wind_speed) given.significant_height = hs;
        return Spectrum(given, {.gravity = 9.81})(omega);
    };
    for (const double w : {0.6, 0.8, 1.1, 2.0}) {
        const double f = w / (2 * pi);
        const auto published = [](double value) { return Approx(value).epsilon(0.01); };
        CHECK(density({.shape = Shape::pierson_moskowitz}, w) ==
              published(0.78 / std::pow(w, 5) * std::exp(-3.11 / square(w * w * hs))));
        CHECK(density({.shape = Shape::pierson_moskowitz, .wind_speed = 15}, w) ==
              published(0.78 / std::pow(w, 5) * std::exp(-0.74 * std::pow(9.81 / 15 / w, 4))));
        CHECK(density({.shape = Shape::ittc, .mean_period = t}, w) ==
              published(173 * hs * hs / std::pow(t, 4) / std::pow(w, 5) * std::exp(-691 / std::pow(t * w, 4))));
        CHECK(2 * pi * density({.shape = Shape::issc, .mean_period = t}, w) ==
              published(0.1107 * square(hs / t / t) / std::pow(f, 5) * std::exp(-0.4427 / std::pow(t * f, 4))));
        CHECK(2 * pi * density({.shape = Shape::bretschneider_mitsuyasu, .significant_period = t}, w) ==
              published(0.257 * square(hs / t / t) / std::pow(f, 5) * std::exp(-1.03 / std::pow(t * f, 4))));
        CHECK(density({.shape = Shape::neumann}, w) ==
              published(2.40 / std::pow(w, 6) * std::exp(-145.8 / (w * w * std::pow(100 * hs, 0.8)))));
        CHECK(density({.shape = Shape::neumann, .wind_speed = 15}, w) ==
              published(2.40 / std::pow(w, 6) * std::exp(-2 * square(9.81 / 15 / w))));
    }
    // Wen's peak is 0.0687 Hs² Ts P per hertz, at 0.91/Ts; scaling to the height moves it by a few percent.
    const double peakedness = 95.3 * std::pow(hs, 1.35) / std::pow(t, 2.7);
    CHECK(2 * pi * density({.shape = Shape::wen, .significant_period = t}, 2 * pi * 0.91 / t) ==
          Approx(0.0687 * hs * hs * t * peakedness).epsilon(0.1));

    const Spectrum growing({.wind_speed = 20, .fetch = 1e5}, {.gravity = 9.81});
    const double fetch = 9.81 * 1e5 / 400;
    const double peak = 22 * 9.81 / 20 * std::pow(fetch, -0.33);
    CHECK(growing(peak) ==
          Approx(0.076 * std::pow(fetch, -0.22) * 9.81 * 9.81 / std::pow(peak, 5) * std::exp(-1.25) * 3.3));
}

TEST_CASE("TMA is JONSWAP times the depth factor") {
    const Water water{.depth = 10};
    const Spectrum tma({.shape = Shape::tma, .significant_height = 2, .peak_period = 12}, water);
    const Spectrum jonswap({.significant_height = 2, .peak_period = 12});
    const auto factor = [&](double scaled) {
        const double omega = scaled * std::sqrt(water.gravity / water.depth);
        return tma(omega) / jonswap(omega);
    };
    // Thompson and Vincent's approximation, good to 4 %.
    CHECK(factor(0.5) / factor(5) == Approx(0.5 * 0.25).epsilon(0.04));
    CHECK(factor(1.5) / factor(5) == Approx(1 - 0.5 * 0.25).epsilon(0.04));
}

TEST_CASE("Tables, sums and the most probable Ochi-Hubble spectrum") {
    const SpectrumParameters triangle{.shape = Shape::table, .omega = {0.5, 1, 2}, .density = {0, 2, 0}};
    const Spectrum table(triangle);
    CHECK(table.moments().m0 == Approx(1.5));
    CHECK(table.moments().m1 == Approx(1.5 * 3.5 / 3));
    CHECK(table.variance_below(0.75) == Approx(0.125));
    CHECK(table(2.1) == 0);

    const SeaState mixed(
        {{{.significant_height = 3, .peak_period = 7}}, {{.significant_height = 4, .peak_period = 16}}});
    CHECK(mixed.moments().significant_height() == Approx(5));
    CHECK(mixed.peak_frequency() == Approx(2 * pi / 16).epsilon(1e-3));
    CHECK(mixed.variance_below(mixed.frequency_quantile(0.3)) == Approx(0.3 * 25 / 16));

    const Spectrum ochi({.shape = Shape::ochi_hubble, .significant_height = 8});
    CHECK(4 * std::sqrt(plain_moment(ochi, 0)) == Approx(8).epsilon(1e-5));
    CHECK(ochi.peak_frequency() == Approx(0.70 * std::exp(-0.046 * 8)).epsilon(0.01));
}

TEST_CASE("Spreading sums to one, and its quantiles invert it") {
    for (const SpreadingShape shape : {SpreadingShape::cos2n, SpreadingShape::cos2s, SpreadingShape::mitsuyasu}) {
        for (const double exponent : {1.0, 7.5, 400.0}) {
            const DirectionalSpectrum sea({{.significant_height = 1, .peak_period = 2 * pi}, 170, {shape, exponent}},
                                          {});
            const auto share_up_to = [&](double end) {
                const double step = (end - radians(-10)) / 4000;
                double sum = 0;
                for (int i = 0; i < 4000; ++i) sum += sea.spreading(1.2, radians(-10) + (i + 0.5) * step) * step;
                return sum;
            };
            CHECK(share_up_to(radians(350)) == Approx(1).epsilon(1e-4));
            CHECK(share_up_to(sea.direction_quantile(1.2, 0.2)) == Approx(0.2).epsilon(1e-3));
        }
    }
    const auto at_heading = [](Spreading spreading, double omega) {
        return DirectionalSpectrum({{.significant_height = 1, .peak_period = 2 * pi}, 0, spreading}, {})
            .spreading(omega, 0);
    };
    CHECK(at_heading({SpreadingShape::cos2n, 1}, 1) == Approx(2 / pi));
    CHECK(at_heading({SpreadingShape::cos2n, 2}, 1) == Approx(8 / (3 * pi)));
    CHECK(at_heading({SpreadingShape::mitsuyasu, 32}, 0.5) == Approx(1 / pi));  // s = 1, below the peak
    CHECK(at_heading({SpreadingShape::mitsuyasu, 32}, 4) == Approx(1 / pi));    // and above it
}

TEST_CASE("A spectrum refuses what it cannot use") {
    const auto message = [](const SpectrumParameters& given) { return testing::refusal_of([&] { Spectrum{given}; }); };
    using Catch::Contains;
    for (const double bad : {0.0, -1.0, 1e9, infinity, std::nan("")}) {
        CHECK_THAT(message({.significant_height = bad, .peak_period = 8}), Contains("significant height is"));
        CHECK_THAT(message({.significant_height = 2, .peak_period = bad}), Contains("peak period is"));
        CHECK_THAT(message({.significant_height = 2, .peak_period = 8, .gamma = bad}), Contains("gamma is"));
    }
    CHECK_THAT(message({.significant_height = 2}), Contains("needs a period"));
    CHECK_THAT(message({.significant_height = 2, .peak_period = 8, .mean_period = 7}), Contains("keep one"));
    CHECK_THAT(message({.shape = Shape::issc, .significant_height = 2, .peak_period = 8, .gamma = 2}),
               Contains("does not take gamma"));
    CHECK_THAT(message({.shape = Shape::tma, .significant_height = 2, .peak_period = 8}), Contains("finite depth"));
    CHECK_THAT(message({.shape = Shape::wen, .significant_height = 1, .peak_period = 15}), Contains("peakedness"));
    CHECK_THAT(message({.shape = Shape::table, .omega = {1, 0.5}, .density = {1, 1}}), Contains("ascend"));
    CHECK_THAT(message({.shape = Shape::table, .omega = {0.5, 1}, .density = {0, 0}}), Contains("zero"));
    CHECK(parse_shape("Pierson_Moskowitz") == Shape::pierson_moskowitz);
    CHECK_THROWS_WITH(parse_shape("jonswop"), Contains("jonswap"));
}
