#include <catch2/catch.hpp>

#include "havelock/checks/checks.hpp"
#include "support/cases.hpp"

using namespace havelock;
using Catch::Contains;

namespace {

Case good_case() {
    Case input = testing::bare_case({testing::floating_box(2)}, {});
    for (int w = 1; w <= 20; ++w) input.omega.push_back(0.12 * w);
    input.headings = {30};
    input.limits = true;
    return input;
}

const Results& good_results() {
    static const Results results = [] {
        Case input = good_case();
        input.output.mean_drift = true;
        return solve(input, {.threads = 1});
    }();
    return results;
}

/// The warning of this code, after making sure that the check's figure agrees with its being there.
std::string finding(const Results& results, const std::string& code) {
    const auto check = std::ranges::find(results.checks, code, &Check::code);
    REQUIRE(check != results.checks.end());
    REQUIRE(std::isfinite(check->value));
    std::string text = testing::warning_text(results.warnings, code);
    CHECK(text.empty() == (check->value <= check->threshold));
    return text;
}

Results solve_box(const std::function<void(Body&)>& change, double omega = 0.8) {
    Body body = testing::floating_box();
    change(body);
    return solve(testing::bare_case({body}, {omega}), {.threads = 1});
}

/// The good results, checked against solutions that agree with them but for one change.
Results check_spoilt_solution(const std::function<void(bem::Solution&)>& spoil) {
    Results results = good_results();
    results.checks.clear();
    std::vector<bem::Solution> solutions(results.omega.size());
    for (int w = 0; w < std::ssize(solutions); ++w) {
        bem::Solution& solution = solutions[w];
        solution.added_mass = solution.damping = Array<double, 2>(6, 6);
        solution.excitation = Array<Complex, 2>(1, 6);
        std::ranges::copy(results.added_mass.slice(w), solution.added_mass.begin());
        std::ranges::copy(results.damping.slice(w), solution.damping.begin());
        std::ranges::copy(results.excitation.slice(w), solution.excitation.begin());
        solution.pressure_damping = solution.far_field_damping = solution.damping;
        solution.haskind = solution.excitation;
    }
    spoil(solutions[9]);
    checks::check_solutions(solutions, results);
    return results;
}

}  // namespace

TEST_CASE("every self-check is made, and is quiet, on a good case") {
    for (const char* code :
         {"panel_size", "thin_plate", "volume", "weight_buoyancy", "trim", "stability", "reciprocity", "haskind",
          "energy", "negative_damping", "residual", "mean_drift", "ogilvie"}) {
        CHECK(finding(good_results(), code).empty());
    }
    CHECK(testing::warning_text(good_results().warnings).empty());
}

TEST_CASE("a flaw in the solution at one frequency fires its own check alone") {
    const auto fires = [](const std::string& code, const std::function<void(bem::Solution&)>& spoil) {
        const Results results = check_spoilt_solution(spoil);
        CHECK_THAT(finding(results, code), Contains("ω = 1.2 rad/s") && Contains("limit"));
        CHECK(testing::warning_text(results.warnings) == finding(results, code));
    };
    fires("reciprocity", [](bem::Solution& s) { s.added_mass(0, 2) += 0.1 * s.added_mass(2, 2); });
    fires("haskind", [](bem::Solution& s) { s.haskind(0, 4) *= Complex(0, 1); });
    fires("haskind", [](bem::Solution& s) { s.haskind(0, 4) = std::nan(""); });
    fires("energy", [](bem::Solution& s) { s.far_field_damping(2, 2) *= 1.5; });
    fires("negative_damping", [](bem::Solution& s) { s.damping(2, 2) *= -0.1; });
    fires("residual", [](bem::Solution& s) { s.residual = 0.01; });
}

TEST_CASE("a coarse, lopsided mesh fails reciprocity") {
    const Results results = solve_box(
        [](Body& body) {
            body.mesh = shapes::box(20, 10, 4, 3, 2, 1);
            for (Vec3& vertex : body.mesh.vertices) vertex.z *= 1 + vertex.x / 15;
        },
        1.3);
    CHECK_THAT(finding(results, "reciprocity"), Contains("smaller panels"));
}

TEST_CASE("an irregular frequency without a lid fails the checks on the solution") {
    // The first eigenfrequency of the water inside a box, with zero potential on its walls.
    const double k = pi * std::hypot(1 / 20.0, 1 / 10.0);
    const double irregular = std::sqrt(9.80665 * k / std::tanh(4 * k));
    Case input = testing::bare_case({testing::floating_box(2)}, {0.8});
    for (int n = -10; n <= 10; ++n) input.omega.push_back(irregular * (1 + 0.001 * n));
    CHECK(testing::warning_text(solve(input, {.threads = 1}).warnings).empty());
    input.solver.lid = Lid::none;
    const Results results = solve(input, {.threads = 1});
    for (const char* code : {"energy", "negative_damping", "haskind"})
        CHECK_THAT(finding(results, code), Contains("lid"));
}

TEST_CASE("panels that are too large for the wave or for a plate are reported") {
    CHECK_THAT(finding(solve_box([](Body&) {}, 3), "panel_size"), Contains("6.85 m long"));
    const Results plate = solve_box([](Body& body) { body.mesh = shapes::closed_box(10, 10, -5.02, -5, 4, 4, 1); });
    CHECK_THAT(finding(plate, "thin_plate"), Contains("0.02 m"));
}

TEST_CASE("volumes that disagree are reported") {
    Prepared prepared{.bodies = {{.hydrostatics = {.volumes = {800, 800, 760}}}}};
    Results results = good_results();
    results.checks.clear();
    checks::check_meshes(prepared, results);
    CHECK_THAT(finding(results, "volume"), Contains("800, 800 and 760") && Contains("5 %"));
}

TEST_CASE("a body out of equilibrium is reported") {
    const auto light = [](Body& body) { body.mass = 0.9 * 1025 * 800; };
    CHECK_THAT(finding(solve_box(light), "weight_buoyancy"), Contains("10 % apart"));
    CHECK_THAT(finding(solve_box([](Body& body) {
                           body.center_of_gravity = Vec3{0.6, 0.8, -1};
                       }),
                       "trim"),
               Contains("1 m to the side"));

    const Results tethered = solve_box([&](Body& body) {
        light(body);
        body.stiffness[2][2] = 1e7;
    });
    CHECK(finding(tethered, "weight_buoyancy").empty());
    CHECK_THAT(tethered.notes.at(0), Contains("pull down with 8.041e+05 N"));
}

TEST_CASE("stability is judged about the weakest axis, wherever the reference point is") {
    // The transverse metacentre is at z = −2 + 10² / (12 · 4) = 1/12.
    const double yaw = GENERATE(0, 45);
    const auto with_center = [&](double z, double mooring) {
        return solve_box([=](Body& body) {
            body.yaw = yaw;
            body.reference_point = {7, -4, 2};
            body.center_of_gravity = Vec3{0, 0, z};
            body.stiffness[3][3] = mooring;
        });
    };
    CHECK(finding(with_center(0, 0), "stability").empty());
    CHECK_THAT(finding(with_center(1 / 12.0 + 0.5, 0), "stability"), Contains("is -0.5 m"));
    CHECK(finding(with_center(1 / 12.0 + 0.5, 1e7), "stability").empty());
}

TEST_CASE("a wrong limit fails Ogilvie's relation, and a wrong near field the drift check") {
    Results results = good_results();
    results.checks.clear();
    for (double& mass : results.added_mass_infinite) mass *= 1.2;
    for (double& force : results.mean_drift.bodies) force *= 1.2;
    checks::add_impulse_responses(results);
    checks::check_mean_drift(results);
    CHECK_THAT(finding(results, "ogilvie"), Contains("higher frequencies"));
    CHECK_THAT(finding(results, "mean_drift"), Contains("heading of 30°"));
}

TEST_CASE("a body without mass properties gets no motions, and a note that says why") {
    const Results results = solve_box([](Body& body) { body.radii_of_gyration.reset(); });
    CHECK(results.rao.empty());
    CHECK(!results.excitation.empty());
    CHECK_THAT(results.notes.at(0), Contains("radii_of_gyration"));
}
