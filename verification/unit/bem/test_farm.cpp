#include <algorithm>
#include <catch2/catch.hpp>
#include <random>

#include "havelock/bem/equations.hpp"
#include "support/problems.hpp"

namespace havelock::bem {
namespace {

using testing::relative_difference;

/// With its panels in another order too.
mesh::Mesh placed(mesh::Mesh body, const Vec3& position, double yaw) {
    std::ranges::shuffle(body.faces, std::mt19937(static_cast<unsigned>(100 * yaw)));
    for (Vec3& vertex : body.vertices) vertex = position + rotate_about_z(vertex, yaw);
    return body;
}

/// Four boxes and three cylinders, scattered and turned. The first cylinder has a lid, and so is a shape of its own.
Problem scattered_farm(unsigned seed, double depth) {
    std::mt19937 generator(seed);
    const auto jitter = [&] { return generator() % 1000 / 1000.0; };
    std::vector<mesh::Mesh> bodies{shapes::truncated_cylinder(1, 0.7, 4, 4, 20, true)};
    for (int b = 1; b < 7; ++b) {
        const Vec3 position = rotate_about_z({10 + 3 * jitter(), 0, 0}, b + 0.1 * jitter());
        bodies.push_back(
            placed(b % 3 == 0 ? bodies.front() : shapes::box(2, 1, 0.6, 10, 6, 4, true), position, 6 * jitter()));
    }
    return testing::with_lid(testing::panel_problem(bodies, depth, {0.4, 2.5}), testing::disc_lid(1, 3, 20));
}

Solution by_lu(Problem problem, double omega) {
    problem.method = Method::lu;
    return Solver(problem, {}).solve(omega, true, {});
}

/// The largest difference in how one body's heave moves the others, over the largest such coupling.
double coupling_error(const Solution& found, const Solution& exact) {
    double miss = 0;
    double peak = 0;
    for (int i = 6; i < exact.added_mass.extent(0); i += 6) {
        miss += std::abs(found.added_mass(i, 2) - exact.added_mass(i, 2));
        peak += std::abs(exact.added_mass(i, 2));
    }
    return miss / peak;
}

}  // namespace

TEST_CASE("Bodies are one shape if a shift and a turn map them onto each other, and not otherwise") {
    const mesh::Mesh box = shapes::box(2, 1, 0.6, 4, 3, 2);
    mesh::Mesh dented = box;
    dented.vertices.front().x += 1e-3;
    mesh::Mesh sunk = shapes::translated(box, {0, 0, -1e-3});
    const auto found = farm_shapes(shapes::as_surface(
        {box, placed(dented, {9, 0, 0}, 0), placed(box, {1e4, -300, 0}, 2.2), placed(sunk, {0, 9, 0}, 0)}));
    REQUIRE(found.size() == 3);
    REQUIRE(found[0].copies.size() == 2);
    CHECK(std::ranges::min(found[0].copies[1]) == 2 * found[0].size());
}

TEST_CASE("A farm that is solved body by body agrees with LU") {
    const auto [seed, depth, omega] = GENERATE(table<unsigned, double, double>(
        {{1, infinity, 2.0}, {2, infinity, 5.5}, {3, 1.0, 0.6}, {4, 3.0, 0.0}, {5, infinity, infinity}}));
    Problem problem = scattered_farm(seed, depth);
    problem.formulation = GENERATE(Formulation::source, Formulation::potential);
    problem.second_moments = seed % 2 == 0;
    CAPTURE(seed, problem.formulation);
    REQUIRE(FullSolution::choose(problem).shapes().size() == 3);
    const Solution found = Solver(problem, {}).solve(omega, true, {2});
    const Solution exact = by_lu(problem, omega);
    CHECK(found.method == "body by body");
    CHECK(relative_difference(found.added_mass, exact.added_mass) < 1e-4);
    if (std::isfinite(omega)) CHECK(coupling_error(found, exact) < 1e-3);
    if (exact.damping.empty()) return;
    CHECK(relative_difference(found.damping, exact.damping) < 1e-4);
    CHECK(relative_difference(found.excitation, exact.excitation) < 1e-4);
    CHECK(relative_difference(found.haskind, exact.haskind) < 1e-4);
    CHECK(relative_difference(found.potential, exact.potential) < 2e-4);
    CHECK(relative_difference(found.density, exact.density) < 1e-3);
}

TEST_CASE("A reduced model is made from a farm's matrices too") {
    const Problem problem = scattered_farm(6, 4);
    Solver solver(problem, {});
    solver.reduce(std::vector{1.0, 2.0, 2.8}, {});
    const Solution found = solver.solve(2.13, false, {});
    const Solution exact = by_lu(problem, 2.13);
    CHECK(found.method == "reduced");
    CHECK(relative_difference(found.damping, exact.damping) < 2e-4);
    CHECK(relative_difference(found.excitation, exact.excitation) < 2e-4);
}

TEST_CASE("The check on a farm finds bodies that were wrongly taken for copies") {
    Discretisation discretisation(scattered_farm(7, infinity), {}, infinity);
    Columns sides = Columns::Ones(discretisation.surface().size(), 1);
    CHECK(farm_equations(discretisation, 2, {})->solve(Form::plain, sides).converged);
    for (const int p : discretisation.full.shapes()[1].copies.back()) {
        mesh::Panel& panel = discretisation.problem.surface.panels[p];
        panel.centroid.z -= 0.05;
        for (Vec3& corner : panel.corners) corner.z -= 0.05;
    }
    sides.setOnes();
    CHECK_FALSE(farm_equations(discretisation, 2, {})->solve(Form::plain, sides).converged);
}

TEST_CASE("Bodies that nearly touch, or a method that is asked for, are not solved body by body") {
    const mesh::Mesh box = shapes::box(2, 1, 0.6, 10, 6, 4);
    Problem close =
        testing::panel_problem({box, placed(box, {0.3, 1.1, 0}, 0), placed(box, {0, 2.2, 0}, 0.01)}, 5, {0});
    CHECK(FullSolution::choose(close).matrices() == Matrices::dense);
    Problem apart = scattered_farm(8, 5);
    apart.method = Method::iteration;
    CHECK(FullSolution::choose(apart).matrices() == Matrices::dense);
}

}  // namespace havelock::bem
