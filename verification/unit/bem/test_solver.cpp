#include <atomic>
#include <catch2/catch.hpp>
#include <chrono>
#include <thread>

#include "havelock/core/error.hpp"
#include "havelock/waves/depth_profile.hpp"
#include "havelock/waves/dispersion.hpp"
#include "support/problems.hpp"

namespace havelock::bem {
namespace {

using testing::panel_problem;
using testing::relative_difference;

Solution solved(const Problem& problem, double omega, int threads = 1) {
    return Solver(problem, {threads}).solve(omega, true, {threads});
}

Problem plainest(Problem problem) {
    problem.symmetry = {};
    problem.precision = Precision::double_only;
    problem.method = Method::lu;
    return problem;
}

void check_same(const Solution& actual, const Solution& expected, double tolerance) {
    CHECK(relative_difference(actual.added_mass, expected.added_mass) < tolerance);
    CHECK(relative_difference(actual.damping, expected.damping) < tolerance);
    CHECK(relative_difference(actual.excitation, expected.excitation) < tolerance);
    CHECK(relative_difference(actual.haskind, expected.haskind) < tolerance);
    CHECK(relative_difference(actual.potential, expected.potential) < 10 * tolerance);
}

/// Copies of a small box round the z axis; a twist takes their mirror planes away.
std::vector<mesh::Mesh> ring_of_boxes(int count, double twist) {
    std::vector<mesh::Mesh> boxes(count, shapes::box(1.5, 1, 0.8, 3, 3, 2));
    for (int b = 0; b < count; ++b) {
        for (Vec3& vertex : boxes[b].vertices) {
            vertex = Vec3{0.4, -0.3, 0} +
                     rotate_about_z(rotate_about_z(vertex, twist) + Vec3{2, 0, 0}, 0.3 + 2 * pi * b / count);
        }
    }
    return boxes;
}

Problem lidded_cylinder(int fineness, double depth) {
    const int sectors = 10 * fineness;
    return testing::with_lid(
        panel_problem({shapes::truncated_cylinder(1, 0.7, 2 * fineness, 3 * fineness, sectors, true)}, depth, {0.4, 2}),
        testing::disc_lid(1, fineness, sectors));
}

}  // namespace

TEST_CASE("Symmetry blocks give the full matrix's solution for every kind of group") {
    const std::vector<double> headings{0.4, 2};
    const std::vector<std::pair<Problem, int>> cases{
        {panel_problem({ring_of_boxes(1, 0)}, 3, headings), 4},
        {panel_problem(ring_of_boxes(2, 0.5), 3, headings), 2},
        {panel_problem(ring_of_boxes(3, 0.5), infinity, headings), 3},
        {panel_problem(ring_of_boxes(4, 0.5), 3, headings), 4},
        {panel_problem(ring_of_boxes(3, 0), 3, headings), 6},
        {panel_problem({shapes::box(2, 2, 1, 5, 5, 3)}, 3, headings), 8},  // with a panel on the axis
        {panel_problem({shapes::box(2, 1, 1, 5, 3, 3), shapes::translated(shapes::box(1, 1, 1, 3, 3, 2), {3, 0, 0})}, 3,
                       headings),
         2},
        {lidded_cylinder(1, 3), 20}};
    for (auto [problem, order] : cases) {
        REQUIRE(problem.symmetry.order() == order);
        for (const Formulation formulation : {Formulation::source, Formulation::potential}) {
            CAPTURE(order, problem.symmetry.mirror, formulation);
            problem.formulation = formulation;
            check_same(solved(problem, 2.5), solved(plainest(problem), 2.5), 2e-5);
        }
    }
}

TEST_CASE("Single precision, iteration and compression agree with double-precision LU") {
    Problem problem = lidded_cylinder(3, 2);
    problem.symmetry = {};
    problem.formulation = GENERATE(Formulation::source, Formulation::potential);
    problem.second_moments = GENERATE(false, true);
    const Solution expected = solved(plainest(problem), 3);
    CHECK(expected.method == "lu, double precision");
    for (const auto& [method, name] : {std::pair{Method::lu, "lu, single precision"},
                                       {Method::iteration, "iteration, single precision"},
                                       {Method::compressed, "iteration on compressed matrices"}}) {
        CAPTURE(name, problem.formulation);
        problem.method = method;
        const Solution actual = solved(problem, 3, 2);
        CHECK(actual.method == name);
        check_same(actual, expected, 1e-4);
    }
}

TEST_CASE("Each formulation's coefficients are the transposes of the other's") {
    Problem problem = panel_problem(ring_of_boxes(2, 0.5), 3, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12});
    const Solution source = Solver(problem, {}).solve(2, false, {});
    problem.formulation = Formulation::potential;
    const Solution potential = Solver(problem, {}).solve(2, false, {});
    for (const auto matrix : {&Solution::added_mass, &Solution::pressure_damping}) {
        Array<double, 2> transposed(12, 12);
        for (int i = 0; i < 144; ++i) transposed(i / 12, i % 12) = (potential.*matrix)(i % 12, i / 12);
        CHECK(relative_difference(source.*matrix, transposed) < 2e-5);
    }
    CHECK(relative_difference(source.excitation, potential.haskind) < 2e-5);
    CHECK(relative_difference(source.haskind, potential.excitation) < 2e-5);
}

TEST_CASE("A deep sphere has half its displaced mass as added mass, with an error of second order") {
    const auto error = [](int rows, double omega) {
        const Problem problem = panel_problem({shapes::sphere(2, -500, rows, 2 * rows)}, infinity, {0});
        return solved(problem, omega).added_mass(0, 0) / (problem.water.density * 2 / 3 * pi * 8) - 1;
    };
    for (const double omega : {0.0, 1.0, infinity}) {
        CHECK(std::abs(error(32, omega)) < 0.004);
        CHECK(error(16, omega) / error(32, omega) == Approx(4).margin(0.7));
    }
}

// In long deep-water waves the heaving body is a source of its waterplane area, and the surging one a dipole of its
// displaced and added mass (Newman 1977, Marine Hydrodynamics, section 6.18).
TEST_CASE("Damping is right in relative terms at very low frequency") {
    Problem problem = panel_problem({shapes::box(2, 2, 1, 10, 10, 5, true)}, infinity, {0});
    problem.method = GENERATE(Method::lu, Method::iteration);
    const double density = problem.water.density;
    for (const double omega : {0.003, 0.03}) {
        const double k = omega * omega / problem.water.gravity;
        const Solution solution = solved(problem, omega);
        const double dipole = 4 + solution.added_mass(0, 0) / density;
        CHECK(solution.damping(2, 2) / (density * omega * k * 16 / 2) == Approx(1).epsilon(0.003));
        CHECK(solution.damping(0, 0) / (density * omega * k * k * k * dipole * dipole / 4) == Approx(1).epsilon(0.01));
    }
}

TEST_CASE("The flow has the hull's potential and normal velocity, and the Kochin function's far field") {
    const Problem problem = lidded_cylinder(4, 2);
    const double omega = 2.2;
    const double k = waves::wavenumber(omega, problem.water);
    const Solver solver(problem, {});
    const Solution solution = solver.solve(omega, true, {});
    Array<Complex, 2> surge(1, 8);
    surge(0, 0) = 1;

    const int panel = 14 * 40 + 3;
    const mesh::Panel& hull = problem.surface.panels[panel];
    const double far = 900;
    const std::vector<Vec3> points{hull.centroid + 1e-6 * hull.normal, rotate_about_z({far, 0, -0.5}, 0.7)};
    const Flow flow = solver.flow(solution, surge, {points, true, true}, {});
    CHECK(std::abs(flow.potential(0, 0) / solution.potential(0, panel) - 1.0) < 0.005);
    Complex normal_velocity = 0;
    for (int axis = 0; axis < 3; ++axis) normal_velocity += hull.normal[axis] * flow.velocity(0, 0, axis);
    // The flux is matched over the whole panel; at its centroid the error is of first order.
    CHECK(std::abs(normal_velocity - hull.normal.x) < 0.04);
    const Complex outgoing = solver.kochin(solution, std::vector{0.7})(0, 0) * waves::depth_profile(k, -0.5, 2).cosh *
                             std::polar(std::sqrt(2 / (pi * k * far)), k * far - pi / 4);
    CHECK(std::abs(flow.potential(0, 1) / outgoing - 1.0) < 0.002);

    std::vector<Vec3> images;
    for (int g = 0; g < problem.symmetry.order(); ++g) {
        for (const Vec3& point : points) images.push_back(problem.symmetry.move_point(g, point));
    }
    CHECK(relative_difference(flow.velocity, solver.flow(solution, surge, {images, true}, {}).velocity) < 1e-4);
    CHECK(relative_difference(flow.potential, solver.flow(solution, surge, {images}, {}).potential) < 1e-4);
}

TEST_CASE("The potentials at many points, which are compressed, are those of the plain sum") {
    const Solver solver(lidded_cylinder(5, 2), {});
    const Solution solution = solver.solve(GENERATE(0.5, 5.0), true, {});
    Array<Complex, 2> weights(2, 8);
    weights(0, 0) = weights(1, 7) = 1;
    std::vector<Vec3> points(1200);
    for (int p = 0; p < std::ssize(points); ++p)
        points[p] = rotate_about_z({1.01 + p / 200.0, 0, p % 7 == 0 ? -0.5 : 0}, p);
    CHECK(relative_difference(solver.flow(solution, weights, {points}, {}).potential,
                              solver.flow(solution, weights, {points, true}, {}).potential) < 5e-5);
}

TEST_CASE("Memory is estimated from the blocks, and a large mesh without symmetry is compressed") {
    Problem problem = lidded_cylinder(20, 2);
    const std::size_t panels = problem.surface.size();
    CHECK(estimate_memory(problem).method == Method::automatic);
    CHECK(estimate_memory(problem).per_frequency < panels * panels);
    problem.symmetry = {};
    CHECK(estimate_memory(problem).method == Method::compressed);
    CHECK(estimate_memory(plainest(problem)).per_frequency > 40 * panels * panels);
}

TEST_CASE("Frequencies that fall back to double precision together keep within the memory that was planned") {
    using namespace std::chrono_literals;
    // A wall so thin that single precision cannot tell its faces apart.
    Problem problem = panel_problem({shapes::box(4, 2e-4, 2, 6, 1, 3)}, infinity, {0});
    problem.symmetry = {};
    problem.method = Method::lu;
    // The number of times that a solve asks whether it is cancelled tells how far it has come.
    const auto polls_of = [](const Problem& given) {
        int polls = 0;
        const Solution solution = Solver(given, {}).solve(1, false, {1, [&] { return ++polls < 0; }});
        REQUIRE(solution.method == "lu, double precision");
        return polls;
    };
    const int last_poll = polls_of(problem);
    const int first_in_double = last_poll - polls_of(plainest(problem)) + 1;

    const auto meet_in_double = [&](double memory, std::chrono::milliseconds patience) {
        const Solver solver(problem, {}, memory);
        std::atomic<int> in_double = 0;
        std::atomic<bool> met = false;
        const auto solve = [&] {
            int polls = 0;
            const auto watch = [&] {
                if (++polls == first_in_double) {
                    if (++in_double == 2) met = true;
                    for (auto waited = 0ms; waited < patience && !met; ++waited) std::this_thread::sleep_for(1ms);
                }
                if (polls == last_poll) --in_double;
                return false;
            };
            solver.solve(1, false, {1, watch});
        };
        std::thread other(solve);
        solve();
        other.join();
        return met.load();
    };
    CHECK(meet_in_double(2.0 * estimate_memory(plainest(problem)).per_frequency, 60s));
    CHECK_FALSE(meet_in_double(2.0 * estimate_memory(problem).per_frequency, 100ms));
}

TEST_CASE("A solve can be cancelled") {
    const Solver solver(lidded_cylinder(1, 2), {});
    CHECK_THROWS_AS(solver.solve(1, false, {2, [] { return true; }}), Cancelled);
}

}  // namespace havelock::bem
