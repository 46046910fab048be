// Tables and examples are those of Wang and Liang, Wave Mechanics for Ocean Engineering (2013), chapter 5.
#include <algorithm>
#include <catch2/catch.hpp>
#include <random>

#include "havelock/sea/distributions.hpp"
#include "havelock/sea/extremes.hpp"
#include "havelock/sea/record.hpp"
#include "havelock/sea/synthesis.hpp"
#include "havelock/waves/dispersion.hpp"

using namespace havelock;
using namespace havelock::sea;

namespace {

WaveSystem storm(Spreading spreading = {}) { return {{.significant_height = 6, .peak_period = 10}, 30, spreading}; }

Record sine_record(double mean, double slope) {
    Record record{0.25};
    for (int i = 0; i < 4800; ++i)
        record.elevation.push_back(mean + slope * i + 1.5 * std::cos(2 * pi * i * 0.25 / 7.3));
    return record;
}

bool has_warning(const RecordAnalysis& result, std::string_view code) {
    return std::ranges::count(result.warnings, code, &Warning::code) == 1;
}

}  // namespace

TEST_CASE("Rayleigh's and Glukhovsky's heights match tables 5-2 and 5-3") {
    CHECK(rayleigh_heights(1).exceeded_by(0.01) == Approx(2.4215).margin(1e-4));
    CHECK(rayleigh_heights(1).mean_of_highest(1.0 / 3) == Approx(1.598).margin(1e-3));
    CHECK(rayleigh_heights(1).mean_of_highest(0.1) == Approx(2.031).margin(1e-3));
    CHECK(glukhovsky_heights(1, 5).exceeded_by(0.001) == Approx(2.4606).margin(1e-4));
    CHECK(glukhovsky_heights(2, 4).exceeded_by(0.5) == Approx(2 * 1.0143).margin(2e-4));
    const auto ratio = [](double depth, double fraction) {
        return glukhovsky_heights(1, depth).mean_of_highest(fraction) / glukhovsky_heights(1, depth).mean_of_highest(1);
    };
    CHECK(ratio(10, 0.01) == Approx(2.444).margin(2e-3));
    CHECK(ratio(2.5, 1.0 / 3) == Approx(1.366).margin(2e-3));
    CHECK_THROWS_AS(glukhovsky_heights(3, 5), InputError);
}

TEST_CASE("The largest wave matches Longuet-Higgins' series and a simulation") {
    const double root = std::sqrt(std::log(1000.0));
    const double euler = std::numbers::egamma;
    CHECK(rayleigh_heights(1).expected_largest(1000) ==
          Approx(2 / std::sqrt(pi) *
                 (root + euler / (2 * root) - (pi * pi + 6 * euler * euler) / (48 * std::pow(root, 3))))
              .epsilon(2e-3));
    CHECK(rayleigh_heights(1).expected_largest(1) == Approx(1));

    const HeightDistribution heights = glukhovsky_heights(2, 8);
    std::mt19937 random(3);
    std::weibull_distribution draw(heights.shape, heights.scale);
    std::vector<double> largest(4000);
    for (double& value : largest)
        for (int i = 0; i < 200; ++i) value = std::max(value, draw(random));
    std::ranges::sort(largest);
    CHECK(heights.largest_quantile(200, 0.9) == Approx(largest[3600]).epsilon(0.01));
    CHECK(heights.most_probable_largest(200) ==
          Approx(largest[static_cast<int>(4000 / std::numbers::e)]).epsilon(0.01));
}

TEST_CASE("The joint density has the densities of height and period as its margins") {
    double over_heights = 0;
    double over_periods = 0;
    for (int i = 0; i < 2000; ++i) {
        over_heights += joint_density((i + 0.5) * 0.003, 1.2, 0.3) * 0.003;
        over_periods += joint_density(1.4, -2 + (i + 0.5) * 0.003, 0.3) * 0.003;
    }
    CHECK(over_heights == Approx(period_density(1.2, 0.3)));
    CHECK(over_periods == Approx(rayleigh_heights(1).density(1.4)));
}

TEST_CASE("Fits recover the distributions that the maxima were drawn from") {
    std::mt19937 random(11);
    std::vector<double> gumbel(4000);
    std::vector<double> weibull(4000);
    std::vector<double> shifted(4000);
    for (int i = 0; i < 4000; ++i) {
        gumbel[i] = std::extreme_value_distribution(8.0, 1.2)(random);
        weibull[i] = std::weibull_distribution(4.0, 9.0)(random);
        shifted[i] = 5 + std::weibull_distribution(1.4, 2.0)(random);
    }
    for (const int method : {0, 1})
        CHECK(fit_annual_maxima(gumbel)[method].return_value(100) == Approx(8 + 1.2 * 4.6001).epsilon(0.02));
    CHECK(fit_annual_maxima(weibull)[2].shape == Approx(4).epsilon(0.03));
    CHECK(fit_annual_maxima(weibull)[2].scale == Approx(9).epsilon(0.01));
    CHECK(fit_annual_maxima(shifted)[3].shape == Approx(1.4).epsilon(0.07));
    CHECK(fit_annual_maxima(shifted)[3].return_value(100) ==
          Approx(5 + 2 * std::pow(std::log(100), 1 / 1.4)).epsilon(0.03));
    CHECK(encounter_probability(100, 25) == Approx(0.22218).margin(1e-5));
    CHECK_THROWS_AS(encounter_probability(1, 25), InputError);
    CHECK_THROWS_AS(fit_annual_maxima(std::vector{3.0, 3.0, 3.0, 3.0, 3.0}), InputError);
    CHECK_THROWS_AS(fit_annual_maxima(std::vector{3.0, 4.0, -1.0, 5.0, 6.0}), InputError);
}

TEST_CASE("Averages of the highest waves match example 5.1") {
    const std::array heights{5.5, 4.8, 4.2, 3.9, 3.8, 3.4, 2.9, 2.8, 2.7, 2.3, 2.2, 1.9, 1.8, 1.1, 0.23};
    const std::array periods{12.5, 13.0, 12.0, 11.2, 15.2, 8.5, 11.9, 11.0, 9.3, 10.1, 7.2, 5.6, 6.3, 4.0, 0.9};
    std::vector<SingleWave> waves;
    for (int i = 14; i >= 0; --i) waves.push_back({.period = periods[i], .height = heights[i]});
    CHECK(average_of_highest(waves, 1).period == Approx(9.25).margin(0.005));
    CHECK(average_of_highest(waves, 1.0 / 3).height == Approx(4.44));
    CHECK(average_of_highest(waves, 1.0 / 3).period == Approx(12.78));  // misprinted there as 12.9
}

TEST_CASE("A record's level, trend and gaps leave its waves as they are") {
    Record record = sine_record(20, 1e-3);
    std::fill_n(record.elevation.begin() + 1000, 333, std::nan(""));
    record.elevation[3000] = std::nan("");
    for (const bool down : {false, true}) {
        const RecordAnalysis result = analyse_record(record, {.down_crossing = down});
        CHECK(result.mean.height == Approx(3).epsilon(1e-3));
        CHECK(result.highest.height == Approx(3).epsilon(1e-3));
        CHECK(result.mean.period == Approx(7.3).epsilon(1e-3));
        CHECK(result.moments.m0 == Approx(1.5 * 1.5 / 2).epsilon(2e-3));
        CHECK(result.moments.mean_period() == Approx(7.3).epsilon(2e-3));
        CHECK(result.missing == 334);
        CHECK(has_warning(result, "record_gaps"));
    }
    record.elevation[2000] += 15;
    CHECK(has_warning(analyse_record(record), "record_spike"));
    CHECK(analyse_record(sine_record(0, 0)).warnings.empty());
    CHECK_THROWS_AS(analyse_record({0.5, std::vector(100, 2.0)}), InputError);
    CHECK_THROWS_AS(analyse_record({0.5, std::vector(100, std::nan(""))}), InputError);
}

TEST_CASE("The FFT gives the sum of the regular waves") {
    const Water water{.depth = 40};
    const Realization waves = realize(SeaState({storm({SpreadingShape::cos2n})}, water), {.duration = 601, .seed = 4});
    const std::vector<double> history = elevation(waves, water, 70, -20);
    REQUIRE(history.size() == 1202);
    for (const int t : {0, 17, 1201}) {
        double sum = 0;
        for (const WaveComponent& wave : waves.components) {
            const double along = 70 * std::cos(wave.heading) - 20 * std::sin(wave.heading);
            sum += std::abs(wave.amplitude) * std::cos(waves::wavenumber(wave.omega, water) * along -
                                                       wave.omega * t * 0.5 + std::arg(wave.amplitude));
        }
        CHECK(history[t] == Approx(sum).margin(1e-9));
    }
    // For cos² spreading, a quarter of the slope's variance lies across the heading.
    double across = 0;
    for (const WaveComponent& wave : waves.components)
        across += std::norm(wave.amplitude) / 2 * square(std::sin(wave.heading - radians(30)));
    CHECK(across / square(6.0 / 4) == Approx(0.25).epsilon(0.05));
    CHECK_THROWS_WITH(realize(SeaState({storm()}), {.time_step = 4}), Catch::Contains("misses"));
    CHECK_THROWS_WITH(realize(SeaState({storm()}), {.duration = 3}), Catch::Contains("seconds"));
}

TEST_CASE("Three simulated hours give back the spectrum and Rayleigh's ratios") {
    for (const std::uint64_t seed : {1, 2, 3, 4}) {
        const SeaState sea({storm({seed % 2 == 0 ? SpreadingShape::mitsuyasu : SpreadingShape::none})});
        const Realization waves = realize(sea, {.seed = seed});
        const RecordAnalysis result = analyse_record({waves.time_step, elevation(waves, {}, 35, 10)});
        CAPTURE(seed);
        CHECK(result.moments.significant_height() == Approx(6).epsilon(0.015));
        CHECK(result.peak_period == Approx(10).epsilon(0.05));
        CHECK(result.mean.period == Approx(sea.moments().zero_crossing_period()).epsilon(0.04));
        const double step = result.omega[0];
        for (int first = 20; first < 60; first += 5) {
            double variance = 0;
            for (int k = first; k < first + 5; ++k) variance += result.density[k] * step;
            const double expected = sea.variance_below(result.omega[first + 4] + step / 2) -
                                    sea.variance_below(result.omega[first] - step / 2);
            CHECK(variance == Approx(expected).epsilon(0.12));
        }
        // A spectrum of real width gives slightly lower ratios than the narrow one of the theory.
        CHECK(result.highest_third.height / result.mean.height == Approx(1.598).epsilon(0.04));
        CHECK(result.highest_tenth.height / result.highest_third.height == Approx(1.271).epsilon(0.04));
        CHECK(result.rms_height / result.mean.height == Approx(1.128).epsilon(0.02));
        CHECK(result.highest.height < rayleigh_heights(result.mean.height).largest_quantile(1400, 0.999));
        CHECK(result.highest.height > rayleigh_heights(result.mean.height).largest_quantile(1400, 1e-6));
    }
}
