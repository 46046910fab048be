#include <catch2/catch.hpp>
#include <random>

#include "havelock/mesh/repair.hpp"
#include "havelock/meshing/shape_clean.hpp"
#include "havelock/meshing/shape_even.hpp"
#include "support/shapes.hpp"
#include "welded_shape.hpp"

namespace havelock::meshing {
namespace {

/// The panels as a run would have them; they must have no fault.
mesh::Hulls sound_hull(const mesh::Mesh& panels, double depth = infinity) {
    const mesh::Placement placement{.mesh = &panels, .name = "hull"};
    mesh::Hulls hulls = mesh::repair({&placement, 1}, depth);
    for (const mesh::Fault& fault : hulls.findings.faults) FAIL(fault.message);
    for (const mesh::Facet& facet : hulls.shell.facets) CHECK(facet.mark != mesh::Mark::flipped);
    return hulls;
}

TEST_CASE("even panels keep a box exactly, at the size that is asked for") {
    std::mt19937 random(GENERATE(range(0U, 6U)));
    const auto draw = [&](int least, int most) { return least + static_cast<int>(random() % (most - least + 1)); };
    const double length = draw(8, 30), beam = draw(4, 7), draft = draw(1, 6);
    mesh::Mesh box = shapes::closed_box(length, beam, -draft, 1.3, draw(1, 90), draw(1, 3), draw(1, 20));
    const double turn = 0.1 * draw(0, 9);
    for (Vec3& vertex : box.vertices) vertex = rotate_about_z(vertex, turn) + Vec3{3, -7, 0};
    const mesh::Hulls hulls = sound_hull(EvenMesher(welded_shape(box), {.panel_size = 0.7}).mesh());
    const mesh::Hydrostatics& found = hulls.bodies[0].hydrostatics;
    const double area = length * beam + 2 * draft * (length + beam);
    CHECK(found.volume == Approx(length * beam * draft).epsilon(1e-3));
    CHECK(found.wetted_area == Approx(area).epsilon(2e-3));
    CHECK(hulls.shell.size() == Approx(1.6 * area / 0.49).epsilon(0.4));
    for (const mesh::Facet& facet : hulls.shell.facets) CHECK(facet.panel.radius < 1.5 * 0.7);
}

TEST_CASE("even panels on a column of slivers lie near it, and keep its volume at every refinement") {
    const double depth = GENERATE(100.0, 9.0);
    const Shape column = welded_shape(shapes::revolve({{0, -9}, {2, -9}, {2, 3}}, 180));
    const EvenMesher mesher(column, {.seabed = -depth, .panel_size = 1.0});
    for (const double refinement : {0.5, 1.0, 2.0}) {
        const mesh::Hulls hulls = sound_hull(mesher.mesh(refinement), depth);
        CHECK(hulls.bodies[0].hydrostatics.volume == Approx(36 * pi).epsilon(2e-3));
        CHECK(hulls.bodies[0].hydrostatics.waterplane_area == Approx(4 * pi).epsilon(0.01));
        CHECK(hulls.bodies[0].on_seabed == (depth == 9));
        for (const Vec3& p : hulls.shell.vertices)
            CHECK(std::min(std::abs(std::hypot(p.x, p.y) - 2), std::abs(p.z + 9)) < 0.05 / refinement);
    }
}

TEST_CASE("even panels keep a heave plate that is thinner than their tolerance") {
    const Shape buoy = welded_shape(shapes::revolve({{0, -6}, {5, -6}, {5, -5.98}, {1, -5.98}, {1, 1}}, 96));
    const mesh::Hulls hulls = sound_hull(EvenMesher(buoy, {.panel_size = 1.0}).mesh());
    CHECK(hulls.bodies[0].hydrostatics.wetted_area == Approx(pi * (49 + 0.2 + 11.96)).epsilon(0.015));
    CHECK(hulls.bodies[0].hydrostatics.volume == Approx(pi * (0.5 + 5.98)).epsilon(0.01));
}

TEST_CASE("a rough ball of many facets gets few panels, which face outwards") {
    std::mt19937 random(GENERATE(1U, 2U));
    Shape ball = welded_shape(shapes::sphere(3, -1, 60, 120));
    std::uniform_real_distribution<double> noise(-0.004, 0.004);
    for (Vec3& vertex : ball.vertices) vertex += Vec3{noise(random), noise(random), noise(random)};
    const mesh::Hulls hulls = sound_hull(EvenMesher(ball, {.panel_size = 0.6}).mesh());
    CHECK(hulls.shell.size() < 700);
    CHECK(hulls.bodies[0].hydrostatics.volume == Approx(pi * 16 * (3 - 4.0 / 3)).epsilon(3e-3));
}

}  // namespace
}  // namespace havelock::meshing
