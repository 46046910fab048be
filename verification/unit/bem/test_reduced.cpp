#include <catch2/catch.hpp>
#include <random>

#include "havelock/bem/reduced_equations.hpp"
#include "havelock/bem/reduced_plan.hpp"
#include "havelock/bem/snapshot.hpp"
#include "support/problems.hpp"

namespace havelock::bem {
namespace {

std::vector<double> evenly(double from, double to, int count) {
    std::vector<double> omega(count);
    for (int w = 0; w < count; ++w) omega[w] = std::lerp(from, to, w / (count - 1.0));
    return omega;
}

std::vector<Solution> solve_each(const Solver& solver, const std::vector<double>& omega) {
    std::vector<Solution> solutions;
    solutions.reserve(omega.size());
    for (const double w : omega) solutions.push_back(solver.solve(w, true, {}));
    return solutions;
}

std::vector<Solution> by_plain_lu(Problem problem, const std::vector<double>& omega) {
    problem.precision = Precision::double_only;
    problem.method = Method::lu;
    return solve_each(Solver(problem, {}), omega);
}

/// The worst of a mode's own curves, over that curve's peak.
double worst_error(const std::vector<Solution>& found, const std::vector<Solution>& exact, int mode) {
    const auto error = [&](const auto& value) {
        double peak = 0;
        double largest = 0;
        for (std::size_t w = 0; w < exact.size(); ++w) {
            const double miss = std::abs(value(found[w]) - value(exact[w]));
            peak = std::max(peak, std::abs(value(exact[w])));
            largest = std::isfinite(miss) ? std::max(largest, miss) : infinity;
        }
        return largest / peak;
    };
    return std::max({error([&](const Solution& s) { return s.added_mass(mode, mode); }),
                     error([&](const Solution& s) { return s.damping(mode, mode); }),
                     error([&](const Solution& s) { return s.excitation(0, mode); }),
                     error([&](const Solution& s) { return s.haskind(0, mode); })});
}

std::ptrdiff_t count_reduced(const std::vector<Solution>& solutions) {
    return std::ranges::count(solutions, "reduced", &Solution::method);
}

/// Trains on `omega`, and gives its solutions once they have been held against LU in double precision.
std::vector<Solution> checked_sweep(const Problem& problem, const std::vector<double>& omega, int modes) {
    Solver solver(problem, {});
    solver.reduce(omega, {});
    std::vector<Solution> found = solve_each(solver, omega);
    const std::vector<Solution> exact = by_plain_lu(problem, omega);
    for (int mode = 0; mode < modes; ++mode) {
        CAPTURE(mode);
        CHECK(worst_error(found, exact, mode) < 3e-4);
    }
    for (std::size_t w = 0; w < omega.size(); ++w) {
        CHECK(testing::relative_difference(found[w].potential, exact[w].potential) < 5e-3);
    }
    return found;
}

Problem lidded_column(double depth) {
    return testing::with_lid(testing::panel_problem({shapes::truncated_cylinder(1, 0.7, 5, 6, 18, true)}, depth, {0.4}),
                             testing::disc_lid(1, 4, 18));
}

}  // namespace

TEST_CASE("A reduced sweep agrees with LU in any depth, with a lid, for both formulations and every storage") {
    Problem problem = lidded_column(GENERATE(as<double>{}, infinity, 0.8));
    problem.formulation = GENERATE(Formulation::source, Formulation::potential);
    const int storage = GENERATE(0, 1, 2);
    problem.second_moments = problem.water.is_deep();
    if (storage == 1) problem.symmetry = {};
    if (storage == 2) problem.method = Method::compressed;
    CAPTURE(problem.water.depth, problem.formulation, storage);
    CHECK(count_reduced(checked_sweep(problem, evenly(0.1, 5, 11), 5)) == 11);
}

TEST_CASE("A reduced sweep serves rings of bodies with or without mirror planes") {
    const unsigned seed = GENERATE(1U, 2U, 3U, 4U);
    std::mt19937 generator(seed);
    const auto between = [&](double low, double high) { return low + (high - low) * (generator() % 1000) / 1000; };
    const int count = seed < 3 ? 2 : 3;
    const double twist = seed % 2 == 0 ? 0 : between(0.2, 0.7);
    const double radius = between(1.5, 3);
    std::vector<mesh::Mesh> boxes(count, shapes::box(1.5, 1, between(0.4, 1), 6, 4, 3, true));
    for (int b = 0; b < count; ++b) {
        for (Vec3& v : boxes[b].vertices) {
            v = Vec3{5, -3, 0} +
                rotate_about_z(rotate_about_z(v, twist) + Vec3{radius, 0, 0}, 0.3 + 2 * pi * b / count);
        }
    }
    const Problem problem = testing::panel_problem(boxes, between(1.2, 8), {between(0, 6)});
    CAPTURE(seed);
    REQUIRE(problem.symmetry.rotations == count);
    CHECK(count_reduced(checked_sweep(problem, evenly(0.3, between(3, 4), 12), 6 * count)) >= 11);
}

TEST_CASE("Many headings get their forces without leaving the subspace, and are still checked") {
    Problem problem = lidded_column(2);
    problem.headings = evenly(0.1, 6, 15);
    if (GENERATE(false, true)) problem.symmetry = {};
    Solver solver(problem, {});
    solver.reduce(evenly(0.5, 4, 9), {});
    const Solution found = solver.solve(3.3, false, {});
    const Solution exact = by_plain_lu(problem, {3.3}).front();
    CHECK(found.method == "reduced");
    CHECK(testing::relative_difference(found.excitation, exact.excitation) < 1e-4);
    CHECK(testing::relative_difference(found.damping, exact.damping) < 1e-4);

    // A subspace that holds the radiation problems alone.
    const Discretisation discretisation(problem, {}, infinity);
    Subspace subspace(problem);
    add_modes(subspace, discretisation, 1);
    Snapshot snapshot = take_snapshot(discretisation, subspace.group(), 4, {});
    for (Snapshot::Functions& functions : snapshot.functions) functions.columns.conservativeResize(Eigen::NoChange, 6);
    move_functions(snapshot, subspace, 1);
    ReducedModel model(discretisation, subspace, 1, 4, {});
    model.add(model.make_anchor(4, {}));
    CHECK(solve_reduced(model, {4, {}}, {}).converged);
    CHECK_FALSE(solve_reduced(model, {4, problem.headings}, {}).converged);
}

TEST_CASE("A narrow resonance of a moonpool survives a reduced sweep") {
    const Problem problem = testing::panel_problem({shapes::moonpool_ring(0.25, 1, 1, 6, 8, 24)}, infinity, {0.4});
    std::vector<double> omega = evenly(2.6, 3, 81);
    omega.insert(omega.begin(), 0.5);
    omega.push_back(3.6);
    const std::vector<Solution> found = checked_sweep(problem, omega, 5);
    CHECK(count_reduced(found) > 40);
    const auto heave = [](const Solution& s) { return s.added_mass(2, 2); };
    CHECK(heave(std::ranges::min(found, {}, heave)) < 0);
}

TEST_CASE("The small damping of long waves is right in proportion in a reduced sweep") {
    const Problem problem = lidded_column(infinity);
    const std::vector<double> omega{0.02, 0.1, 0.3, 4};
    const std::vector<Solution> found = checked_sweep(problem, omega, 5);
    const std::vector<Solution> exact = by_plain_lu(problem, omega);
    CHECK(count_reduced(found) == 4);
    for (int w = 0; w < 3; ++w) {
        for (const int i : {0, 2, 4})
            CHECK(found[w].damping(i, i) / exact[w].damping(i, i) == Approx(1).epsilon(0.005));
    }
}

TEST_CASE("A frequency outside the model's range is solved in full") {
    const Problem problem = lidded_column(infinity);
    Solver solver(problem, {});
    solver.reduce(evenly(5, 5.5, 4), {});
    const std::vector<double> omega{0.3, 5.2, 6};
    const std::vector<Solution> found = solve_each(solver, omega);
    CHECK(found[0].method != "reduced");
    CHECK(found[1].method == "reduced");
    CHECK(found[2].method != "reduced");
    CHECK(worst_error(found, by_plain_lu(problem, omega), 0) < 1e-4);
}

TEST_CASE("The check refuses a solution that the subspace lacks, or whose error a resonance magnifies") {
    Problem problem = lidded_column(infinity);
    problem.formulation = GENERATE(Formulation::source, Formulation::potential);
    const Discretisation discretisation(problem, {}, infinity);
    Subspace subspace(problem);
    add_modes(subspace, discretisation, 1);
    Snapshot snapshot = take_snapshot(discretisation, subspace.group(), 1, {});
    move_functions(snapshot, subspace, 1);
    ReducedModel model(discretisation, subspace, 1, 6, {});
    for (const double omega : {1.0, 6.0}) model.add(model.make_anchor(omega, {}));
    CHECK(solve_reduced(model, {1, problem.headings}, {}).converged);
    CHECK_FALSE(solve_reduced(model, {6, problem.headings}, {}).converged);
    model.set_matrix_error(1e-3);
    CHECK_FALSE(solve_reduced(model, {1, problem.headings}, {}).converged);
}

TEST_CASE("A reduced model does not depend on the threads") {
    const Problem problem = testing::panel_problem({shapes::box(4, 2, 1, 16, 8, 6, true)}, 3, {0.4});
    std::vector<Solution> solutions;
    for (const int threads : {1, 3}) {
        Solver solver(problem, {threads});
        solver.reduce(evenly(0.5, 4, 20), {threads}, threads);
        solutions.push_back(solver.solve(2.2, false, {threads}));
    }
    CHECK(solutions[0].method == "reduced");
    CHECK(testing::relative_difference(solutions[0].excitation, solutions[1].excitation) < 1e-6);
}

TEST_CASE("A model is planned for many frequencies on a large mesh, and leaves out waves that are too short") {
    Problem large = testing::panel_problem({shapes::box(60, 20, 5, 90, 30, 8)}, infinity, {0});
    large.symmetry = {};
    CHECK(plan_reduction(large, evenly(0.1, 2, 100)).frequencies == 100);
    CHECK(plan_reduction(large, evenly(0.1, 2, 8)).frequencies == 0);
    const std::size_t covered = plan_reduction(large, evenly(0.1, 8, 200)).frequencies;
    CHECK((covered > 40 && covered < 150));
    large.method = Method::iteration;
    CHECK(plan_reduction(large, evenly(0.1, 2, 100)).frequencies == 0);

    Problem small = lidded_column(infinity);
    CHECK(plan_reduction(small, evenly(0.1, 4, 100)).frequencies == 0);
    small.method = Method::reduced;
    CHECK(plan_reduction(small, evenly(0.1, 4, 2)).frequencies == 2);
}

TEST_CASE("The iteration converges under a keel that nearly touches the seabed") {
    Problem problem = testing::panel_problem({shapes::box(60, 20, 5, 48, 20, 6, true)}, 5.1, {0});
    const std::vector<Solution> exact = by_plain_lu(problem, {0.4});
    problem.method = Method::compressed;
    const std::vector<Solution> found = solve_each(Solver(problem, {}), {0.4});
    CHECK(found[0].method == "iteration on compressed matrices");
    CHECK(worst_error(found, exact, 2) < 3e-4);
}

}  // namespace havelock::bem
