#include "havelock/mesh/repair.hpp"

#include <catch2/catch.hpp>

#include "support/repaired.hpp"
#include "support/shapes.hpp"
#include "support/spoil.hpp"

namespace havelock::mesh {
namespace {

using Catch::Contains;
using namespace shapes;

TEST_CASE("a clean mesh is left alone") {
    const Hulls hulls = repaired({box(8, 4, 2, 4, 3, 2)});
    require_sound(hulls, 64);
    CHECK(repairs_of(hulls).empty());
    CHECK(hulls.shell.size() == 40);
    CHECK(hulls.waterline.size() == 14);
}

TEST_CASE("empty, repeated and flipped panels are repaired and counted") {
    Mesh mesh = box(8, 4, 2, 4, 3, 2);
    std::ranges::reverse(mesh.faces[3]);
    std::ranges::reverse(mesh.faces[20]);
    std::swap(mesh.faces[7][2], mesh.faces[7][3]);
    mesh.faces.insert(mesh.faces.end(), {mesh.faces[0], {0, 1, 2, 2}, {5, 5, 5, 5}});
    const Hulls hulls = repaired({mesh});
    require_sound(hulls, 64);
    CHECK_THAT(repairs_of(hulls), Contains("Removed 2 panels without area") && Contains("Removed 1 duplicate panel.") &&
                                      Contains("Flipped 2 panels") && Contains("1 crossed quad"));
}

TEST_CASE("vertices that rounding has torn apart are merged") {
    Mesh mesh = unshared(truncated_cylinder(5, 3, 3, 3, 16));
    std::mt19937 random(1);
    std::uniform_real_distribution<double> noise(-4e-4, 4e-4);
    for (Vec3& p : mesh.vertices) p += Vec3{noise(random), noise(random), noise(random)};
    const Hulls hulls = repaired({mesh});
    require_sound(hulls, 3 * polygon_area(5, 16), 2e-4);
    CHECK(open_edges(hulls.shell).size() == 16);
    CHECK(hulls.waterline.size() == 16);
    CHECK_THAT(repairs_of(hulls), Contains("Merged"));
}

TEST_CASE("pieces that do not conform are each turned towards the water") {
    const unsigned seed = GENERATE(1, 2, 3);
    Profile outer{{4, -2}};
    extend(outer, {4, 0}, 3);
    Profile bottom{{1, -2}};
    extend(bottom, {4, -2}, 3);
    Profile well{{1, 0}};
    extend(well, {1, -2}, 5);
    const Mesh ring = joined(joined(revolve(outer, 31), revolve(bottom, 24)), revolve(well, 17));
    const Hulls hulls = repaired({scrambled(joined(ring, translated(sphere(1, -5, 8, 16), {9, 0, 0})), seed)});
    require_sound(hulls, 2 * pi * 15 + 4 * pi / 3, 0.02);
    for (const Facet& facet : hulls.shell.facets) {
        const Vec3& c = facet.panel.centroid;
        if (std::hypot(c.x, c.y) < 1) REQUIRE(c.x * facet.panel.normal.x + c.y * facet.panel.normal.y < 0);
    }
}

TEST_CASE("a closed solid is cut at the waterline, at any height and heel, without slivers") {
    const double rise = GENERATE(0.0, 1e-7, -1e-4, 3e-3, -0.02, 0.1, -0.23, 0.5);
    const bool triangles = GENERATE(false, true);
    CAPTURE(rise, triangles);
    const auto encode = [&](const Mesh& mesh) { return triangles ? triangulated(mesh) : mesh; };
    const Mesh solid = encode(closed_box(8, 4, -2, 2, 8, 4, 4));
    const Hulls upright = repaired({translated(solid, {0, 0, rise})});
    require_sound(upright, 32 * (2 - rise), 1e-4);
    // A wall-sided body keeps its volume as it heels.
    const Hulls heeled = repaired({tilted(translated(solid, {0, 0, rise}), 0.2, 0.4)});
    require_sound(heeled, 32 * (2 - rise), 1e-4);
    const Hulls ball = repaired({translated(tilted(encode(sphere(3, 0, 24, 48)), 0.3, 0), {0, 0, rise})});
    require_sound(ball, pi * square(3 - rise) * (6 + rise) / 3, 0.01);
    for (const Hulls* hulls : {&upright, &heeled, &ball}) {
        for (const Edge& edge : hulls->waterline) {
            const Panel& panel = hulls->shell.facets[edge.facet].panel;
            REQUIRE(width(panel) > 0.1 * panel.radius);
        }
        CHECK(hulls->shell.bounds().high.z == 0);
    }
}

TEST_CASE("a shallow draft is not mistaken for a sliver") {
    require_sound(repaired({closed_box(8, 4, -0.25, 5, 2, 2, 1)}), 8);
}

TEST_CASE("a hull that ends a hair below the surface is raised to it") {
    const Hulls hulls = repaired({translated(box(8, 4, 2, 4, 3, 2), {0, 0, -0.002})});
    require_sound(hulls, 32 * 2.002);
    CHECK_THAT(repairs_of(hulls), Contains("0.002 m into the free surface"));
}

TEST_CASE("faces that no water reaches are removed") {
    Mesh mesh = closed_box(8, 4, -2, 2, 4, 2, 4);
    SECTION("a deck that shares the hull's edges") { add_patch(mesh, {-4, -2, -1}, {8, 0, 0}, {0, 4, 0}, 4, 2); }
    SECTION("a deck and a bulkhead that share none, and cross") {
        add_patch(mesh, {-4, -2, -1.3}, {8, 0, 0}, {0, 4, 0}, 3, 3);
        add_patch(mesh, {0.7, -2, -2}, {0, 4, 0}, {0, 0, 4}, 3, 5);
    }
    SECTION("a tank inside a tank") { mesh = joined(joined(mesh, sphere(0.8, -1, 6, 8)), sphere(0.4, -1, 6, 8)); }
    SECTION("the inner skin of an open boat") { mesh = joined(mesh, translated(box(7, 3, 3.5, 3, 3, 3), {0, 0, 2})); }
    const Hulls hulls = repaired({scrambled(mesh, 5)});
    require_sound(hulls, 64);
    CHECK(wetted_area_of(hulls) == Approx(32 + 48));
    CHECK_THAT(repairs_of(hulls), Contains("that no water reaches"));
}

TEST_CASE("solids of one body that stand on each other lose the faces between them") {
    const double side = GENERATE(2.0, 1.3, 2.9);
    const Mesh column = translated(closed_box(side, side, -2, 1, 2, 2, 3), {1, 0, 0});
    const Hulls hulls = repaired({joined(closed_box(8, 4, -3, -2, 8, 4, 1), column)});
    require_sound(hulls, 32 + 2 * side * side);
    CHECK(wetted_area_of(hulls) == Approx(64 + 24 - side * side + 8 * side));
}

TEST_CASE("a body on the seabed has the same volume with and without its base") {
    const double volume = 10 * polygon_area(2, 12);
    const Hulls open = repaired({translated(bottom_mounted_cylinder(2, 10, 5, 12), {30, 7, 0})}, 10);
    const Hulls closed = repaired({scrambled(truncated_cylinder(2, 10, 2, 5, 12), 1)}, 10);
    for (const Hulls* hulls : {&open, &closed}) {
        require_sound(*hulls, volume);
        CHECK(hulls->bodies[0].on_seabed);
        CHECK(hulls->shell.size() == 60);
        CHECK(hulls->bodies[0].hydrostatics.center_of_buoyancy.z == Approx(-5));
        CHECK(hulls->bodies[0].hydrostatics.waterplane_area == Approx(volume / 10));
    }
    CHECK_THAT(repairs_of(closed), Contains("Removed 24 panels on the seabed"));
    CHECK_FALSE(repaired({truncated_cylinder(2, 10, 2, 5, 12)}, 10.1).bodies[0].on_seabed);
}

TEST_CASE("walls where two bodies touch are removed, and the hydrostatics kept") {
    const auto [sectors, rows] = GENERATE(std::pair(24, 8), std::pair(24, 7), std::pair(31, 7));
    CAPTURE(sectors, rows);
    const Hulls hulls = repaired({moonpool_ring(1, 4, 2, 3, 2, 24), truncated_cylinder(1, 8, 2, rows, sectors)});
    require_sound(hulls, 2 * (polygon_area(4, 24) - polygon_area(1, 24)), 1e-10, 0);
    require_sound(hulls, 8 * polygon_area(1, sectors), 1e-10, 1);
    CHECK(wetted_area_of(hulls, 0) == Approx(15 * pi + 16 * pi).epsilon(0.01));
    CHECK(wetted_area_of(hulls, 1) == Approx(pi + 12 * pi).epsilon(0.01));
    CHECK((hulls.bodies[0].touches && hulls.bodies[1].touches));
    CHECK_THAT(repairs_of(hulls, 1), Contains("touches body 'a'"));
}

TEST_CASE("walls between bodies that the files already leave out are no holes") {
    const auto wall = [](const Vec3& p) { return std::abs(p.x) < 1e-9; };
    const Mesh barge = box(4, 2, 1, 4, 2, 2);
    const Hulls hulls =
        repaired({without(translated(barge, {-2, 0, 0}), wall), without(translated(barge, {2, 0, 0}), wall)});
    require_sound(hulls, 8, 1e-10, 0);
    require_sound(hulls, 8, 1e-10, 1);
}

TEST_CASE("a narrow gap between bodies, and a thin plate, stay wet") {
    const Mesh barge = box(40, 20, 5, 2, 2, 1);
    const Hulls pair = repaired({barge, translated(barge, {0, 20.05, 0})});
    require_sound(pair, 4000);
    CHECK_FALSE(pair.bodies[0].touches);
    const Hulls plate = repaired({scrambled(closed_box(10, 10, -3.01, -3, 5, 5, 1), 3)});
    require_sound(plate, 1, 1e-8);
    CHECK(plate.shell.size() == 70);
}

TEST_CASE("warped and concave quads keep the volume") {
    Mesh mesh = box(4, 4, 2, 2, 2, 1);
    SECTION("warped: a bilinear dimple") {
        std::ranges::replace(mesh.vertices, Vec3{0, 0, -2}, Vec3{0, 0, -3});
        const Hulls hulls = repaired({mesh});
        require_sound(hulls, 32 + 4);
        CHECK_THAT(repairs_of(hulls), Contains("Split 4 badly warped quads"));
    }
    SECTION("concave") {
        std::ranges::replace(mesh.vertices, Vec3{0, 0, -2}, Vec3{1.5, 1.5, -2});
        const Hulls hulls = repaired({mesh});
        require_sound(hulls, 32);
        CHECK_THAT(repairs_of(hulls), Contains("Split 1 concave quad"));
    }
}

TEST_CASE("declared planes of symmetry are mirrored out") {
    Mesh quarter = translated(box(4, 2, 1, 2, 2, 2), {2, 1, 0});
    quarter.mirror_x = quarter.mirror_y = true;
    require_sound(repaired({quarter}), 32);
    Mesh whole = box(8, 4, 1, 2, 2, 2);
    whole.mirror_y = true;
    require_sound(repaired({whole}), 32);
    CHECK_THROWS_WITH(repaired({translated(whole, {0, 1, 0})}), Contains("clear the symmetry flag"));
}

TEST_CASE("a hole is named with its place and its likely cause") {
    const Mesh barge = box(8, 4, 2, 8, 4, 2);
    const Hulls holed = repaired({without(barge, [](const Vec3& p) { return norm(p - Vec3{1.5, 0.5, -2}) < 0.1; })});
    CHECK_THAT(faults_of(holed), Contains("fatal mesh_hole") && Contains("(1.5, 0.5, -2)") && Contains("about 1 m²"));
    CHECK(std::ranges::count(holed.shell.facets, Mark::hole, &Facet::mark) == 4);
    CHECK_THAT(faults_of(repaired({translated(barge, {0, 0, -0.7})})), Contains("open at its top, z = -0.7 m"));
    CHECK_THAT(faults_of(repaired({bottom_mounted_cylinder(2, 10, 5, 12)}, 12)), Contains("set depth = 10"));
    CHECK_THAT(faults_of(repaired({without(barge, [](const Vec3& p) { return p.y < 0; })})), Contains("symmetry flag"));
    Mesh finned = barge;
    add_patch(finned, {-2, 0, -3}, {4, 0, 0}, {0, 0, 1}, 4, 2);
    CHECK_THAT(faults_of(repaired({finned})), Contains("fatal mesh_hole") && Contains("give any plate a thickness"));
}

TEST_CASE("a missing strip is a gap") {
    const Mesh plate = closed_box(10, 10, -3.05, -3, 10, 10, 1);
    const Mesh rimless = without(plate, [](const Vec3& p) { return p.x > 4.99; });
    CHECK_THAT(faults_of(repaired({rimless})), !Contains("fatal") && Contains("mesh_gap") && Contains("0.05 m wide"));
}

TEST_CASE("crossing bodies are named") {
    const Mesh barge = box(8, 4, 2, 8, 4, 2);
    for (const Mesh& other : {barge, translated(barge, {3.3, 1.4, 0}), translated(box(8, 2, 1, 8, 2, 1), {4, 0, 0}),
                              sphere(0.5, -1, 6, 8), translated(hemisphere(1, 6, 12), {4.5, 0, 0})}) {
        CHECK_THAT(faults_of(repaired({barge, other})),
                   Contains("fatal mesh_crossing") && Contains("'a'") && Contains("'b'"));
    }
}

TEST_CASE("a mesh in the wrong units or at the wrong height is named") {
    const Mesh huge = box(80e3, 20e3, 6e3, 4, 2, 2);
    CHECK_THAT(faults_of(repaired({huge})), Contains("fatal mesh_units") && Contains("scale = 0.001"));
    CHECK_THROWS_WITH(repaired({huge}, 50), Contains("millimetres"));
    CHECK_THAT(faults_of(repaired({box(2000, 300, 2, 4, 2, 2)})), Catch::StartsWith("mesh_units"));
    CHECK_THAT(faults_of(repaired({box(0.008, 0.002, 0.001, 4, 2, 2)})), Contains("very small"));
    CHECK_THROWS_WITH(repaired({box(8, 4, 6, 2, 2, 2)}, 5), Contains("depth is 5 m") && Contains("z = -6 m"));
    CHECK_THROWS_WITH(repaired({closed_box(8, 4, 0, 3, 2, 2, 2)}), Contains("no part of body 'a' is under water"));
    CHECK_THAT(faults_of(repaired({closed_box(8, 4, -0.01, 3, 2, 2, 2)})), Contains("mesh_barely_wet"));
}

TEST_CASE("numbers that make no mesh are refused") {
    Mesh mesh = box(8, 4, 2, 2, 2, 2);
    SECTION("no panels") { mesh.faces.clear(); }
    SECTION("no such vertex") { mesh.faces[2][1] = GENERATE(-1, 1000); }
    SECTION("not a coordinate") { mesh.vertices[3].y = GENERATE(std::nan(""), infinity, 1e300); }
    SECTION("no area") { std::ranges::fill(mesh.vertices, Vec3{1, 2, -3}); }
    CHECK_THROWS_AS(repaired({mesh}), InputError);
}

}  // namespace
}  // namespace havelock::mesh
