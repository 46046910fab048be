#include "havelock/model/prepare.hpp"

#include <catch2/catch.hpp>

#include "lid_cover.hpp"
#include "support/shapes.hpp"
#include "support/spoil.hpp"

namespace havelock {
namespace {

Case case_of_meshes(const std::vector<mesh::Mesh>& meshes) {
    Case input;
    for (const mesh::Mesh& mesh : meshes)
        input.bodies.push_back({.name = "hull" + std::to_string(input.bodies.size()), .mesh = mesh});
    return input;
}

std::span<const mesh::Panel> lid_panels_of(const Prepared& prepared) {
    return std::span(prepared.surface.panels).subspan(prepared.surface.hull_count);
}

mesh::Mesh three_columns() {
    const mesh::Mesh column = shapes::translated(shapes::truncated_cylinder(2, 5, 2, 4, 16), {10, 0, 0});
    return shapes::joined(shapes::joined(column, shapes::tilted(column, 0, 2 * pi / 3)),
                          shapes::tilted(column, 0, 4 * pi / 3));
}

/// Hulls with every kind of group: the order of each is the second member.
std::vector<std::pair<mesh::Mesh, int>> assorted_hulls() {
    using namespace shapes;
    mesh::Mesh skewed = moonpool_ring(1.5, 4, 2, 3, 3, 30);
    for (Vec3& p : skewed.vertices) p.x += 0.05 * p.y * p.y + 0.3 * p.y;
    return {{hemisphere(2, 6, 24), 48},
            {hemisphere(2, 3, 7), 14},
            {box(8, 4, 2, 9, 5, 2), 4},
            {box(4, 4, 2, 6, 6, 2), 8},
            {three_columns(), 6},
            {moonpool_ring(1.5, 4, 2, 3, 3, 20), 40},
            {triangulated(truncated_cylinder(3, 2, 3, 3, 18)), 18},
            {translated(sphere(2, 0, 12, 16), {0, 0, 0.07}), 32},
            {tilted(closed_box(8, 4, -2, 2, 8, 4, 4), 0.3, 0), 2},
            {tilted(sphere(2, 0.2, 12, 16), 0.4, 0), 2},
            {skewed, 1}};
}

TEST_CASE("a generated lid covers the waterplane and keeps the hull's symmetry") {
    for (const auto& [hull, order] : assorted_hulls()) {
        CAPTURE(hull.faces.size(), order);
        const Prepared prepared = prepare(case_of_meshes({hull}));
        require_covering_lid(prepared);
        CHECK(prepared.symmetry.order() == order);
        CHECK(3 * prepared.bodies[0].lid_panels <= 2 * prepared.bodies[0].panels);
    }
}

TEST_CASE("reordering, flipping and duplicating panels changes no digit") {
    unsigned seed = 0;
    for (const auto& [hull, order] : assorted_hulls()) {
        const Prepared expected = prepare(case_of_meshes({hull}));
        for (int repeat = 0; repeat < 4; ++repeat) {
            CAPTURE(++seed);
            const Prepared prepared = prepare(case_of_meshes({shapes::scrambled(hull, seed)}));
            REQUIRE((prepared.surface.vertices == expected.surface.vertices));
            REQUIRE((prepared.surface.faces == expected.surface.faces));
            REQUIRE((prepared.symmetry.image == expected.symmetry.image));
            REQUIRE(prepared.bodies[0].hydrostatics.volume == expected.bodies[0].hydrostatics.volume);
        }
    }
}

TEST_CASE("the lid moves, turns and scales with its body, whatever the symmetry option") {
    const Symmetry option = GENERATE(Symmetry::detect, Symmetry::none);
    const double scale = 3.7;
    for (const auto& [hull, order] : assorted_hulls()) {
        CAPTURE(hull.faces.size(), order);
        const Prepared expected = prepare(case_of_meshes({hull}));
        Case input = case_of_meshes({hull});
        Body& body = input.bodies[0];
        for (Vec3& p : body.mesh.vertices) p = scale * p;
        body.position = {40, -17, 0};
        body.yaw = 112;
        input.solver.symmetry = option;
        const Prepared prepared = prepare(input);
        CHECK(prepared.symmetry.order() == (option == Symmetry::none ? 1 : order));
        REQUIRE(prepared.surface.size() == expected.surface.size());
        for (const mesh::Panel& panel : expected.surface.panels) {
            const Vec3 moved = to_global(body, scale * panel.centroid);
            REQUIRE(std::ranges::any_of(prepared.surface.panels,
                                        [&](const mesh::Panel& p) { return norm(p.centroid - moved) < 1e-8; }));
        }
    }
}

TEST_CASE("a moonpool stays open, even if the file covers it") {
    mesh::Mesh ring = shapes::moonpool_ring(1.5, 4, 2, 3, 3, 20);
    const bool covered = GENERATE(false, true);
    if (covered) ring = shapes::joined(ring, shapes::revolve({{0, 0}, {1.5, 0}, {2.5, 0}, {4, 0}}, 20));
    const Prepared prepared = prepare(case_of_meshes({ring}));
    require_covering_lid(prepared);
    CHECK(prepared.bodies[0].own_lid == covered);
    for (const mesh::Panel& panel : lid_panels_of(prepared)) CHECK(norm(panel.centroid) > 1.5);
}

TEST_CASE("a body in another's moonpool gets a lid of its own") {
    const double radius = GENERATE(0.7, 1.5);
    const Prepared prepared = prepare(
        case_of_meshes({shapes::moonpool_ring(1.5, 4, 2, 3, 3, 20), shapes::truncated_cylinder(radius, 5, 2, 7, 20)}));
    require_covering_lid(prepared);
    CHECK(prepared.symmetry.order() == 40);
}

TEST_CASE("the lids of graded meshes are similar, and cover the same area") {
    std::vector<double> areas;
    std::vector<double> cells;
    for (const int parts : {1, 2, 3, 5}) {
        Case input = case_of_meshes({shapes::box(40, 16, 2, 10 * parts, 4 * parts, parts)});
        input.bodies[0].refinement_step = 0.5;
        input.bodies[0].refinement = 0.5 * parts;
        const Prepared prepared = prepare(input);
        areas.push_back(0);
        for (const mesh::Panel& panel : lid_panels_of(prepared)) areas.back() += panel.area;
        cells.push_back(static_cast<double>(prepared.bodies[0].lid_panels) / (parts * parts));
        CHECK(areas.back() == Approx(areas[0]).epsilon(1e-9));
        CHECK(cells.back() == cells[0]);
    }
    CHECK(areas[0] == Approx((40 - 2 * 0.36) * (16 - 2 * 0.36)).epsilon(1e-9));
}

TEST_CASE("there is no lid on a submerged body, or when none is wanted") {
    const Prepared pair = prepare(case_of_meshes({shapes::sphere(1, -3, 6, 12), shapes::hemisphere(1, 4, 12)}));
    CHECK(pair.bodies[0].lid_panels == 0);
    CHECK(pair.bodies[1].lid_panels > 0);
    Case input = case_of_meshes({shapes::closed_box(8, 4, -2, 0, 4, 2, 2)});
    CHECK(prepare(input).bodies[0].lid_panels == 8);
    input.solver.lid = Lid::none;
    CHECK(prepare(input).surface.size() == 32);
}

TEST_CASE("a lid that does not fit is replaced, with the reason") {
    mesh::Mesh barge = shapes::box(8, 4, 2, 16, 8, 4);
    std::string reason;
    SECTION("too small") {
        shapes::add_patch(barge, {-4, -2, 0}, {4, 0, 0}, {0, 4, 0}, 4, 4);
        reason = "cover 50 %";
    }
    SECTION("too wide") {
        shapes::add_patch(barge, {-4.3, -2, 0}, {8, 0, 0}, {0, 4, 0}, 8, 4);
        reason = "over open water";
    }
    SECTION("too coarse") {
        shapes::add_patch(barge, {-4, -2, 0}, {8, 0, 0}, {0, 4, 0}, 1, 1);
        reason = "much larger";
    }
    const Prepared prepared = prepare(case_of_meshes({barge}));
    require_covering_lid(prepared);
    CHECK_FALSE(prepared.bodies[0].own_lid);
    CHECK_THAT(prepared.bodies[0].repairs.back(), Catch::Contains(reason));
}

TEST_CASE("a lid that is less symmetric than its hull is kept, and that is said") {
    const mesh::Mesh lid = shapes::revolve({{0, 0}, {1, 0}, {2, 0}}, 24);
    const Prepared prepared =
        prepare(case_of_meshes({shapes::joined(shapes::hemisphere(2, 6, 24), shapes::triangulated(lid))}));
    CHECK(prepared.symmetry.order() == 24);
    CHECK_THAT(prepared.symmetry_description, Catch::Contains("less symmetric than the hull, which has 48"));
}

TEST_CASE("declared symmetry is what the file says, where it holds for all bodies") {
    mesh::Mesh half = shapes::without(shapes::hemisphere(2, 4, 12), [](const Vec3& p) { return p.y < 0; });
    half.mirror_y = true;
    Case input = case_of_meshes({half});
    input.solver.symmetry = Symmetry::declared;
    input.bodies[0].position = {3, 4, 0};
    input.bodies[0].yaw = 25;
    CHECK(prepare(input).symmetry_description == "mirror plane through (3, 4) at 25°");
    input.bodies.push_back({.name = "buoy", .mesh = shapes::hemisphere(1, 3, 8), .position = {-9, 9, 0}});
    CHECK(prepare(input).symmetry.order() == 1);
}

TEST_CASE("compression that double precision rules out is not dropped in silence") {
    Case input = case_of_meshes({shapes::box(8, 4, 2, 4, 2, 2)});
    input.solver.method = bem::Method::compressed;
    CHECK(prepare(input).warnings.empty());
    input.solver.precision = bem::Precision::double_only;
    const Warnings warnings = prepare(input).warnings;
    REQUIRE(warnings.size() == 1);
    CHECK(warnings[0].code == "not_compressed");
    input.solver.method = bem::Method::lu;
    CHECK(prepare(input).warnings.empty());
}

TEST_CASE("a fatal fault stops a run, names the file, and can still be shown") {
    mesh::Mesh holed = shapes::box(8, 4, 2, 4, 2, 2);
    holed.faces.erase(holed.faces.begin());
    holed.source = "barge.gdf";
    const Case input = case_of_meshes({holed});
    CHECK_THROWS_WITH(prepare(input), Catch::StartsWith("barge.gdf: body 'hull0' has a hole"));
    const Prepared shown = examine(input);
    CHECK(shown.faults.size() == 1);
    CHECK(std::ranges::count(shown.marks, mesh::Mark::hole) == 4);
    CHECK_THROWS_AS(prepare(Case{}), InputError);
}

}  // namespace
}  // namespace havelock
