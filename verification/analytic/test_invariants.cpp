#include <catch2/catch.hpp>
#include <random>

#include "havelock/analysis/converge.hpp"
#include "havelock/waves/dispersion.hpp"
#include "support/cases.hpp"

using namespace havelock;
using testing::relative_difference;
using testing::worse;

namespace {

/// A moored body with no symmetry, in equilibrium.
Body skewed_hull(int fineness) {
    Body body = testing::floating_box(fineness, "skewed");
    body.mesh = shapes::box(20, 10, 4, 8 * fineness, 4 * fineness, 2 * fineness, true);
    for (Vec3& vertex : body.mesh.vertices) vertex += Vec3{0.5 * vertex.z + 0.2 * vertex.y, -0.25 * vertex.z, 0};
    body.center_of_gravity = Vec3{-1, 0.5, -2};
    return body;
}

Case skewed_case(int fineness, double depth) {
    Case input = testing::bare_case({skewed_hull(fineness)}, {0.5, 0.9, 1.3}, depth);
    input.headings = {20, 135};
    input.solver.lid = Lid::none;  // A generated lid need not turn with the body.
    return input;
}

Results solve_alone(const Case& input) { return solve(input, {.threads = 1}); }

Matrix6 modes_from(const std::function<Vec3(int, const Vec3&)>& translation,
                   const std::function<Vec3(int, const Vec3&)>& rotation) {
    Matrix6 matrix{};
    for (int j = 0; j < 6; ++j) {
        Vec3 unit;
        unit[j % 3] = 1;
        for (int i = 0; i < 3; ++i) {
            matrix[i][j] = translation(j, unit)[i];
            matrix[3 + i][j] = rotation(j, unit)[i];
        }
    }
    return matrix;
}

/// Checks that `after` is `before` in other modes: ξ_before = `map` ξ_after. The waves arrive `delay(w, h)` later.
void check_transformed(const Results& before, const Results& after, const Matrix6& map,
                       const std::function<Complex(int, int)>& delay) {
    Results expected = before;
    Array<Complex, 3> motion = before.rao;
    for (int w = 0; w < std::ssize(before.omega); ++w) {
        for (int i = 0; i < 6; ++i) {
            for (int j = 0; j < 6; ++j) {
                expected.added_mass(w, i, j) = expected.damping(w, i, j) = 0;
                for (int n = 0; n < 36; ++n) {
                    expected.added_mass(w, i, j) += map[n / 6][i] * before.added_mass(w, n / 6, n % 6) * map[n % 6][j];
                    expected.damping(w, i, j) += map[n / 6][i] * before.damping(w, n / 6, n % 6) * map[n % 6][j];
                }
            }
            for (int h = 0; h < std::ssize(before.headings); ++h) {
                expected.excitation(w, h, i) = motion(w, h, i) = 0;
                for (int n = 0; n < 6; ++n) {
                    expected.excitation(w, h, i) += map[n][i] * before.excitation(w, h, n) * delay(w, h);
                    motion(w, h, i) += map[i][n] * after.rao(w, h, n) / delay(w, h);
                }
            }
        }
    }
    CHECK(relative_difference(after.added_mass, expected.added_mass) < 2e-4);
    CHECK(relative_difference(after.damping, expected.damping) < 2e-4);
    CHECK(relative_difference(after.excitation, expected.excitation) < 2e-4);
    CHECK(relative_difference(motion, before.rao) < 1e-3);
    REQUIRE(after.natural_periods.size() == before.natural_periods.size());
    const auto longest = [](const Results& r) {
        return std::ranges::max(r.natural_periods, {}, &NaturalPeriod::period);
    };
    CHECK(longest(after).period == Approx(longest(before).period).epsilon(1e-3));
}

double largest_asymmetry(const Array<double, 3>& matrix) {
    double largest = 0;
    for (int w = 0; w < matrix.extent(0); ++w) {
        for (int i = 0; i < matrix.extent(1); ++i) {
            for (int j = 0; j < i; ++j) {
                const double scale = std::sqrt(matrix(w, i, i) * matrix(w, j, j));
                largest = worse(largest, std::abs(matrix(w, i, j) - matrix(w, j, i)) / scale);
            }
        }
    }
    return largest;
}

}  // namespace

TEST_CASE("results move and turn with the body") {
    std::mt19937 random(GENERATE(11, 12));
    std::uniform_real_distribution<double> anywhere(-180, 180);
    Case input = skewed_case(1, GENERATE(12.0, infinity));
    input.bodies[0].stiffness[0][0] = 4e4;
    input.bodies[0].damping[3][3] = 1e6;
    const Results before = solve_alone(input);

    const double yaw = input.bodies[0].yaw = anywhere(random);
    const Vec3 shift = input.bodies[0].position = {anywhere(random), anywhere(random), 0};
    for (double& heading : input.headings) heading += yaw;
    const auto back = [&](const Vec3& unit) { return rotate_about_z(unit, -radians(yaw)); };
    const Matrix6 map = modes_from([&](int j, const Vec3& unit) { return j < 3 ? back(unit) : Vec3{}; },
                                   [&](int j, const Vec3& unit) { return j < 3 ? Vec3{} : back(unit); });
    check_transformed(before, solve_alone(input), map, [&](int w, int h) {
        const double along = dot(shift, rotate_about_z({1, 0, 0}, radians(input.headings[h])));
        return std::polar(1.0, waves::wavenumber(input.omega[w], input.water) * along);
    });
}

TEST_CASE("results do not depend on the reference point") {
    Case input = skewed_case(1, 15);
    const Results before = solve_alone(input);
    const Vec3 point = input.bodies[0].reference_point = {4, -3, 2};
    const Matrix6 map = modes_from([&](int j, const Vec3& unit) { return j < 3 ? unit : cross(unit, -point); },
                                   [](int j, const Vec3& unit) { return j < 3 ? Vec3{} : unit; });
    check_transformed(before, solve_alone(input), map, [](int, int) { return Complex(1); });
}

TEST_CASE("results follow Froude's scaling") {
    const double s = GENERATE(0.01, 30.0);
    Case input = skewed_case(1, 15);
    const Results full = solve_alone(input);
    Body& body = input.bodies[0];
    for (Vec3& vertex : body.mesh.vertices) vertex = s * vertex;
    body.center_of_gravity = s * body.center_of_gravity.value_or(Vec3{});
    body.radii_of_gyration = s * body.radii_of_gyration.value_or(Vec3{});
    input.water.depth *= s;
    for (double& omega : input.omega) omega /= std::sqrt(s);

    Results scaled = solve_alone(input);
    for (double& mass : scaled.added_mass) mass /= s * s * s;
    for (double& damping : scaled.damping) damping /= std::pow(s, 2.5);
    for (Complex& force : scaled.excitation) force /= s * s;
    for (NaturalPeriod& natural : scaled.natural_periods) natural.period /= std::sqrt(s);
    for (int n = 0; n < std::ssize(scaled.excitation); ++n) {
        const auto lever = [&](int mode) { return mode % 6 < 3 ? 1 : s; };
        scaled.excitation.data()[n] /= lever(n);
        scaled.rao.data()[n] *= lever(n);
    }
    for (int n = 0; n < std::ssize(scaled.damping); ++n) {
        const double levers = (n % 6 < 3 ? 1 : s) * (n / 6 % 6 < 3 ? 1 : s);
        scaled.added_mass.data()[n] /= levers;
        scaled.damping.data()[n] /= levers;
    }
    Matrix6 same{};
    for (int i = 0; i < 6; ++i) same[i][i] = 1;
    check_transformed(full, scaled, same, [](int, int) { return Complex(1); });
}

TEST_CASE("two bodies obey reciprocity, and their damping the Haskind relation") {
    Case input = skewed_case(3, GENERATE(12.0, infinity));
    input.omega = {0.9};
    input.bodies.push_back(
        {.name = "buoy", .mesh = shapes::truncated_cylinder(4, 3, 6, 6, 32, true), .position = {12, 16, 0}});
    input.bodies[1].reference_point = {3, 2, 0};
    input.headings.clear();
    for (int heading = 0; heading < 360; heading += 10) input.headings.push_back(heading);
    input.solver.formulation = GENERATE(bem::Formulation::source, bem::Formulation::potential);
    const Results results = solve_alone(input);
    CHECK(largest_asymmetry(results.added_mass) < 0.01);
    CHECK(largest_asymmetry(results.damping) < 0.02);

    // B_ij = k / (8π ρ g c_g) ∫ X_i conj(X_j) dβ
    const Water& water = input.water;
    const double factor =
        waves::wavenumber(0.9, water) / (4 * water.density * water.gravity * waves::group_velocity(0.9, water) * 36);
    double error = 0;
    for (int i = 0; i < 12; ++i) {
        for (int j = 0; j < 12; ++j) {
            Complex sum;
            for (int h = 0; h < 36; ++h) sum += results.excitation(0, h, i) * std::conj(results.excitation(0, h, j));
            const double scale = std::sqrt(results.damping(0, i, i) * results.damping(0, j, j));
            error = worse(error, std::abs(factor * sum - results.damping(0, i, j)) / scale);
        }
    }
    CHECK(error < 0.03);
}

TEST_CASE("a free body follows a long wave, and leaves it undisturbed") {
    Case input = skewed_case(2, GENERATE(200.0, infinity));
    input.omega = {0.05};
    input.bodies[0].reference_point = {-1, 0.5, 0};
    input.bodies[0].position = {1, -0.5, 0};
    input.output.probes = {{"keel", {0, 0, -4.5}}};
    const Results results = solve_alone(input);
    const double k = waves::wavenumber(0.05, input.water);
    for (int h = 0; h < 2; ++h) {
        const Vec3 along = rotate_about_z({1, 0, 0}, radians(input.headings[h]));
        const Complex orbit(0, 1 / std::tanh(k * input.water.depth));
        const Complex slope(0, k);
        CHECK(std::abs(results.rao(0, h, 0) - orbit * along.x) < 0.01 * std::abs(orbit));
        CHECK(std::abs(results.rao(0, h, 1) - orbit * along.y) < 0.01 * std::abs(orbit));
        CHECK(std::abs(results.rao(0, h, 2) - 1.0) < 0.002);
        CHECK(std::abs(results.rao(0, h, 3) - slope * along.y) < 0.02 * k);
        CHECK(std::abs(results.rao(0, h, 4) + slope * along.x) < 0.02 * k);
        const PointTransfer& pressure = results.probes[0].pressure;
        CHECK(std::abs(pressure.total(0, h) - pressure.incident(0, h)) < 0.05 * std::abs(pressure.diffracted(0, h)));
    }
    CHECK(results.probes[0].elevation.total.empty());
}

TEST_CASE("two bodies move as their sum when they are joined, and a fixed body as a stiffly moored one") {
    Body second = testing::floating_box(1, "second");
    second.position = {5, 18, 0};
    second.reference_point = {-5, -18, 0};
    Case input = testing::bare_case({testing::floating_box(), second}, {0.8}, 25);
    input.headings = {50};
    input.solver.lid = Lid::none;
    const Results apart = solve_alone(input);

    const Body both{.mesh = shapes::joined(second.mesh, shapes::translated(second.mesh, second.position))};
    Case single = input;
    single.bodies = {both};
    const Results whole = solve_alone(single);
    Results summed = whole;
    for (int i = 0; i < 6; ++i) {
        summed.excitation(0, 0, i) = apart.excitation(0, 0, i) + apart.excitation(0, 0, 6 + i);
        for (int j = 0; j < 6; ++j) {
            summed.added_mass(0, i, j) = apart.added_mass(0, i, j) + apart.added_mass(0, 6 + i, j) +
                                         apart.added_mass(0, i, 6 + j) + apart.added_mass(0, 6 + i, 6 + j);
        }
    }
    CHECK(relative_difference(summed.excitation, whole.excitation) < 2e-4);
    CHECK(relative_difference(summed.added_mass, whole.added_mass) < 2e-4);

    for (int i = 0; i < 6; ++i) input.bodies[1].stiffness[i][i] = 1e17;
    const Results moored = solve_alone(input);
    input.bodies[1].fixed = true;
    const Results fixed = solve_alone(input);
    CHECK(relative_difference(fixed.rao, moored.rao) < 1e-5);
    CHECK(relative_difference(fixed.rao, apart.rao) > 0.05);
    CHECK(fixed.rao(0, 0, 8) == 0.0);
}

TEST_CASE("the heave period balances stiffness and inertia, and the hull's pressure drives the motion") {
    Case input = testing::bare_case({testing::floating_box()}, {0.8, 0.9, 1.0, 1.1, 1.2, 1.3});
    const Results sweep = solve_alone(input);
    REQUIRE(sweep.natural_periods.size() == 3);
    REQUIRE(sweep.natural_periods[0].mode == 2);

    const double omega = 2 * pi / sweep.natural_periods[0].period;
    input.omega = {omega};
    input.output.field_omega.reset();
    const Results results = solve_alone(input);
    const double mass = 1025 * 800;
    const double stiffness = 1025 * 9.80665 * 200;
    CHECK(square(omega) * (mass + results.added_mass(0, 2, 2)) == Approx(stiffness).epsilon(0.002));

    const WaveParts& pressure = results.fields.at(0).pressure;
    Complex force;
    for (int p = 0; p < results.surface.hull_count; ++p) {
        const mesh::Panel& panel = results.surface.panels[p];
        force -= (pressure.incident[p] + pressure.diffracted[p] + pressure.radiated[p]) * panel.normal.z * panel.area;
    }
    CHECK(std::abs(force / ((stiffness - square(omega) * mass) * results.rao(0, 0, 2)) - 1.0) < 0.02);
}

TEST_CASE("a study by subdivision of a box brackets a much finer mesh") {
    Case input = testing::bare_case({testing::floating_box()}, {0.6, 1.0, 1.4});
    const Convergence study = converge(input, {.run = {.threads = 1}});
    CHECK(study.refined_by == "subdivision");
    CHECK(study.levels.at(2).panels == 9 * 80);
    input.bodies[0].mesh = shapes::box(20, 10, 4, 52, 32, 18, true);
    const Results fine = solve_alone(input);
    for (int w = 0; w < 3; ++w) {
        for (int i = 0; i < 6; ++i) {
            CAPTURE(w, i);
            const double error = std::abs(study.added_mass.value(w, i, i) - fine.added_mass(w, i, i));
            CHECK(error <= study.added_mass.error(w, i, i));
            CHECK(study.added_mass.error(w, i, i) < 0.03 * fine.added_mass(w, i, i));
        }
    }
}
