#include <catch2/catch.hpp>
#include <random>

#include "havelock/mooring/rigging.hpp"

namespace havelock::mooring {
namespace {

constexpr LineSegment chain_of(double length) { return {length, 120, 0.13, 8e8}; }

Case moored_case(std::vector<MooringLine> lines, std::vector<LineJunction> junctions = {}) {
    return {.water = {.depth = 150},
            .bodies = {{.name = "hull"}},
            .lines = std::move(lines),
            .junctions = std::move(junctions)};
}

void check_slopes(const Hanging& hanging) {
    constexpr double step = 1e-4;
    const int size = hanging.stiffness().extent(0);
    const double scale = std::ranges::max(hanging.stiffness());
    for (int j = 0; j < size; ++j) {
        const auto shifted = [&](double by) {
            std::vector<Vec3> places = hanging.places();
            places[j / 3][j % 3] += by;
            return hanging.moved(places);
        };
        const Hanging ahead = shifted(step), behind = shifted(-step);
        for (int i = 0; i < size; ++i) {
            const double slope = (behind.force(i / 3) - ahead.force(i / 3))[i % 3] / (2 * step);
            CHECK(std::abs(slope - hanging.stiffness()(i, j)) < 1e-4 * scale);
        }
        for (const int line : hanging.lines()) {
            const double slope = (ahead.tension(line) - behind.tension(line)) / (2 * step);
            CHECK(std::abs(slope - hanging.tension_gradient(line)[j]) < 1e-4 * scale);
        }
    }
}

TEST_CASE("two lines that meet at a junction are one line with a clump, from any first guess") {
    std::mt19937 random(GENERATE(range(0, 40)));
    const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    const double lower = uniform(100, 550), mass = uniform(0, 2e4);
    const Vec3 anchor = rotate_about_z({uniform(480, 586), 0, -150}, uniform(0, 6));
    const LineEnd fairlead{.fairlead = Vec3{0, 0, -10}};
    LineSegment weighted = chain_of(lower);
    weighted.clump_mass = mass;
    const Hanging whole =
        hang_lines(moored_case({{"one", fairlead, anchor, {}, {weighted, chain_of(600 - lower)}}})).at(0);
    const Hanging parts =
        hang_lines(moored_case({{"upper", fairlead, {}, LineEnd{.junction = "j"}, {chain_of(600 - lower)}},
                                {"lower", {.junction = "j"}, anchor, {}, {chain_of(lower)}}},
                               {{"j", {uniform(-300, 300), uniform(-300, 300), uniform(-150, 0)}, mass}}))
            .at(0);
    CHECK(norm(parts.force(0) - whole.force(0)) < 1e-7 * whole.tension(0));
    for (int n = 0; n < 9; ++n)
        CHECK(std::abs(parts.stiffness().data()[n] - whole.stiffness().data()[n]) <
              1e-5 * std::ranges::max(whole.stiffness()));
}

TEST_CASE("a bridle has the stiffness of its forces, and shares its pull evenly") {
    const LineEnd junction{.junction = "j"};
    const Hanging bridle =
        hang_lines(moored_case({{"main", junction, Vec3{600, 0, -150}, {}, {chain_of(570)}},
                                {"port", {.fairlead = Vec3{3, 5, -20}}, {}, junction, {chain_of(50)}},
                                {"starboard", {.fairlead = Vec3{3, -5, -20}}, {}, junction, {chain_of(50)}}},
                               {{"j", {0, 30, 0}}}))
            .at(0);
    CHECK(bridle.tension(1) == Approx(bridle.tension(2)).epsilon(1e-8));
    CHECK(2 * bridle.force(0).x == Approx(bridle.catenary(0).horizontal()).epsilon(1e-8));
    check_slopes(bridle);
}

TEST_CASE("a buoy that could lift more floats at the surface, and carries what hangs from it") {
    LineSegment lower = chain_of(400);
    lower.buoy_volume = 80;
    lower.clump_mass = 5e3;
    const Case input =
        moored_case({{"one", {.fairlead = Vec3{0, 0, -5}}, Vec3{420, 0, -150}, {}, {lower, chain_of(80)}}});
    const Hanging line = hang_lines(input).at(0);
    REQUIRE(line.network().strands.size() == 2);
    const double radius = std::cbrt(0.75 * 80 / pi), draft = radius - line.network().nodes.back().position.z;
    const double carried = line.catenary(0).vertical_at_end() - line.catenary(1).vertical_at_start();
    CHECK(draft < 2 * radius);
    CHECK(1025 * pi * square(draft) * (radius - draft / 3) - 5e3 == Approx(carried / input.water.gravity));
    check_slopes(line);
}

}  // namespace
}  // namespace havelock::mooring
