#include <catch2/catch.hpp>
#include <random>

#include "support/repaired.hpp"
#include "support/shapes.hpp"
#include "support/spoil.hpp"

namespace havelock::mesh {
namespace {

using Catch::Contains;
using namespace shapes;

Mesh block(const Box& box, int divisions) {
    const Vec3 size = box.extent();
    return translated(closed_box(size.x, size.y, box.low.z, box.high.z, divisions, divisions, divisions),
                      {box.low.x + size.x / 2, box.low.y + size.y / 2, 0});
}

/// The number of unit cubes under water that lie in any of the boxes.
int cubes_in(const std::vector<Box>& boxes) {
    int count = 0;
    for (int x = 0; x < 8; ++x) {
        for (int y = 0; y < 8; ++y) {
            for (int z = -5; z < 0; ++z) {
                const Box middle = box_around({x + 0.5, y + 0.5, z + 0.5}, 0);
                count += std::ranges::any_of(boxes, [&](const Box& box) { return box.meets(middle); });
            }
        }
    }
    return count;
}

TEST_CASE("a column that is sunk into a barge's end is united with it") {
    const int sides = GENERATE(4, 12, 30);
    const double draft = GENERATE(1.3, 2.0, 3.0);
    const double turn = GENERATE(0.0, 0.3);
    const bool triangles = GENERATE(false, true);
    CAPTURE(sides, draft, turn, triangles);
    // Unturned, two of its edges lie in the barge's end.
    const Mesh column = translated(tilted(truncated_cylinder(1, draft, 1, 2, sides), 0, pi / 2 + turn), {4, 0.2, 0});
    const Mesh both = tilted(joined(closed_box(8, 4, -2, 1, 2, 1, 1), column), 0, 0.7);
    const Hulls hulls = repaired({scrambled(triangles ? triangulated(both) : both, sides)});
    const double section = polygon_area(1, sides);
    require_sound(hulls, 64 + section * (draft - std::min(draft, 2.0) / 2), 1e-6);
    CHECK(hulls.bodies[0].hydrostatics.waterplane_area == Approx(32 + section / 2));
    CHECK_THAT(repairs_of(hulls), Contains("United"));
}

TEST_CASE("curved solids are united") {
    const Hulls hulls =
        repaired({joined(sphere(1, -3, 24, 48), tilted(translated(sphere(1, -3, 20, 44), {1, 0, 0}), 0.01, 0))});
    require_sound(hulls, 8 * pi / 3 - 5 * pi / 12, 0.01);
}

TEST_CASE("blocks on a grid, whose faces and edges often coincide, give their union or an error") {
    std::mt19937 random(7);
    const auto up_to = [&](unsigned count) { return static_cast<double>(random() % count); };
    int united = 0;
    constexpr int trials = 400;
    for (int trial = 0; trial < trials; ++trial) {
        std::vector<Box> boxes;
        Mesh mesh;
        for (int b = 0; b < 2 + trial % 2; ++b) {
            const Vec3 low{up_to(4), up_to(4), -2 - up_to(4)};
            boxes.push_back({low, low + Vec3{1 + up_to(4), 1 + up_to(4), 1 + up_to(5)}});
            mesh = joined(mesh, block(boxes.back(), 1 + static_cast<int>(up_to(3))));
        }
        const Hulls hulls = repaired({mesh});
        if (hulls.findings.fatal()) continue;
        CAPTURE(trial, repairs_of(hulls), faults_of(hulls));
        CHECK(hulls.bodies[0].hydrostatics.volume == Approx(cubes_in(boxes)).epsilon(1e-3));
        ++united;
    }
    CHECK(united > 0.85 * trials);
}

TEST_CASE("an overlap that cannot be united is an error") {
    // The barge's bottom does not conform to its sides, so it is no closed solid.
    Mesh barge = without(box(8, 4, 2, 1, 1, 1), [](const Vec3& p) { return p.z < -1.99; });
    add_patch(barge, {-4, -2, -2}, {0, 4, 0}, {8, 0, 0}, 3, 3);
    const int sides = GENERATE(4, 8, 12, 16, 24);
    const double draft = GENERATE(0.5, 1.0, 1.5);
    const double radius = GENERATE(0.5, 1.5);
    CAPTURE(sides, draft, radius);
    const Mesh column = translated(truncated_cylinder(radius, draft, 1, 1, sides), {4, 0, 0});
    CHECK_THAT(faults_of(repaired({joined(barge, column)})), Contains("fatal mesh_crossing") && Contains("union"));
}

TEST_CASE("a few missing panels are filled in") {
    const Mesh barge = box(20, 10, 4, 20, 10, 4);
    const auto lacking = [&](const std::vector<Vec3>& middles) {
        return without(barge, [&](const Vec3& p) {
            return std::ranges::any_of(middles, [&](const Vec3& middle) { return norm(p - middle) < 0.1; });
        });
    };
    const std::vector<Vec3> missing =
        GENERATE(std::vector<Vec3>{{1.5, 0.5, -4}}, std::vector<Vec3>{{1.5, 0.5, -4}, {2.5, 0.5, -4}, {2.5, 1.5, -4}},
                 std::vector<Vec3>{{1.5, 0.5, -4}, {2.5, 1.5, -4}}, std::vector<Vec3>{{10, 0.5, -0.5}, {9.5, 4.5, -4}});
    const Hulls hulls = repaired({scrambled(lacking(missing), 2), translated(barge, {0, 30, 0})});
    require_sound(hulls, 800);
    CHECK(wetted_area_of(hulls) == Approx(440));
    CHECK(hulls.waterline.size() == 120);
    CHECK(std::ranges::is_sorted(hulls.shell.facets, {}, &Facet::body));
    CHECK_THAT(repairs_of(hulls), Contains("Filled") && Contains(fmt::format("of {} m²", missing.size())));
}

TEST_CASE("many missing panels, open ends and small plates are not filled in") {
    const Mesh barge = box(20, 10, 4, 20, 10, 4);
    Mesh mesh;
    SECTION("over 1 % of the area") {
        mesh = without(barge, [](const Vec3& p) { return std::abs(p.y - 0.5) < 0.1 && std::abs(p.x) < 3; });
    }
    SECTION("a pile short of the seabed") { mesh = bottom_mounted_cylinder(1, 100, 50, 12); }
    SECTION("a spar short of the surface") { mesh = translated(truncated_cylinder(1, 100, 1, 50, 12), {0, 0, -1}); }
    SECTION("a plate") { add_patch(mesh = barge, {0, 0, -6}, {1, 0, 0}, {0, 0, 1}, 1, 1); }
    CHECK_THAT(faults_of(repaired({mesh})), Contains("fatal mesh_hole"));
}

TEST_CASE("the message for part of a hull names its mirror planes, in the body's own axes") {
    const Mesh barge = box(8, 4, 2, 8, 4, 2);
    const auto message = [](const Mesh& mesh) {
        const std::vector<Placement> bodies{{&mesh, "a", {30, 5, 0}, radians(70)}};
        return faults_of(repair(bodies, infinity));
    };
    CHECK_THAT(message(without(barge, [](const Vec3& p) { return p.y > 0; })), Contains(R"(mirror = ["y"])"));
    CHECK_THAT(message(without(barge, [](const Vec3& p) { return p.x < 0; })), Contains(R"(mirror = ["x"])"));
    CHECK_THAT(message(without(barge, [](const Vec3& p) { return p.x < 0 || p.y < 0; })),
               Contains(R"(mirror = ["x", "y"])"));
}

TEST_CASE("a flare keeps its waterplane, wherever it ends") {
    const double top = GENERATE(0.0, 0.004, 0.015);
    const double knuckle = GENERATE(-0.012, -0.1);
    CAPTURE(top, knuckle);
    const double run = 1 / std::tan(radians(5));
    Profile profile{{0, -20}};
    extend(profile, {2, -20}, 2);
    extend(profile, {2, knuckle}, 20);
    extend(profile, {2 + run * (top - knuckle), top}, 2);
    const Hulls hulls = repaired({revolve(profile, 24)});
    CHECK(faults_of(hulls).empty());
    CHECK(hulls.bodies[0].hydrostatics.waterplane_area == Approx(polygon_area(2 - run * knuckle, 24)));
}

}  // namespace
}  // namespace havelock::mesh
