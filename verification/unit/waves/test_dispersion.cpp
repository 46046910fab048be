#include "havelock/waves/dispersion.hpp"

#include "support/wave_checks.hpp"

using namespace havelock;
using namespace havelock::testing;

TEST_CASE("the dispersion relation holds from very shallow to very deep water") {
    const double depth = GENERATE(1e-4, 0.1, 3.0, 20.0, 190.0, 200.0, 1e5);
    const Water water{depth};
    const double k = waves::wavenumber(1, water);
    CHECK(water.gravity * k * std::tanh(k * depth) == within(1, 1e-13));
    const double slope =
        (waves::angular_frequency(1.0001 * k, water) - waves::angular_frequency(0.9999 * k, water)) / (2e-4 * k);
    CHECK(waves::group_velocity(1, water) == within(slope, 1e-7));
    for (const int n : {1, 2, 50}) {
        const double root = waves::evanescent_wavenumber(1, water, n);
        CHECK(root * depth == within(n * pi - std::atan(1 / (water.gravity * root)), 1e-13));
    }
}
