#include <catch2/catch.hpp>
#include <random>

#include "havelock/mesh/symmetry.hpp"
#include "support/repaired.hpp"
#include "support/shapes.hpp"

namespace havelock::mesh {
namespace {

using Catch::Contains;
using namespace shapes;

TEST_CASE("the thinnest panels of a graded mesh are neither moved nor dropped") {
    const double depth = GENERATE(200.0, 30.0, 30.1);
    Profile profile{{depth == 30 ? 5.0 : 0.0, -30}};
    if (depth != 30) extend(profile, {5, -30}, 150, true);
    extend(profile, {5, 0}, 600, true);  // The first row is 6e-6 of the size high.
    const Mesh column = revolve(profile, 24);
    const Hulls hulls = repair(std::vector<Placement>{{.mesh = &column, .faces = FaceRole::graded_panels}}, depth);
    require_sound(hulls, 30 * polygon_area(5, 24));
    CHECK(repairs_of(hulls).empty());
    CHECK(hulls.shell.facets.size() == column.faces.size());
}

TEST_CASE("rows that are thinner than the tolerance of symmetry keep it") {
    const Surface surface = as_surface({truncated_cylinder(5, 10, 4, 500, 12, true)});
    CHECK(find_symmetry(surface).order() == 24);
}

TEST_CASE("a closed keel floats over a narrow gap, and one that is taken for contact is named") {
    const Mesh barge = box(60, 20, 5, 6, 4, 2);
    const Hulls afloat = repaired({barge}, 5.005);
    CHECK_FALSE(afloat.bodies[0].on_seabed);
    CHECK(afloat.bodies[0].hydrostatics.volume == Approx(6000));
    CHECK_THAT(faults_of(afloat), Catch::StartsWith("mesh_keel_gap") && Contains("5 mm") && Contains("depth = 5 "));
    require_sound(repaired({barge}, 5.05), 6000);

    const Hulls aground = repaired({barge}, 5.001);
    CHECK(aground.bodies[0].on_seabed);
    CHECK_THAT(repairs_of(aground), Contains("0.001 m was taken for contact"));
    CHECK(repaired({bottom_mounted_cylinder(20, 5, 2, 16)}, 5.005).bodies[0].on_seabed);
}

TEST_CASE("a wall that stands anywhere on a base covers its own footprint and no more") {
    std::mt19937 random(GENERATE(range(0U, 60U)));
    const auto between = [&](double low, double high) { return low + (high - low) * (random() % 1000) / 1000; };
    const auto count = [&] { return 1 + static_cast<int>(random() % 25); };
    const double thickness = between(0.5, 4), width = between(5, 15), turn = random() % 2 == 0 ? 0 : between(0, pi);
    const Vec3 shift{between(-2, 2), between(-2, 2), 0};
    Mesh wall = box(thickness, width, 9, count(), count(), 4, random() % 2 == 0);
    for (Vec3& vertex : wall.vertices) vertex = rotate_about_z(vertex, turn) + shift;
    const Hulls hulls = repaired({wall, closed_box(20, 30, -11, -9, count(), count(), 2)}, 11);
    CAPTURE(thickness, width, turn);
    require_sound(hulls, 9 * thickness * width);
    require_sound(hulls, 1200, 1e-10, 1);
    CHECK(wetted_area_of(hulls) == Approx(18 * (thickness + width)));
    CHECK(800 - wetted_area_of(hulls, 1) == Approx(thickness * width).margin(0.15 * (thickness + width) / 2));
}

}  // namespace
}  // namespace havelock::mesh
