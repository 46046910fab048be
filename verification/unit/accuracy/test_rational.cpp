#include <catch2/catch.hpp>
#include <random>

#include "havelock/accuracy/rational.hpp"
#include "havelock/core/numbers.hpp"

using namespace havelock;

TEST_CASE("a rational fit finds a resonance that is far narrower than the steps") {
    std::mt19937 random(GENERATE(1, 2, 3));
    const Complex pole(std::uniform_real_distribution(0.6, 1.6)(random), -0.004);
    const auto curve = [&](int c, double x) {
        const Complex value = 0.004 * (c + 1) / (x - pole) + std::exp(Complex(-1, c) * x);
        return c % 2 == 0 ? value.real() : value.imag();
    };
    std::vector<double> nodes(25);
    Array<double, 2> values(25, 4);
    for (int n = 0; n < 25; ++n) {
        nodes[n] = 0.2 + 0.075 * n;
        for (int c = 0; c < 4; ++c) values(n, c) = curve(c, nodes[n]);
    }
    const accuracy::RationalFit fit(nodes, values, 1e-5);
    CHECK(fit.misfit() <= 1e-5);
    double peak = 0;
    for (const auto& [n, weight] : fit.stencil(pole.real())) peak += weight * values(n, 1);
    CHECK(peak == Approx(curve(1, pole.real())).epsilon(0.02));
}
