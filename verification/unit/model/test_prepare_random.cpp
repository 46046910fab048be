#include <catch2/catch.hpp>

#include "havelock/model/prepare.hpp"
#include "lid_cover.hpp"
#include "support/shapes.hpp"
#include "support/spoil.hpp"

namespace havelock {
namespace {

class RandomHulls {
public:
    explicit RandomHulls(unsigned seed) : random_(seed) {}

    double between(double low, double high) { return std::uniform_real_distribution(low, high)(random_); }
    int count(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }

    /// A box, a ball or a ring at any heel, with a part of it under water.
    mesh::Mesh solid() {
        mesh::Mesh mesh;
        if (const int kind = count(0, 2); kind == 0) {
            const std::array panels{count(1, 9), count(1, 6), count(1, 6)};
            mesh = shapes::closed_box(between(3, 9), 3, -1.5, 1.5, panels[0], panels[1], panels[2]);
        } else if (kind == 1) {
            const int rows = count(6, 16);
            mesh = shapes::sphere(2, 0, rows, count(12, 30));
        } else {
            shapes::Profile tube;
            for (int i = 0; i <= 12; ++i) tube.push_back({3 + std::cos(pi * i / 6), std::sin(pi * i / 6)});
            mesh = shapes::revolve(tube, count(12, 30));
        }
        if (count(0, 1) == 1) mesh = shapes::triangulated(mesh);
        const double heel = count(0, 2) == 0 ? 0 : between(0, 1.5);
        mesh = shapes::tilted(mesh, heel, between(0, 6));
        return shapes::translated(mesh, {0, 0, between(-1.2, 0.5)});
    }

    void damage(mesh::Mesh& mesh) {
        const int last_vertex = static_cast<int>(mesh.vertices.size()) - 1;
        for (int blows = count(1, 8); blows > 0; --blows) {
            mesh::Face& face = mesh.faces[count(0, static_cast<int>(mesh.faces.size()) - 1)];
            const double reach = std::pow(10, between(-6, 1));
            const int kind = count(0, 3);
            if (kind == 0) face = mesh.faces.front();
            if (kind == 1) face[1] = count(0, last_vertex);
            if (kind == 2) mesh.vertices[face[0]] += reach * Vec3{between(-1, 1), between(-1, 1), between(-1, 1)};
            if (kind == 3) mesh.vertices[face[0]].z = 0;
        }
    }

private:
    std::mt19937 random_;
};

/// By tetrahedra from the origin, which lies in the waterplane.
double volume_under_water(const mesh::Mesh& solid) {
    double volume = 0;
    for (const mesh::Face& face : solid.faces) {
        std::vector<Vec3> wet;
        for (int i = 0; i < 4; ++i) {
            const Vec3& a = solid.vertices[face[i]];
            const Vec3& b = solid.vertices[face[(i + 1) % 4]];
            if (a.z <= 0) wet.push_back(a);
            if (a.z * b.z < 0) wet.push_back(a + a.z / (a.z - b.z) * (b - a));
        }
        for (std::size_t k = 2; k < wet.size(); ++k) volume += dot(wet[0], cross(wet[k - 1], wet[k])) / 6;
    }
    return volume;
}

TEST_CASE("any solid, cut anywhere, keeps its volume and gets a lid") {
    const unsigned seed = GENERATE(range(0U, 200U));
    CAPTURE(seed);
    const mesh::Mesh solid = RandomHulls(seed).solid();
    const Prepared prepared = prepare({.bodies = {{.mesh = shapes::scrambled(solid, seed)}}});
    require_covering_lid(prepared);
    const mesh::Hydrostatics& hull = prepared.bodies[0].hydrostatics;
    CHECK(hull.volume == Approx(volume_under_water(solid)).epsilon(0.003));
}

TEST_CASE("a damaged mesh gives a fault or panels that can be solved") {
    const unsigned seed = GENERATE(range(0U, 200U));
    CAPTURE(seed);
    RandomHulls random(seed);
    Case input{.bodies = {{.mesh = random.solid()}}};
    random.damage(input.bodies[0].mesh);
    if (seed % 4 == 0) input.bodies.push_back({.mesh = random.solid(), .position = {random.between(0, 10), 0, 0}});
    const Prepared prepared = examine(input);
    if (!prepared.faults.empty()) return;
    for (const PreparedBody& body : prepared.bodies) {
        CHECK(body.hydrostatics.volume > 0);
        if (prepared.warnings.empty()) CHECK(body.hydrostatics.volume_mismatch() < 0.05);
    }
    CHECK(std::ranges::all_of(prepared.surface.panels, [](const mesh::Panel& panel) {
        return panel.area > 0 && panel.centroid.z <= 0 && std::isfinite(panel.radius);
    }));
}

}  // namespace
}  // namespace havelock
