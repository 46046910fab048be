#include <catch2/catch.hpp>
#include <functional>
#include <numeric>
#include <random>

#include "havelock/accuracy/extrapolate.hpp"

using namespace havelock;
using accuracy::MeshKind;

namespace {

constexpr Complex limit_value(3, -1);

/// `value(h, omega)` on each mesh, where it is solved.
accuracy::ExtrapolatedCurve extrapolated(const accuracy::MeshSequence& sequence,
                                         const std::function<Complex(double, double)>& value, bool fades = false) {
    std::vector<accuracy::Curve> curves;
    for (const auto& [size, solved] : sequence.meshes) {
        curves.emplace_back(sequence.omega.size(), std::nan(""));
        for (const int w : solved) curves.back()[w] = value(size, sequence.omega[w]);
    }
    return accuracy::Extrapolation(sequence)(curves, fades);
}

accuracy::ExtrapolatedCurve extrapolate_error(MeshKind kind, Complex (*error)(double)) {
    return extrapolated({kind, {1}, {{0.31, {0}}, {0.15, {0}}, {0.1, {0}}}},
                        [&](double h, double) { return limit_value + error(h); });
}

/// 101 frequencies from 0.02 to 2.02, of which the finest mesh has six.
accuracy::MeshSequence thinned_sequence() {
    std::vector<int> all(101);
    std::iota(all.begin(), all.end(), 0);
    accuracy::MeshSequence sequence{MeshKind::graded, {}, {{2, all}, {1, all}, {2.0 / 3, {0, 20, 40, 60, 80, 100}}}};
    for (const int w : all) sequence.omega.push_back(0.02 * (w + 1));
    return sequence;
}

}  // namespace

TEST_CASE("extrapolation removes the errors of the orders that it expects") {
    const MeshKind kind = GENERATE(MeshKind::graded, MeshKind::smooth, MeshKind::edged, MeshKind::subdivided);
    const auto smooth = extrapolate_error(kind, [](double h) { return Complex(1, 2) * h * h; });
    CHECK(std::abs(smooth.value[0] - limit_value) < 1e-12);
    CHECK(smooth.order == Approx(2).margin(1e-5));
    const auto edged =
        extrapolate_error(MeshKind::edged, [](double h) { return Complex(1, 2) * h * h - 4 * std::pow(h, 4.0 / 3); });
    CHECK(std::abs(edged.value[0] - limit_value) < 1e-12);
}

TEST_CASE("the error bar covers the first-order error of a knife edge") {
    const auto curve = extrapolate_error(MeshKind::edged, [](double h) { return Complex(h); });
    CHECK(std::abs(curve.value[0] - limit_value) < curve.error[0]);
    CHECK(curve.error[0] < 5 * std::abs(curve.value[0] - limit_value));
}

TEST_CASE("a curve whose changes grow has no order") {
    CHECK(extrapolate_error(MeshKind::smooth, [](double h) { return Complex(1 / h); }).order < 0.01);
}

TEST_CASE("a resonance that the finest mesh steps over keeps its correction, and is marked for more frequencies") {
    std::mt19937 random(GENERATE(1, 2, 3, 4));
    const double place = std::uniform_real_distribution(0.95, 1.1)(random);
    const auto value = [&](double h, double omega) {
        return 1 + 0.02 * h * h * omega + 0.03 / (omega - Complex(place + 0.001 * h * h, -0.03));
    };
    const accuracy::MeshSequence sequence = thinned_sequence();
    const auto curve = extrapolated(sequence, value);
    const std::vector<double>& doubt = curve.interpolation_errors[2];
    for (int w = 0; w <= 100; ++w) {
        const double error = std::abs(curve.value[w] - value(0, sequence.omega[w]));
        CHECK(error < 0.005);  // The second mesh is 0.04 off at the peak.
        CHECK(error <= curve.error[w] + doubt[w]);
    }
    CHECK(sequence.omega[std::ranges::max_element(doubt) - doubt.begin()] == Approx(place).margin(0.03));
}

TEST_CASE("damping that fades towards zero frequency keeps its relative accuracy") {
    const auto value = [](double h, double omega) {
        return std::pow(omega, 7) * std::exp(-2 * omega * omega) * (1 + 0.02 * h * h + 0.002 * h * h * h);
    };
    const accuracy::MeshSequence sequence = thinned_sequence();
    const auto curve = extrapolated(sequence, value, true);
    for (int w = 0; w <= 100; ++w) CHECK(curve.value[w].real() == Approx(value(0, sequence.omega[w])).epsilon(0.01));
}
