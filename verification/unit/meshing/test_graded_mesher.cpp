#include <catch2/catch.hpp>
#include <random>

#include "havelock/mesh/geometry.hpp"
#include "havelock/meshing/graded_mesher.hpp"
#include "havelock/meshing/shape_clean.hpp"
#include "havelock/meshing/spacing.hpp"
#include "support/shapes.hpp"
#include "welded_shape.hpp"

namespace havelock::meshing {
namespace {

/// One smooth face, as CAD would give it.
Shape ellipsoid(const Vec3& radii, double center_z) {
    Shape shape = welded_shape(shapes::sphere(1, 0, 48, 96));
    for (Vec3& p : shape.vertices) p = {radii.x * p.x, radii.y * p.y, radii.z * p.z + center_z};
    shape.faces.assign(shape.triangles.size(), 0);
    return shape;
}

std::vector<mesh::Panel> panels_of(const mesh::Mesh& mesh) {
    std::vector<mesh::Panel> panels;
    const std::vector<Vec3>& p = mesh.vertices;
    for (const auto& [a, b, c, d] : mesh.faces) panels.push_back(mesh::make_panel({p[a], p[b], p[c], p[d]}));
    return panels;
}

/// Once from the flux along each axis, so that a hole or a fold shows.
void require_volume(const mesh::Mesh& mesh, double volume, double tolerance) {
    for (int axis = 0; axis < 3; ++axis) {
        double flux = 0;
        for (const mesh::Panel& panel : panels_of(mesh)) flux += panel.area * panel.normal[axis] * panel.centroid[axis];
        REQUIRE(flux == Approx(volume).epsilon(tolerance));
    }
}

double waterplane_of(const mesh::Mesh& mesh) {
    double area = 0;
    for (const mesh::Panel& panel : panels_of(mesh)) area -= panel.area * panel.normal.z;
    return area;
}

/// Of the row of the bottom that lies along the side y = beam / 2.
double width_at_bilge(const mesh::Mesh& mesh, double beam, double draft) {
    double nearest = infinity;
    for (const Vec3& p : mesh.vertices) {
        if (std::abs(p.z + draft) < 1e-9 && p.y < beam / 2 - 1e-9) nearest = std::min(nearest, beam / 2 - p.y);
    }
    return nearest;
}

TEST_CASE("nodes follow a density that has no bound at an end") {
    const Spacing spacing([](double place) { return 2 / std::cbrt(place * place); });
    CHECK(spacing.demand() == Approx(6).epsilon(2e-3));
    for (const double share : {0.05, 0.3, 0.9}) CHECK(spacing.place(share) == Approx(std::pow(share, 3)).epsilon(5e-3));
}

TEST_CASE("a box gets similar meshes, whose rows at an edge shrink as the cube") {
    const GradedMesher mesher(welded_shape(shapes::closed_box(40, 12, -4, 3, 1, 1, 1)), {});
    const std::size_t cells = mesher.mesh(0.5).faces.size();
    for (const int divisions : {2, 3, 5}) {
        const mesh::Mesh mesh = mesher.mesh(divisions * refinement_step);
        CHECK(mesh.faces.size() == cells * divisions * divisions);
        require_volume(mesh, 40 * 12 * 4, 1e-12);
    }
    CHECK(width_at_bilge(mesher.mesh(2), 12, 4) / width_at_bilge(mesher.mesh(4), 12, 4) == Approx(8).epsilon(0.1));
}

TEST_CASE("thin water under a keel refines the bilge, and a shorter wave the rest") {
    const Shape barge = welded_shape(shapes::closed_box(60, 20, -5, 3, 1, 1, 1));
    const mesh::Mesh plain = GradedMesher(barge, {}).mesh();
    CHECK(width_at_bilge(GradedMesher(barge, {.seabed = -5.1}).mesh(), 20, 5) < width_at_bilge(plain, 20, 5) / 5);
    for (const mesh::Panel& panel : panels_of(GradedMesher(barge, {.shortest_wavelength = 10}).mesh())) {
        if (panel.centroid.z > -0.5) CHECK(panel.radius < 10.0 / 8);
    }
}

TEST_CASE("a given panel size is about that of the largest panel") {
    const Shape barge = welded_shape(shapes::closed_box(60, 20, -5, 3, 1, 1, 1));
    const double size = GENERATE(1.0, 2.5);
    double longest = 0;
    for (const mesh::Panel& panel : panels_of(GradedMesher(barge, {.panel_size = size}).mesh()))
        longest =
            std::max({longest, norm(panel.corners[1] - panel.corners[0]), norm(panel.corners[2] - panel.corners[1])});
    CHECK(longest == Approx(size).epsilon(0.2));
}

TEST_CASE("ellipsoids keep their volume and waterplane on the coarsest mesh") {
    std::mt19937 random(GENERATE(range(0, 6)));
    std::uniform_real_distribution<double> radius(2, 9);
    Vec3 radii{radius(random), radius(random), radius(random)};
    if (random() % 2 == 0) radii.y = radii.x;
    const double level = std::uniform_real_distribution<double>(-0.5, 0.7)(random);  // Of the water, in radii.
    Shape shape = ellipsoid(radii, -level * radii.z);
    const double turn = radius(random);
    for (Vec3& p : shape.vertices) p = Vec3{3, -7, 0} + rotate_about_z(p, turn);

    const mesh::Mesh mesh = GradedMesher(shape, {}).mesh();
    require_volume(mesh, pi / 3 * radii.x * radii.y * radii.z * square(1 + level) * (2 - level), 5e-4);
    CHECK(waterplane_of(mesh) == Approx(pi * radii.x * radii.y * (1 - square(level))).epsilon(5e-4));
}

TEST_CASE("a heeled box is cut at the waterline and paved without a gap") {
    std::mt19937 random(GENERATE(range(0, 8)));
    std::uniform_real_distribution<double> slope(-0.6, 0.6);
    const double a = slope(random);
    const double b = slope(random);
    Shape shape = welded_shape(shapes::closed_box(14, 9, -3, 3, 1, 1, 1));
    for (Vec3& p : shape.vertices) {
        p = rotate_about_z(p, b);
        p = {p.x, std::cos(a) * p.y - std::sin(a) * p.z, std::sin(a) * p.y + std::cos(a) * p.z};
    }
    // Any plane through its centre halves it.
    require_volume(GradedMesher(shape, {}).mesh(1.5), 14 * 9 * 3, 1e-9);
}

TEST_CASE("the faces of a thin plate on a column line up") {
    Shape shape = welded_shape(shapes::revolve({{0, -10}, {9, -10}, {9, -9.95}, {2, -9.95}, {2, 1}, {0, 1}}, 96));
    const std::vector<mesh::Panel> panels = panels_of(GradedMesher(shape, {}).mesh());
    int pairs = 0;
    for (const mesh::Panel& top : panels) {
        if (top.normal.z < 0.9) continue;
        const auto under = [&](const mesh::Panel& other) {
            return norm(top.centroid - other.centroid - Vec3{0, 0, 0.05}) < 1e-4;
        };
        REQUIRE(std::ranges::any_of(panels, under));
        ++pairs;
    }
    CHECK(pairs > 100);
}

TEST_CASE("the rings on a plate narrow towards its root, and none is many times as wide as the plate is thick") {
    const Shape shape = welded_shape(shapes::revolve({{0, -10}, {9, -10}, {9, -9.8}, {3, -9.8}, {3, 1}, {0, 1}}, 96));
    std::vector<double> radii;
    for (const Vec3& p : GradedMesher(shape, {}).mesh().vertices) {
        if (std::abs(p.z + 9.8) < 1e-6) radii.push_back(std::hypot(p.x, p.y));
    }
    std::ranges::sort(radii);
    CHECK(*std::ranges::upper_bound(radii, radii[0] + 1e-6) - radii[0] < 0.2);
    for (std::size_t i = 1; i < radii.size(); ++i) REQUIRE(radii[i] - radii[i - 1] < 2.2 * 0.2);
}

TEST_CASE("a faceted hull whose flat bottom fades into its bilge needs few panels") {
    Shape hull = welded_shape(shapes::sphere(1, 0, 96, 192));
    // The facets then run askew of the flat's border, which they leave jagged.
    for (Vec3& p : hull.vertices) {
        p = {0.8 * p.x + 0.6 * p.z, p.y, 0.8 * p.z - 0.6 * p.x};
        const double bilge = std::clamp((-p.z - 0.5) / 0.4, 0.0, 1.0);
        p = {50 * p.x, 10 * p.y, 8 * (std::max(p.z, -0.9) + 0.2 * square(bilge))};
    }
    double volume = 0;
    for (const Triangle& t : hull.triangles) {
        const mesh::Polygon wet =
            mesh::keep_side({hull.vertices[t[0]], hull.vertices[t[1]], hull.vertices[t[2]]}, {}, {0, 0, -1});
        if (!wet.empty()) volume += dot(mesh::vector_area(wet), wet[0]) / 3;
    }
    const mesh::Mesh mesh = GradedMesher(hull, {}).mesh();
    CHECK(mesh.faces.size() < 2'000);
    require_volume(mesh, volume, 3e-3);
}

TEST_CASE("a dry shape has no panels") { CHECK(GradedMesher(ellipsoid({1, 1, 1}, 2), {}).mesh().faces.empty()); }

}  // namespace
}  // namespace havelock::meshing
