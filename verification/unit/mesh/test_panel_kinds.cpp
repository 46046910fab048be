#include <catch2/catch.hpp>
#include <cmath>

#include "havelock/mesh/body_size.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::mesh {
namespace {

/// A square of 2 m, facing down.
void add_square(Surface& surface, double x, double z, int body, PanelKind kind) {
    const Panel panel = make_panel({Vec3{x - 1, -1, z}, {x - 1, 1, z}, {x + 1, 1, z}, {x + 1, -1, z}});
    add_panel(surface, {}, panel, body, {kind});
}

Surface two_bodies_and_a_lid() {
    Surface surface;
    add_square(surface, 0, -1, 0, PanelKind::hull);
    add_square(surface, 10, -1, 1, PanelKind::hull);
    add_square(surface, 2, -1, 0, PanelKind::hull);
    add_square(surface, 0, 0, 0, PanelKind::lid);
    return surface;
}

}  // namespace

TEST_CASE("A surface gives the same panels from its roles as from its count of hull panels alone") {
    Surface surface = two_bodies_and_a_lid();
    if (GENERATE(false, true)) surface.roles.clear();
    CHECK(surface.hull_count == 3);
    CHECK(wetted_count(surface) == 3);
    CHECK(wetted(surface) == std::vector{0, 1, 2});
    CHECK(enclosing(surface, 0) == std::vector{0, 2});
    CHECK(surface.role(2) == PanelRole{PanelKind::hull, 0});
    CHECK(surface.role(3) == PanelRole{PanelKind::lid, 0});
    CHECK_THROWS_AS(add_square(surface, 4, -1, 0, PanelKind::hull), std::logic_error);
}

TEST_CASE("A body's size is that of its wetted panels") {
    const std::vector<BodySize> sizes = measure_bodies(two_bodies_and_a_lid(), 3);
    CHECK(sizes[0].root_mean_square == Approx(std::sqrt((16.0 + 4) / 12)));
    CHECK(sizes[0].farthest == Approx(std::sqrt(5)));
    CHECK(sizes[1].root_mean_square == Approx(std::sqrt((4.0 + 4) / 12)));
    CHECK(sizes[2].root_mean_square == 0);
}

}  // namespace havelock::mesh
