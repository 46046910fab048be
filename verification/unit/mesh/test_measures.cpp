#include <catch2/catch.hpp>

#include "havelock/core/error.hpp"
#include "havelock/mesh/hydrostatics.hpp"
#include "havelock/mesh/outline.hpp"
#include "havelock/mesh/repair.hpp"
#include "havelock/mesh/resolution.hpp"
#include "havelock/mesh/subdivide.hpp"
#include "support/shapes.hpp"
#include "support/spoil.hpp"

namespace havelock::mesh {
namespace {

Hydrostatics hydrostatics_of(const Mesh& mesh) { return hydrostatics(shapes::as_surface({mesh}).panels); }

TEST_CASE("hydrostatics are exact on the coarsest box, far from the origin too") {
    const Vec3 shift = GENERATE(Vec3{}, Vec3{4e5, -6e6, 0});
    const Hydrostatics box = hydrostatics_of(shapes::translated(shapes::box(8, 4, 2, 1, 1, 1), shift));
    CHECK(box.volume == Approx(64).epsilon(1e-12));
    CHECK(box.volume_mismatch() < 1e-12);
    CHECK(box.wetted_area == Approx(80));
    CHECK(norm(box.center_of_buoyancy - shift - Vec3{0, 0, -1}) < 1e-8);
    CHECK(box.waterplane_xx == Approx(4 * 512 / 12.0).epsilon(1e-12));
    CHECK(box.waterplane_yy == Approx(8 * 64 / 12.0).epsilon(1e-12));
}

TEST_CASE("a submerged body has no waterplane") {
    const Hydrostatics ball = hydrostatics_of(shapes::sphere(1, -3, 32, 64));
    CHECK(ball.volume == Approx(4 * pi / 3).epsilon(0.005));
    CHECK(ball.waterplane_area == 0);
    CHECK(ball.center_of_buoyancy.z == Approx(-3));
}

TEST_CASE("buoyancy stiffness is the derivative of the buoyancy of the moved body") {
    const Mesh solid =
        shapes::translated(shapes::tilted(shapes::closed_box(8, 4, -2, 3, 1, 1, 1), 0.2, 0.5), {3, -2, 0});
    const Vec3 reference{1, 0.5, -0.7};
    const Water water{.density = 1, .gravity = 1};
    const auto displaced = [&](int mode, double amount) {
        Vec3 step;
        step[mode % 3] = amount;
        Mesh moved = solid;
        for (Vec3& p : moved.vertices) p += mode < 3 ? step : cross(step, p - reference);
        const Hydrostatics hull = repair(std::vector<Placement>{{&moved}}, infinity).bodies[0].hydrostatics;
        const Vec3 lever = hull.center_of_buoyancy - (mode < 3 ? reference + step : reference);
        return std::array{0.0, 0.0, hull.volume, hull.volume * lever.y, -hull.volume * lever.x, 0.0};
    };
    const Matrix6 stiffness =
        buoyancy_stiffness(repair(std::vector<Placement>{{&solid}}, infinity).bodies[0].hydrostatics, reference, water);
    for (int j = 0; j < 6; ++j) {
        const auto ahead = displaced(j, 1e-5);
        const auto behind = displaced(j, -1e-5);
        for (int i = 0; i < 6; ++i) {
            CAPTURE(i, j);
            CHECK(stiffness[i][j] == Approx((behind[i] - ahead[i]) / 2e-5).margin(1e-4));
        }
    }
}

TEST_CASE("subdivision multiplies the panels and keeps the shape") {
    const int parts = GENERATE(1, 2, 3);
    const Mesh coarse = shapes::unshared(shapes::hemisphere(2, 3, 8));
    const Mesh fine = subdivide(coarse, parts);
    const Hulls hulls = repair(std::vector<Placement>{{&fine}}, infinity);
    CHECK(hulls.shell.size() == 24 * parts * parts);
    CHECK(hulls.findings.faults.empty());
    CHECK(hulls.findings.repairs[0].empty());
    CHECK(hulls.bodies[0].hydrostatics.volume == Approx(hydrostatics_of(coarse).volume).epsilon(1e-12));
    CHECK_THROWS_AS(subdivide(coarse, 0), InputError);
    CHECK_THROWS_AS(subdivide(coarse, 100'000), InputError);
}

TEST_CASE("the resolved wave follows from the largest panel that it reaches") {
    const Mesh barge = shapes::box(8, 4, 2, 8, 4, 2);
    const double expected = 8 * std::sqrt(0.5);
    CHECK(resolution(shapes::as_surface({barge})).wavelength == Approx(expected));
    const Mesh deep = shapes::closed_box(4, 4, -54, -50, 1, 1, 1);
    CHECK(resolution(shapes::as_surface({barge, deep})).wavelength == Approx(expected));
    CHECK(resolution(shapes::as_surface({barge, shapes::translated(deep, {20, 0, 45})})).wavelength ==
          Approx(4 * expected));
}

TEST_CASE("thin plates are found, and thick bodies are not") {
    const std::vector<ThinPlate> plates =
        thin_plates(shapes::as_surface({shapes::closed_box(10, 10, -3.02, -3, 5, 5, 1)}));
    REQUIRE(plates.size() == 50);
    CHECK(plates.front().thickness == Approx(0.02));
    CHECK(plates.front().ratio == Approx(100));
    CHECK(thin_plates(shapes::as_surface({shapes::hemisphere(1, 4, 8)})).empty());
}

TEST_CASE("paving covers a ragged region with a hole once, and nothing outside it") {
    std::mt19937 random(GENERATE(range(0, 40)));
    std::uniform_real_distribution<double> uniform;
    Outline outline;
    double area = 0;
    for (const double radius : {10.0, -2.0}) {
        const int count = 5 + static_cast<int>(random() % 60);
        const double raggedness = 0.5 * uniform(random);
        Polygon loop;
        for (int i = 0; i < count; ++i) {
            loop.push_back(rotate_about_z({radius * (1 - raggedness * uniform(random)), 0, 0},
                                          std::copysign(2 * pi * i / count, radius)));
        }
        for (int i = 0; i < count; ++i) outline.push_back({loop[i], loop[(i + 1) % count], 0});
        area += vector_area(loop).z;
    }
    const double size = 0.7 + 2 * uniform(random);
    double covered = 0;
    for (const Outline& piece : simple_pieces(outline, 1e-6)) {
        for (const Corners& cell : pave(corners_of(piece), size)) {
            const Panel panel = make_panel(cell);
            int winding = 0;
            for (const Segment& segment : outline) winding += crossing_sign(segment, panel.centroid);
            REQUIRE(winding == 1);
            REQUIRE(panel.normal.z == Approx(1));
            REQUIRE(panel.radius < 1.6 * size);
            covered += panel.area;
        }
    }
    CHECK(covered <= 1.0005 * area);
    CHECK(covered >= 0.99 * area);
}

}  // namespace
}  // namespace havelock::mesh
