#include <catch2/catch.hpp>
#include <map>
#include <random>

#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/shape_clean.hpp"
#include "havelock/meshing/shape_patches.hpp"
#include "support/shapes.hpp"

namespace havelock::meshing {
namespace {

/// One face for each mesh.
Shape faces_from(const std::vector<mesh::Mesh>& meshes) {
    mesh::Mesh all;
    std::vector<int> faces;
    for (int face = 0; const mesh::Mesh& mesh : meshes) {
        all = shapes::joined(all, mesh);
        faces.insert(faces.end(), shape_of(mesh).triangles.size(), face++);
    }
    Shape shape = shape_of(all);
    shape.faces = faces;
    return shape;
}

void turn_some_over(Shape& shape, std::mt19937& random) {
    for (Triangle& triangle : shape.triangles) {
        if (random() % 2 == 0) std::swap(triangle[0], triangle[1]);
    }
}

/// The sides under water that are not run through exactly once in each direction.
int unpaired_sides(const Shape& shape) {
    std::map<std::pair<int, int>, int> uses;
    for (const Triangle& t : shape.triangles) {
        for (int i = 0; i < 3; ++i) ++uses[{t[i], t[(i + 1) % 3]}];
    }
    return static_cast<int>(std::ranges::count_if(uses, [&](const auto& entry) {
        const auto [from, to] = entry.first;
        return std::min(shape.vertices[from].z, shape.vertices[to].z) < 0 &&
               (entry.second != 1 || !uses.contains({to, from}));
    }));
}

Shape sewn_and_turned(Shape shape) {
    sew(shape, 0, -infinity);
    face_the_water(shape, 0, -infinity);
    return shape;
}

TEST_CASE("faces with different points along a common circle are sewn") {
    std::mt19937 random(GENERATE(range(0U, 30U)));
    const auto sectors = [&] { return 70 + static_cast<int>(random() % 90); };
    const double radius = 1 + random() % 9, draft = 1 + random() % 20;
    std::vector<mesh::Mesh> parts{shapes::revolve({{0, -draft}, {radius, -draft}}, sectors()),
                                  shapes::revolve({{radius, -draft}, {radius, -draft / 2}}, sectors()),
                                  shapes::revolve({{radius, -draft / 2}, {2 * radius, -draft / 2}}, sectors()),
                                  shapes::revolve({{2 * radius, -draft / 2}, {2 * radius, 1}}, sectors())};
    for (mesh::Mesh& part : parts) {
        const double turn = 0.001 * (random() % 100);
        for (Vec3& vertex : part.vertices) vertex = rotate_about_z(vertex, turn);
    }
    Shape shape = faces_from(parts);
    turn_some_over(shape, random);
    shape = sewn_and_turned(shape);
    CHECK(unpaired_sides(shape) == 0);
    CHECK(volume_below(shape, 0) == Approx(2.5 * pi * square(radius) * draft).epsilon(2e-3));
}

TEST_CASE("the junctions of flat faces are sewn without a change of shape") {
    std::mt19937 random(GENERATE(range(0U, 10U)));
    const auto count = [&] { return 1 + static_cast<int>(random() % 7); };
    const Vec3 low{-4, -2, -3}, x{8, 0, 0}, y{0, 4, 0}, z{0, 0, 3};
    mesh::Mesh box;
    for (const auto& [corner, u, v] :
         {std::tuple(low, y, x), {low, x, z}, {low + y, z, x}, {low, z, y}, {low + x, y, z}})
        shapes::add_patch(box, corner, u, v, count(), count());
    const Shape shape = sewn_and_turned(shape_of(box));
    CHECK(unpaired_sides(shape) == 0);
    CHECK(volume_below(shape, 0) == Approx(96).epsilon(1e-12));
}

TEST_CASE("a true opening is left as it is") {
    Shape tube = faces_from({shapes::revolve({{0.5, -100}, {0.5, 0}}, 80)});
    sew(tube, 0, -infinity);
    CHECK(tube.triangles.size() == 160);
    CHECK_FALSE(is_watertight(tube, 0, -infinity));
    CHECK(is_watertight(tube, 0, -100));
}

TEST_CASE("a face that is given twice counts once, and only a tiny opening is capped") {
    const double hole = GENERATE(0.1, 0.5);
    const mesh::Mesh wall = shapes::revolve({{5, -4}, {5, 1}}, 80);
    Shape shape =
        faces_from({wall, shapes::revolve({{hole, -4}, {5, -4}}, 80), shapes::revolve({{5, 1}, {5, -4}}, 80)});
    CHECK(drop_repeated_faces(shape) == 1);
    shape = sewn_and_turned(shape);
    CHECK(cap_small_openings(shape, 0, -infinity).starts_with("Filled 1 hole of 0.031 m²") == (hole < 0.2));
    CHECK(unpaired_sides(shape) == (hole < 0.2 ? 0 : 80));
}

TEST_CASE("an open transom is capped if it is barely wet") {
    const double immersed = GENERATE(0.01, 0.5);
    // A wedge, whose bottom rises from 4 m deep at the bow to the transom.
    const mesh::Mesh hull{{{0, -3, -immersed},
                           {0, 3, -immersed},
                           {50, 3, -4},
                           {50, -3, -4},
                           {0, -3, 2},
                           {0, 3, 2},
                           {50, 3, 2},
                           {50, -3, 2}},
                          {{0, 1, 2, 3}, {1, 5, 6, 2}, {3, 7, 4, 0}, {2, 6, 7, 3}}};
    Shape shape = sewn_and_turned(faces_from({hull}));
    CHECK(cap_small_openings(shape, 0, -infinity).starts_with("Filled 1 hole of 0.06 m²") == (immersed < 0.1));
    CHECK(is_watertight(shape, 0, -infinity) == (immersed < 0.1));
}

TEST_CASE("a long sliver of a face is sewn to neighbours that end a hair from its tip") {
    std::mt19937 random(GENERATE(range(0U, 10U)));
    std::uniform_real_distribution<double> hair(-1e-3, 1e-3);
    const auto near_tip = [&] { return Vec3{hair(random), hair(random), -5 + hair(random)}; };
    const Vec3 left{300, -0.1, -5}, right{300, 0.1, -5}, port{150, -20, 1}, starboard{150, 20, 1}, stem{320, 0, 1};
    const Vec3 stern{-5, 0, 1}, close{-0.01, 0, -4.988};
    std::vector<mesh::Mesh> faces;
    const auto add = [&](const Vec3& a, const Vec3& b, const Vec3& c) { faces.push_back({{a, b, c}, {{0, 1, 2, 2}}}); };
    add(near_tip(), right, left);
    add(left, right, stem);
    for (const auto& [keel, side] : {std::pair{left, port}, {right, starboard}}) {
        const Vec3 tip = near_tip();
        add(tip, keel, side);
        add(keel, stem, side);
        add(tip, side, close);
        add(close, side, stern);
    }
    const Shape shape = sewn_and_turned(faces_from(faces));
    CHECK(unpaired_sides(shape) == 0);
    CHECK(shape.triangles.size() == faces.size());
}

TEST_CASE("a tank and the inner skin of an open boat are left out, and a moonpool stays") {
    const mesh::Mesh boat = shapes::revolve({{0, -4}, {5, -4}, {5, 1}, {4, 1}, {4, -3}, {0, -3}}, 40);
    const mesh::Mesh pool = shapes::revolve({{4, 1}, {4, -4}, {5, -4}, {5, 1}, {4, 1}}, 40);
    const double circle = 20 * std::sin(pi / 20);
    std::mt19937 random(1);
    for (const auto& [mesh, inner, volume] :
         {std::tuple(shapes::joined(boat, shapes::sphere(0.3, -3.5, 6, 8)), 2, 100 * circle), {pool, 0, 36 * circle}}) {
        Shape shape = shape_of(mesh);
        turn_some_over(shape, random);
        sew(shape, 0, -infinity);
        CHECK(face_the_water(shape, 0, -infinity) == inner);
        CHECK(volume_below(shape, 0) == Approx(volume));
    }
}

TEST_CASE("half a hull whose edge misses the plane by rounding is mirrored and closed") {
    const double miss = GENERATE(0.0, 2e-3, -2e-3);
    const Vec3 low{-4, miss, -3}, x{8, 0, 0}, y{0, 2 - miss, 0}, z{0, 0, 3};
    std::vector<mesh::Mesh> faces;
    for (const auto& [corner, u, v] : {std::tuple(low, y, x), {low + y, z, x}, {low, z, y}, {low + x, y, z}})
        shapes::add_patch(faces.emplace_back(), corner, u, v, 1, 1);
    Shape shape = faces_from(faces);
    CHECK_FALSE(mirror_shape(shape, 0, 0));
    REQUIRE(mirror_shape(shape, 1, 0));
    shape = sewn_and_turned(shape);
    CHECK(unpaired_sides(shape) == 0);
    CHECK(volume_below(shape, 0) == Approx(96));
}

TEST_CASE("a rim just off the surface or the seabed is put there, but a closed keel keeps its gap") {
    Shape pile = faces_from({shapes::revolve({{2, -19.999}, {2, -0.002}}, 80)});
    CHECK(seat_at_waterline(pile, 0) == Approx(0.002));
    CHECK(seat_on_seabed(pile, -20) == Approx(0.001));
    CHECK(is_watertight(pile, 0, -20));
    Shape barge = faces_from({shapes::box(60, 20, 5, 1, 1, 1)});
    weld(barge);
    CHECK(seat_on_seabed(barge, -5.005) == 0);
    CHECK(seat_on_seabed(barge, -5.0005) == Approx(0.0005));
}

TEST_CASE("a patch's vertices lie on its spline, and its triangles near it") {
    // y = x² along u, with an uneven knot: the control points are its blossoms.
    SplinePatch patch{{3, 2}, {{{0, 0, 0, 0.3, 1, 1, 1}, {0, 0, 1, 1}}}};
    for (const double z : {0, -1}) {
        for (const auto& [a, b] : {std::pair(0.0, 0.0), {0, 0.3}, {0.3, 1}, {1, 1}})
            patch.points.push_back({(a + b) / 2, a * b, z});
    }
    const Shape shape = tessellate({patch});
    for (const Vec3& vertex : shape.vertices) CHECK(vertex.y == Approx(square(vertex.x)).margin(1e-14));
    for (const auto& [a, b, c] : shape.triangles) {
        const Vec3 middle = (shape.vertices[a] + shape.vertices[b] + shape.vertices[c]) / 3;
        CHECK(middle.y - square(middle.x) < 6e-4);
        CHECK(cross(shape.vertices[b] - shape.vertices[a], shape.vertices[c] - shape.vertices[a]).y < 0);
    }
    CHECK(shape.triangles.size() < 100);
    CHECK(std::ranges::max(shape.faces) == 0);
}

TEST_CASE("a crease divides a patch, and a twist refines it") {
    const auto bent = [](double rise) {
        const SplinePatch patch{{2, 2},
                                {{{0, 0, 0.5, 1, 1}, {0, 0, 1, 1}}},
                                {{0, 0, 0}, {1, 0, 0}, {2, 0, rise}, {0, 1, 0}, {1, 1, 0}, {2, 1, rise}}};
        return std::ranges::max(tessellate({patch}).faces) + 1;
    };
    CHECK(bent(0) == 1);
    CHECK(bent(0.2) == 2);
    const Shape saddle =
        tessellate({{{2, 2}, {{{0, 0, 1, 1}, {0, 0, 1, 1}}}, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0.5}}}});
    for (const auto& [a, b, c] : saddle.triangles) {
        const Vec3 middle = (saddle.vertices[a] + saddle.vertices[b] + saddle.vertices[c]) / 3;
        REQUIRE(middle.z == Approx(0.5 * middle.x * middle.y).margin(3e-4));
    }
}

}  // namespace
}  // namespace havelock::meshing
