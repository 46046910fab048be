#include <catch2/catch.hpp>
#include <random>

#include "havelock/accuracy/coarsen.hpp"
#include "havelock/model/prepare.hpp"
#include "support/shapes.hpp"

using namespace havelock;

namespace {

Prepared prepared_hull(mesh::Mesh hull) {
    return prepare({.bodies = {{.name = "hull", .mesh = std::move(hull)}}, .solver = {.lid = Lid::none}});
}

Prepared coarsened(mesh::Mesh hull) {
    const mesh::Surface surface = prepared_hull(std::move(hull)).surface;
    return prepared_hull(accuracy::coarsen({surface.vertices, surface.faces}));
}

}  // namespace

TEST_CASE("a box of even counts coarsens to the similar box") {
    const Prepared coarse = coarsened(shapes::box(20, 10, 4, 12, 8, 4, GENERATE(false, true)));
    CHECK(coarse.bodies[0].panels == 6 * 4 + 2 * (6 + 4) * 2);
    CHECK(coarse.symmetry.order() == 4);
}

TEST_CASE("a box of any counts keeps its volume and stays closed") {
    std::mt19937 random(GENERATE(range(0, 12)));
    const auto count = [&] { return std::uniform_int_distribution(3, 11)(random); };
    const std::array counts{count(), count(), count()};
    const mesh::Mesh box = shapes::box(20, 10, 4, counts[0], counts[1], counts[2], count() % 2 == 0);
    const Prepared coarse = coarsened(box);
    CAPTURE(counts);
    CHECK(coarse.bodies[0].hydrostatics.volume == Approx(800));
    CHECK(coarse.bodies[0].hydrostatics.wetted_area == Approx(440));
    CHECK(coarse.warnings.empty());
    CHECK(coarse.bodies[0].panels < 0.4 * static_cast<double>(box.faces.size()));
}

TEST_CASE("a graded cylinder becomes the prism on every second meridian") {
    const Prepared coarse = coarsened(shapes::truncated_cylinder(5, 8, 8, 10, 48, true));
    CHECK(coarse.bodies[0].hydrostatics.volume == Approx(8 * 12 * 25 * std::sin(pi / 12)));
    CHECK(coarse.bodies[0].panels < 0.3 * 48 * 18);
}
