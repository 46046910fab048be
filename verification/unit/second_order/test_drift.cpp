#include <catch2/catch.hpp>

#include "havelock/second_order/drift.hpp"
#include "havelock/waves/dispersion.hpp"
#include "support/problems.hpp"

namespace havelock::second_order {
namespace {

/// The mean force on a bottom-mounted cylinder over ρga (Kim and Yue 1989, J. Fluid
/// Mech. 200).
double cylinder_drift_series(double ka, double kh) {
    const auto slope_norm = [&](int m) {
        return square(::jn(m - 1, ka) - ::jn(m + 1, ka)) / 4 + square(::yn(m - 1, ka) - ::yn(m + 1, ka)) / 4;
    };
    double sum = 0;
    for (int m = 0; m < 25; ++m) sum += square(1 - m * (m + 1) / (ka * ka)) / (slope_norm(m) * slope_norm(m + 1));
    return 4 / (pi * pi * ka * ka * ka) * (1 + 2 * kh / std::sinh(2 * kh)) * sum;
}

/// Any motion will do: the methods must agree whatever holds the body to it.
Array<Complex, 2> arbitrary_motion(int modes) {
    Array<Complex, 2> motion(1, modes);
    for (int i = 0; i < modes; ++i) motion(0, i) = std::polar(0.3 + 0.1 * (i % 4), 1.0 + 2.3 * i);
    return motion;
}

Drift drift_of(const bem::Problem& problem, double omega, const Array<Complex, 2>& motion,
               NearField method = NearField::automatic) {
    const bem::Solver solver(problem, {});
    return DriftCalculator(solver, method).compute(solver.solve(omega, true, {}), motion, {});
}

}  // namespace

TEST_CASE("mean drift on a bottom-mounted cylinder is the closed-form series, by both methods") {
    const auto rings = shapes::Rings::equal_area;
    for (const double depth : {1.0, 3.0}) {
        shapes::Profile wall;
        for (int i = 0; i <= 24; ++i) wall.push_back({1, i < 24 ? -depth * (1 - std::sin(pi * i / 48)) : 0});
        const bem::Problem problem =
            testing::with_lid(testing::panel_problem({shapes::revolve(wall, 80, rings)}, depth, {0.5}),
                              testing::disc_lid(1, 6, 80, rings));
        for (const double ka : {0.3, 0.6, 1.0, 1.5, 2.2}) {
            CAPTURE(depth, ka);
            const Drift drift = drift_of(problem, waves::angular_frequency(ka, problem.water), {});
            const double exact = problem.water.density * problem.water.gravity * cylinder_drift_series(ka, ka * depth);
            for (const Array<double, 2>& force : {drift.total, drift.bodies}) {
                CHECK(force(0, 0) == Approx(exact * std::cos(0.5)).epsilon(0.01));
                CHECK(force(0, 1) == Approx(exact * std::sin(0.5)).epsilon(0.01));
            }
            CHECK(std::abs(drift.bodies(0, 2)) < 0.01 * problem.water.density * problem.water.gravity);
        }
    }
}

TEST_CASE("the control surface, the hull's pressure and the far field agree on a moving, flared body") {
    const double depth = GENERATE(1.3, infinity);
    CAPTURE(depth);
    const auto flared = [&](int rows) {
        shapes::Profile profile;
        for (int i = 0; i < rows; ++i) {
            profile.push_back({std::sin(1.2 * i / rows), 1.6 * (std::cos(1.2) - std::cos(1.2 * i / rows))});
        }
        profile.push_back({std::sin(1.2), 0});
        bem::Problem problem =
            testing::panel_problem({shapes::translated(shapes::revolve(profile, 3 * rows), {0.5, 0, 0})}, depth, {1.1});
        problem.reference_points = {{0.2, 0.5, -0.3}};
        return problem;
    };
    const auto drift = [](const bem::Problem& problem, NearField method = NearField::automatic) {
        return drift_of(problem, 2.6, arbitrary_motion(6), method);
    };
    const bem::Problem coarse = flared(15);
    const Drift coarse_control = drift(coarse);
    const Drift control = drift(flared(30));
    const double scale = std::hypot(control.total(0, 0), control.total(0, 1));
    CHECK(control.bodies(0, 0) == Approx(control.total(0, 0)).margin(0.005 * scale));
    CHECK(control.bodies(0, 1) == Approx(control.total(0, 1)).margin(0.005 * scale));

    // Pressure integration converges at first order, so two meshes extrapolate the difference away.
    const Drift coarse_pressure = drift(coarse, NearField::pressure);
    const Drift pressure = drift(flared(30), NearField::pressure);
    for (int i = 0; i < 6; ++i) {
        const double difference = 2 * (pressure.bodies(0, i) - control.bodies(0, i)) -
                                  (coarse_pressure.bodies(0, i) - coarse_control.bodies(0, i));
        CHECK(std::abs(difference) < 0.02 * std::max(scale, std::abs(control.bodies(0, i)) / 2));
    }

    bem::Problem whole = coarse;
    whole.symmetry = {};
    CHECK(testing::relative_difference(drift(whole).bodies, coarse_control.bodies) < 0.005);
}

TEST_CASE("the drift of several bodies adds up to the far field's, yaw included") {
    const mesh::Mesh left = shapes::translated(shapes::box(3, 1, 0.6, 14, 6, 5, true), {1, 2, 0});
    const bem::Problem problem = testing::panel_problem({left, shapes::sphere(0.5, -0.9, 10, 20)}, 4, {0.6});
    const bem::Solver solver(problem, {});
    const DriftCalculator calculator(solver);
    CHECK(calculator.has_control_surface(0));
    CHECK(calculator.has_control_surface(1));
    const Drift drift = calculator.compute(solver.solve(3, true, {}), {}, {});
    const double scale = std::hypot(drift.total(0, 0), drift.total(0, 1));
    for (const auto& [far, near] : {std::pair{0, 0}, {1, 1}, {2, 5}}) {
        CHECK(drift.bodies(0, near) + drift.bodies(0, 6 + near) == Approx(drift.total(0, far)).margin(0.02 * scale));
    }
}

TEST_CASE("the yaw moment about a moving point differs from the far field's by that motion's lever") {
    const bem::Problem problem = testing::panel_problem({shapes::box(3, 1.5, 0.6, 20, 12, 6, true)}, infinity, {0.7});
    const double omega = 3;
    const bem::Solver solver(problem, {});
    const bem::Solution solution = solver.solve(omega, true, {});
    const Array<Complex, 2> motion = arbitrary_motion(6);
    std::array force{solution.excitation(0, 0), solution.excitation(0, 1)};
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 6; ++j) {
            force[i] += omega * Complex(omega * solution.added_mass(i, j), solution.damping(i, j)) * motion(0, j);
        }
    }
    const double lever = (motion(0, 0) * std::conj(force[1]) - motion(0, 1) * std::conj(force[0])).real() / 2;
    const Drift drift = DriftCalculator(solver).compute(solution, motion, {});
    CHECK(drift.bodies(0, 5) + lever == Approx(drift.total(0, 2)).margin(0.02 * std::abs(lever)));
}

TEST_CASE("a body inside another has no room for a control surface") {
    const bem::Solver solver(
        testing::panel_problem({shapes::moonpool_ring(2, 3, 1, 2, 2, 12), shapes::hemisphere(0.8, 4, 12)}, 9, {0}), {});
    CHECK_FALSE(DriftCalculator(solver).has_control_surface(0));
    CHECK(DriftCalculator(solver).has_control_surface(1));
}

// Ogilvie (1963), J. Fluid Mech. 16: a small fixed body feels the mean of (displaced + added mass) × u·∇u, which for a
// sphere is 3/2 ρV gk² e^(2kz) upwards.
TEST_CASE("a small submerged sphere is drawn towards the surface") {
    const bem::Problem problem = testing::panel_problem({shapes::sphere(0.1, -1, 24, 48)}, infinity, {0});
    const double k = 0.5;
    const Water& water = problem.water;
    const double exact = 1.5 * water.density * (4 * pi / 3 * 1e-3) * water.gravity * k * k * std::exp(-2 * k);
    CHECK(drift_of(problem, waves::angular_frequency(k, water), {}).bodies(0, 2) == Approx(exact).epsilon(0.02));
}

}  // namespace havelock::second_order
