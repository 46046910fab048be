#include <catch2/catch.hpp>

#include "support/cases.hpp"
#include "support/refusal.hpp"

using namespace havelock;
using Catch::Contains;

namespace {

/// A cylinder whose similar, graded meshes end at a refinement of `finest`.
Case cylinder_case(double finest) {
    Body body{.name = "buoy", .refinement_step = 0.5, .sized_by_solver = true};
    body.remesh = [finest](double refinement) {
        if (refinement > finest) throw Error("no mesh at {}", refinement);
        const int n = static_cast<int>(2 * refinement);
        return shapes::truncated_cylinder(5, 4, 3 * n, 3 * n, 12 * n, true, shapes::Rings::equal_area);
    };
    body.mesh = body.remesh(1);
    Case input = testing::bare_case({body}, {0.6, 1.2, 1.8}, 20);
    input.tolerance.reset();
    return input;
}

}  // namespace

TEST_CASE("the default tolerance follows the bodies") {
    Case input = cylinder_case(8);
    const Accuracy refined = solve(input, {.threads = 1}).accuracy.value_or(Accuracy{});
    CHECK(refined.extrapolated);
    CHECK(refined.largest <= 0.005);

    input.bodies.push_back(testing::floating_box());
    input.bodies[1].position = {40, 0, 0};
    const Results mixed = solve(input, {.threads = 1});
    CHECK(!mixed.accuracy.value_or(refined).extrapolated);
    CHECK_THAT(mixed.notes.back(), Contains("solved as meshed"));
}

TEST_CASE("a run that cannot reach its tolerance gives its best values, true bars and a warning") {
    Case input = cylinder_case(12);
    input.tolerance = 0.001;
    const Results truth = solve(input, {.threads = 1});
    INFO(testing::warning_text(truth.warnings));
    CHECK(truth.warnings.empty());

    input.bodies = cylinder_case(GENERATE(1.0, 1.5)).bodies;
    const Results stopped = solve(input, {.threads = 1});
    CHECK_THAT(testing::warning_text(stopped.warnings, "mesh_error"),
               Contains("tolerance 0.1 %") && Contains("no finer"));
    const Accuracy bars = stopped.accuracy.value_or(Accuracy{});
    REQUIRE(bars.extrapolated);
    for (int w = 0; w < 3; ++w) {
        for (const int i : {0, 2, 4}) {
            CHECK(std::abs(stopped.added_mass(w, i, i) - truth.added_mass(w, i, i)) <= bars.added_mass(w, i, i));
        }
    }
}

TEST_CASE("a run can be cancelled on any of its meshes") {
    bool is_on_finer_mesh = false;
    const auto watch = [&](const Progress& progress) { is_on_finer_mesh = progress.stage == "mesh of 648 panels"; };
    CHECK_THROWS_AS(solve(cylinder_case(8), {1, watch, [&] { return is_on_finer_mesh; }}), Cancelled);
}

TEST_CASE("a tolerance that is no fraction is refused") {
    Case input = cylinder_case(8);
    input.tolerance = GENERATE(0.0, -0.1, 2.0, std::nan(""));
    CHECK_THAT(testing::refusal_of([&] { solve(input); }), Contains("solver.tolerance is"));
}
