#include "havelock/mesh/symmetry.hpp"

#include <catch2/catch.hpp>

#include "havelock/mesh/geometry.hpp"
#include "support/shapes.hpp"
#include "support/spoil.hpp"

namespace havelock::mesh {
namespace {

/// Finds the group, and checks that its table says where each element really moves each panel.
SymmetryGroup checked_group(const std::vector<Mesh>& bodies, double tolerance = 1e-9) {
    const Surface surface = shapes::as_surface(bodies);
    SymmetryGroup group = find_symmetry(surface);
    double worst = 0;
    for (int e = 0; e < group.order() && group.order() > 1; ++e) {
        for (int p = 0; p < surface.size(); ++p) {
            worst = std::max(worst, norm(group.move_point(e, surface.panels[p].centroid) -
                                         surface.panels[group.image[e][p]].centroid));
        }
    }
    CHECK(worst < tolerance);
    return group;
}

TEST_CASE("the axis and the planes are found wherever they lie") {
    const int sectors = GENERATE(3, 4, 7, 24);
    const double yaw = GENERATE(0.0, 0.1, -2.0);
    const Vec3 shift{120, -35, 0};
    const SymmetryGroup group =
        checked_group({shapes::translated(shapes::tilted(shapes::hemisphere(2, 4, sectors), 0, yaw), shift)});
    CHECK(group.rotations == sectors);
    CHECK(group.mirror);
    CHECK(norm(group.axis - shift) < 1e-10);
    CHECK(std::abs(std::remainder(group.mirror_angle - yaw, pi / sectors)) < 1e-10);
}

TEST_CASE("each kind of group is told apart and described") {
    const auto words = [](const std::vector<Mesh>& bodies) { return describe(checked_group(bodies), 10); };
    const Mesh barge = shapes::box(8, 4, 2, 5, 3, 2);
    const Mesh buoy = shapes::hemisphere(1, 3, 12);
    CHECK(words({barge}) == "2-fold axis at (0, 0) and 2 mirror planes");
    CHECK(words({shapes::tilted(barge, 0, radians(20))}) ==
          "2-fold axis at (0, 0) and 2 mirror planes, the first at 20°");
    CHECK(words({shapes::translated(barge, {0, 3, 0}), shapes::translated(buoy, {9, 3, 0})}) == "mirror plane y = 3");
    CHECK(words({barge, shapes::translated(buoy, {0, 7, 0})}) == "mirror plane x = 0");
    CHECK(words({barge, shapes::translated(buoy, {9, 3, 0})}) == "none");
    CHECK(words({shapes::triangulated(buoy)}) == "12-fold axis at (0, 0)");
    CHECK(words({shapes::translated(barge, {5, 3, 0}), shapes::translated(barge, {-5, -3, 0})}) ==
          "2-fold axis at (0, 0)");
}

TEST_CASE("a farm of bodies is mapped onto itself") {
    std::vector<Mesh> farm;
    for (const double x : {0, 5, 10}) {
        for (const double y : {0, 5, 10}) farm.push_back(shapes::translated(shapes::hemisphere(1, 3, 8), {x, y, 0}));
    }
    CHECK(checked_group(farm).order() == 8);
}

TEST_CASE("a triangle matches whichever corner it repeats") {
    Mesh mesh = shapes::hemisphere(1, 3, 6);
    mesh.faces[2] = {mesh.faces[2][0], mesh.faces[2][2], mesh.faces[2][2], mesh.faces[2][3]};
    CHECK(checked_group({mesh}).order() == 12);
}

TEST_CASE("near symmetry counts within the tolerance and not beyond") {
    Mesh mesh = shapes::hemisphere(1, 4, 12);
    const double diameter = 2 * std::hypot(1, 0.5);
    SECTION("within: it is then made exact") {
        mesh.vertices[20].x += 0.8 * symmetry_tolerance * diameter;
        Surface surface = shapes::as_surface({mesh});
        const SymmetryGroup group = checked_group({mesh}, 1e-4);
        REQUIRE(group.order() == 24);
        CHECK(symmetrise(surface, group) < symmetry_tolerance * diameter);
        for (int e = 0; e < 24; ++e) {
            CHECK(norm(group.move_point(e, surface.panels[19].centroid) - surface.panels[group.image[e][19]].centroid) <
                  1e-14);
        }
    }
    SECTION("beyond") {
        mesh.vertices[20].x += 2.5 * symmetry_tolerance * diameter;
        CHECK(checked_group({mesh}).order() == 1);
    }
    SECTION("errors that are small from sector to sector do not add up unseen") {
        mesh = shapes::hemisphere(1, 2, 120);
        for (Vec3& p : mesh.vertices) p.x *= 1.0005;
        CHECK(checked_group({mesh}, 1e-4).order() == 4);
    }
}

TEST_CASE("only declared planes that hold are used") {
    const Surface surface = shapes::as_surface({shapes::hemisphere(1, 3, 12)});
    const auto order = [&](const std::vector<MirrorPlane>& planes) {
        return symmetry_from_planes(surface, planes).order();
    };
    CHECK(order({}) == 1);
    CHECK(order({{{}, 0}}) == 2);
    CHECK(order({{{}, 0}, {{}, pi / 2}}) == 4);
    CHECK(order({{{0, 1, 0}, 0}}) == 1);
    CHECK(order({{{}, 0.1}}) == 1);
}

}  // namespace
}  // namespace havelock::mesh
