#include <catch2/catch.hpp>
#include <random>

#include "havelock/equilibrium/at_rest.hpp"
#include "havelock/equilibrium/righting.hpp"
#include "havelock/model/prepare.hpp"
#include "support/shapes.hpp"

namespace havelock::equilibrium {
namespace {

/// 40 × 12 m and 12 m high, with its origin at the keel.
Case box_case(double draft, const Vec3& center_of_gravity) {
    return {.bodies = {{.name = "box",
                        .mesh = shapes::closed_box(40, 12, 0, 12, 4, 2, 2),
                        .mass = 1025 * 40 * 12 * draft,
                        .center_of_gravity = center_of_gravity,
                        .equilibrium = Equilibrium::find}}};
}

TEST_CASE("a box that a program gives rests with its buoyancy under its weight, wherever it starts") {
    std::mt19937 random(GENERATE(range(0, 30)));
    const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    Case input = box_case(uniform(2, 10), {uniform(-3, 3), uniform(-0.6, 0.6), uniform(2, 4)});
    Body& given = input.bodies[0];
    given.position = {uniform(-500, 500), uniform(-500, 500), uniform(-30, 10)};
    given.yaw = uniform(-180, 180);
    given.reference_point = {uniform(-20, 20), uniform(-6, 6), uniform(0, 12)};
    const Case rested = at_rest(input).value();
    const Body& body = rested.bodies[0];
    const mesh::Hydrostatics wet = prepare(rested).bodies[0].hydrostatics;
    const Vec3 apart = to_global(body, *body.center_of_gravity) - wet.center_of_buoyancy;
    CHECK(1025 * wet.volume == Approx(*body.mass).epsilon(1e-4));
    CHECK(std::hypot(apart.x, apart.y) < 2e-3);
    const Vec3 shift = to_global(body, body.reference_point) - to_global(given, given.reference_point);
    CHECK(norm(shift - Vec3{0, 0, body.rest->offset[2]}) < 1e-7);
}

TEST_CASE("the righting levers of a box follow the wall-sided formula, and end at half its depth less its KG") {
    const Case input = box_case(6, {0, 0, 4});
    const RightingCurve curve = righting_curve(input.bodies[0], at_rest(input)->bodies[0]);
    const double radius = 12.0 * 12 / (12 * 6), height = 3 + radius - 4;
    REQUIRE(curve.heel.size() == 37);
    for (std::size_t n = 0; n < curve.heel.size(); ++n) {
        const double heel = radians(curve.heel[n]);
        if (std::abs(curve.heel[n]) <= 45)
            CHECK(curve.lever[n] ==
                  Approx(std::sin(heel) * (height + radius / 2 * square(std::tan(heel)))).margin(1e-6));
    }
    CHECK(curve.lever.back() == Approx(12 / 2.0 - 4));
}

}  // namespace
}  // namespace havelock::equilibrium
