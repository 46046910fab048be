#include <catch2/catch.hpp>
#include <functional>
#include <random>

#include "havelock/core/error.hpp"
#include "havelock/waves/dispersion.hpp"
#include "slow_green.hpp"

namespace havelock {
namespace {

using slow::Pair;
using Reference = std::function<slow::Green(const Pair&)>;

/// Distances are spread evenly in their logarithm. Some points lie on the surface, the bottom or one vertical.
std::vector<Pair> random_pairs(int count, double nearest, double farthest, double deepest) {
    std::mt19937 random(count);
    const auto uniform = [&] { return std::uniform_real_distribution<double>()(random); };
    const auto spread = [&](double high) { return nearest * std::pow(high / nearest, uniform()); };
    const auto height = [&] {
        const double kind = uniform();
        return kind < 0.1 ? 0 : kind < 0.2 ? -deepest : kind < 0.4 ? -deepest * uniform() : -spread(deepest);
    };
    std::vector<Pair> pairs;
    for (int i = 0; i < count; ++i) {
        Pair pair{spread(farthest), height(), height()};
        if (i % 16 == 0 && pair.z < 0) pair.distance = 0;
        pairs.push_back(pair);
    }
    return pairs;
}

/// Against the size of the function and of its gradient there: the image's, and the envelope of the rest.
double scaled_error(const slow::Green& value, const slow::Green& exact, const Pair& pair) {
    const double image = 1 / std::hypot(pair.distance, pair.z + pair.zeta);
    const double error = std::abs(value[0] - exact[0]) / (image + std::abs(exact[0]));
    const double slope_error = std::hypot(std::abs(value[1] - exact[1]), std::abs(value[2] - exact[2])) /
                               (image * image + std::hypot(std::abs(exact[1]), std::abs(exact[2])));
    return std::isfinite(error + slope_error) ? std::max(error, slope_error) : infinity;
}

void check_tables(double omega, const Water& water, const std::vector<Pair>& pairs, const Reference& reference) {
    const auto in_double = slow::by_tables<double>(omega, water, pairs);
    const auto in_single = slow::by_tables<float>(omega, water, pairs);
    const double k = omega > 0 && std::isfinite(omega) ? waves::wavenumber(omega, water) : 0;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const Pair& pair = pairs[i];
        const slow::Green exact = reference(pair);
        CAPTURE(omega, water.depth, pair.distance, pair.z, pair.zeta);
        REQUIRE(scaled_error(in_double[i], exact, pair) < 1e-5);
        // Single precision has polynomials of a lower degree, and rounds the phase kR.
        REQUIRE(scaled_error(in_single[i], exact, pair) < 1e-4 + 3e-7 * k * pair.distance);
    }
}

bool suits_quadrature(const Pair& pair) { return pair.distance < -3 * (pair.z + pair.zeta); }

}  // namespace

TEST_CASE("The slow references agree with each other") {
    const Pair pair{7, -1.5, -4};
    for (const double omega : {0.05, 0.8, 3.0}) {
        CHECK(scaled_error(slow::by_quadrature(omega, {20}, pair), slow::by_series(omega, {20}, pair), pair) < 1e-8);
        CHECK(scaled_error(slow::by_quadrature(omega, {}, pair), slow::by_rotated_path(omega, {}, pair), pair) < 1e-8);
    }
}

TEST_CASE("The deep-water Green function is right from touching panels to hundreds of wavelengths") {
    const Water water;
    for (const double k : {1e-5, 0.003, 0.4, 20.0}) {
        const double omega = std::sqrt(k * water.gravity);
        const auto pairs = random_pairs(400, 1e-3, 400 * 2 * pi / k, std::max(40 / k, 100.0));
        check_tables(omega, water, pairs, [&](const Pair& pair) {
            const bool far_down = k * -(pair.z + pair.zeta) > 40 && pair.distance > -0.3 * (pair.z + pair.zeta);
            return suits_quadrature(pair) && !far_down ? slow::by_quadrature(omega, water, pair)
                                                       : slow::by_rotated_path(omega, water, pair);
        });
    }
}

TEST_CASE("The finite-depth Green function is right for kh from 0.01 to 200") {
    const Water water{.depth = 30};
    for (const double kh : {0.01, 0.04, 0.1, 0.3, 0.7, 1.2, 2.0, 3.5, 6.0, 11.0, 20.0, 50.0, 200.0}) {
        const double k = kh / water.depth;
        const double omega = waves::angular_frequency(k, water);
        auto pairs = random_pairs(300, 1e-3, 400 * 2 * pi / k, water.depth);
        // Neither reference reaches two points on the surface that are very close.
        for (Pair& pair : pairs) {
            if (pair.distance < 0.02 * water.depth) pair.z = std::min(pair.z, -pair.distance / 40);
        }
        check_tables(omega, water, pairs, [&](const Pair& pair) {
            return pair.distance < 0.02 * water.depth ? slow::by_quadrature(omega, water, pair)
                                                      : slow::by_series(omega, water, pair);
        });
    }
}

TEST_CASE("A small body in very deep water gets the deep-water function") {
    const double omega = 1.5;
    check_tables(omega, {.depth = 1e5}, random_pairs(100, 0.01, 50, 10), [&](const Pair& pair) {
        slow::Green deep =
            suits_quadrature(pair) ? slow::by_quadrature(omega, {}, pair) : slow::by_rotated_path(omega, {}, pair);
        deep[0] -= 1 / (2e5 + pair.z + pair.zeta);
        return deep;
    });
}

TEST_CASE("At zero and infinite frequency the finite-depth function is the row of images") {
    const Water water{.depth = 12};
    for (const double omega : {0.0, infinity}) {
        check_tables(omega, water, random_pairs(60, 1e-2, 150, water.depth),
                     [&](const Pair& pair) { return slow::by_images(omega, water, pair); });
    }
}

TEST_CASE("Points that are absurdly many wavelengths apart are refused") {
    CHECK_THROWS_WITH(slow::by_tables<float>(100, {}, {{1e5, -1, -1}}), Catch::Contains("wavelengths"));
}

}  // namespace havelock
