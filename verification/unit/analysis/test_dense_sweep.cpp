#include <catch2/catch.hpp>
#include <numeric>
#include <random>

#include "havelock/analysis/dense_sweep.hpp"
#include "havelock/core/error.hpp"
#include "support/cases.hpp"

namespace havelock::analysis {
namespace {

/// One mode with a broad background, a travelling phase, and a resonance of the given strength and half-width.
struct Oscillator {
    double natural = 1;
    double half_width = 1;
    double strength = 0;

    bem::Solution at(double omega) const {
        const Complex pole = strength / Complex(natural - omega, -half_width);
        bem::Solution solution;
        solution.omega = omega;
        solution.added_mass = Array<double, 2>(1, 1);
        solution.damping = solution.pressure_damping = solution.far_field_damping = solution.added_mass;
        solution.excitation = solution.froude_krylov = solution.haskind = Array<Complex, 2>(1, 1);
        solution.added_mass(0, 0) = 1 + 0.3 * std::cos(2 * omega) + pole.real();
        solution.damping(0, 0) = std::pow(omega, 7) * (std::exp(-2 * omega * omega) + pole.imag());
        solution.excitation(0, 0) = 100.0 * (std::polar(1.0, 4 * omega * omega) + pole);
        return solution;
    }
};

}  // namespace

TEST_CASE("A dense sweep keeps a resonance of any width, wherever it lies, and solves few frequencies") {
    std::mt19937 generator(GENERATE(range(1U, 25U)));
    const auto uniform = [&] { return static_cast<double>(generator() % 10000) / 10000; };
    const Oscillator body{0.3 + 1.6 * uniform(), std::pow(10, -1 - 4 * uniform()),
                          std::pow(10, -1.5 - 2.5 * uniform())};
    CAPTURE(body.natural, body.half_width, body.strength);
    std::vector<double> omega(1000);
    for (int w = 0; w < 1000; ++w) omega[w] = 0.002 * (w + 1);
    std::vector<bem::Solution> solutions(omega.size());
    std::size_t solved = 0;
    DenseSweep sweep{omega, {}, {}, [&](const std::vector<int>& numbers) {
                         for (const int n : numbers) solutions[n] = body.at(omega[n]);
                         solved += numbers.size();
                     }};
    for (bem::Solution& solution : solutions) sweep.solutions.push_back(&solution);
    CHECK(fill_densely(sweep).size() + solved == omega.size());
    CHECK(solved < 220);

    std::array<double, 2> peak{};
    std::array<double, 2> error{};
    for (std::size_t w = 0; w < omega.size(); ++w) {
        const bem::Solution exact = body.at(omega[w]);
        peak = {std::max(peak[0], std::abs(exact.added_mass(0, 0))), std::max(peak[1], exact.damping(0, 0))};
        error = {error[0] + square(solutions[w].added_mass(0, 0) - exact.added_mass(0, 0)),
                 error[1] + square(solutions[w].damping(0, 0) - exact.damping(0, 0))};
        if (omega[w] < 0.2) REQUIRE(solutions[w].damping(0, 0) / exact.damping(0, 0) == Approx(1).epsilon(0.001));
    }
    CHECK(std::sqrt(error[0]) < 2e-4 * peak[0]);
    CHECK(std::sqrt(error[1]) < 2e-4 * peak[1]);
}

TEST_CASE("The results of a dense sweep say which frequencies are interpolated, and LU solves them all") {
    std::vector<double> omega(400);
    for (int w = 0; w < 400; ++w) omega[w] = 0.004 * (w + 1);
    Case input = testing::bare_case({testing::floating_box()}, omega, 30);
    input.output.field_omega = {{omega[301]}};
    input.output.free_surface.points = {{3, 3}};
    const Results dense = solve(input, {.threads = 1});
    input.solver.method = bem::Method::lu;
    const Results plain = solve(input, {.threads = 1});

    const auto count = [](const Results& r) {
        return std::accumulate(r.interpolated.begin(), r.interpolated.end(), 0.0);
    };
    CHECK(count(plain) == 0);
    CHECK(count(dense) > 250);
    CHECK(dense.interpolated.at(301) == 0);
    CHECK_THAT(dense.method, Catch::Contains(fmt::format("interpolated ({} of 400)", static_cast<int>(count(dense)))));
    CHECK(testing::relative_difference(dense.added_mass, plain.added_mass) < 2e-5);
    CHECK(testing::relative_difference(dense.damping, plain.damping) < 2e-5);
    CHECK(testing::relative_difference(dense.excitation, plain.excitation) < 2e-5);
    CHECK(testing::relative_difference(dense.rao, plain.rao) < 1e-4);
}

}  // namespace havelock::analysis
