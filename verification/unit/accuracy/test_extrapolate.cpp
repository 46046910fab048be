#include "havelock/accuracy/extrapolate.hpp"

#include <catch2/catch.hpp>

using namespace havelock;

namespace {

constexpr Complex limit_value(3, -1);

accuracy::ExtrapolatedCurve extrapolate_error(bool edges, Complex (*error)(double)) {
    const accuracy::MeshSequence meshes{{0.31, 0.15, 0.1}, edges, false};
    std::array<std::vector<Complex>, 3> curves;
    for (int n = 0; n < 3; ++n) curves[n] = {limit_value + error(meshes.sizes[n])};
    return accuracy::extrapolate(meshes, curves);
}

}  // namespace

TEST_CASE("extrapolation removes the errors of the orders that it expects") {
    const auto smooth = extrapolate_error(GENERATE(false, true), [](double h) { return Complex(1, 2) * h * h; });
    CHECK(std::abs(smooth.value[0] - limit_value) < 1e-12);
    CHECK(smooth.order == Approx(2).margin(1e-5));
    const auto edged =
        extrapolate_error(true, [](double h) { return Complex(1, 2) * h * h - 4 * std::pow(h, 4.0 / 3); });
    CHECK(std::abs(edged.value[0] - limit_value) < 1e-12);
}

TEST_CASE("the error bar covers the first-order error of a knife edge") {
    const auto curve = extrapolate_error(true, [](double h) { return Complex(h); });
    CHECK(curve.converges);
    CHECK(std::abs(curve.value[0] - limit_value) < curve.error[0]);
    CHECK(curve.error[0] < 5 * std::abs(curve.value[0] - limit_value));
}

TEST_CASE("a curve whose changes grow is marked") {
    CHECK(!extrapolate_error(false, [](double h) { return Complex(1 / h); }).converges);
}
