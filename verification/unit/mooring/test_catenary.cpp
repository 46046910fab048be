#include <catch2/catch.hpp>
#include <random>

#include "havelock/core/vec3.hpp"
#include "havelock/mooring/catenary.hpp"

namespace havelock::mooring {
namespace {

struct Draw {
    std::vector<Piece> pieces;
    Span span;
    double length = 0;
};

/// From slack to stretched by 5 %, with up to five pieces that may be heavy, neutral or buoyant, and clumps and buoys.
Draw random_line(std::mt19937& random) {
    const auto uniform = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    const auto decades = [&](double low, double high) { return std::pow(10, uniform(low, high)); };
    Draw line;
    for (int n = static_cast<int>(uniform(1, 6)); n > 0; --n) {
        const double kind = uniform(0, 1), load = uniform(0, 1);
        const double weight = (kind < 0.7 ? 1 : kind < 0.8 ? 0 : -0.5) * decades(0, 3.7);
        line.pieces.push_back({decades(1, 3), weight, decades(6, 11),
                               (load < 0.6   ? 0
                                : load < 0.8 ? 1
                                             : -1) *
                                   decades(3, 5.5)});
        line.length += line.pieces.back().length;
    }
    const double chord =
        line.length * (uniform(0, 1) < 0.4 ? 1 + uniform(-1, 1) * decades(-6, -1.3) : uniform(0.05, 1));
    const double slope = uniform(0, 1) < 0.05 ? pi / 2 : uniform(0, 1.5);
    const double place = uniform(0, 1);
    line.span = {chord * std::cos(slope), chord * std::sin(slope),
                 place < 0.6   ? 0
                 : place < 0.9 ? uniform(0, 0.3) * line.length
                               : infinity};
    return line;
}

std::array<double, 3> end_tensions(const Catenary& line) {
    return {line.horizontal(), -line.vertical_at_start(), line.vertical_at_end()};
}

/// Strain energy and weight, summed over the points of its shape.
double sampled_energy(const Draw& draw, const Catenary& line) {
    constexpr int steps = 2000;
    double energy = 0, passed = 0;
    for (const Piece& piece : draw.pieces) {
        for (int n = 0; n < steps; ++n) {
            const PlanePoint point = line.at(passed + (n + 0.5) / steps * piece.length);
            energy +=
                piece.length / steps * (piece.weight * point.z + square(point.tension) / (2 * piece.axial_stiffness));
        }
        passed += piece.length;
        if (&piece != &draw.pieces.back()) energy += piece.end_weight * line.at(passed).z;
    }
    return energy;
}

TEST_CASE("a chain that lies partly on the seabed has the closed form") {
    const double weight = 800, horizontal = 1e5, hanging = 300, lying = 200, stiffness = 5e8;
    const double vertical = weight * hanging;
    const double width = lying + horizontal / weight * std::asinh(vertical / horizontal) + horizontal * 500 / stiffness;
    const double rise =
        (std::hypot(horizontal, vertical) - horizontal) / weight + weight * square(hanging) / (2 * stiffness);
    const Catenary line({{hanging + lying, weight, stiffness}}, {width, rise, 0});
    CHECK(line.horizontal() == Approx(horizontal).epsilon(1e-10));
    CHECK(line.vertical_at_end() == Approx(vertical).epsilon(1e-10));
    CHECK(line.length_on_seabed() == Approx(lying).epsilon(1e-10));
    CHECK(line.vertical_at_start() == 0);
}

TEST_CASE("a vertical tendon is a spring along itself and a pendulum across") {
    const double length = 100, weight = 1e3, stiffness = 1e9, bottom = 2e6, top = bottom + weight * length;
    const Catenary line({{length, weight, stiffness}}, {0, length * (1 + (top + bottom) / 2 / stiffness), 0});
    const double sway = 1 / (std::log(top / bottom) / weight + length / stiffness);
    CHECK(line.vertical_at_end() == Approx(top).epsilon(1e-9));
    CHECK(line.stiffness()[2][2] == Approx(stiffness / length).epsilon(1e-9));
    CHECK(line.stiffness()[0][0] == Approx(sway).epsilon(1e-9));
    CHECK(line.sideways_stiffness() == Approx(sway).epsilon(1e-9));
}

TEST_CASE("a slack chain hangs straight down") {
    const Catenary line({{500, 800, 1e15}}, {100, 200, 0});
    CHECK(line.horizontal() == 0);
    CHECK(line.vertical_at_end() == Approx(800 * 200));
    CHECK(line.stiffness()[2][2] == Approx(800));
    CHECK(line.stiffness()[0][0] < 1e-4);
}

TEST_CASE("a buoy in a chain lifts an arch as heavy as itself, and the chain touches down again") {
    const Catenary line({{400, 1000, 1e9, -6e4}, {600, 1000, 1e9}}, {900, 150, 0});
    const double hanging = line.vertical_at_end() / 1000;
    CHECK(line.horizontal() > 0);
    CHECK(line.length_on_seabed() == Approx(1000 - hanging - 60));
    CHECK(line.at(400).z > 1);
    CHECK(line.at(440).z == Approx(0).margin(1e-9));
}

TEST_CASE("a thousand random lines reach their ends above the seabed, with the stiffness of their forces") {
    std::mt19937 random(16);
    int smooth = 0;
    for (int n = 0; n < 1000; ++n) {
        CAPTURE(n);
        const Draw draw = random_line(random);
        const Catenary line(draw.pieces, draw.span);
        const PlanePoint end = line.at(draw.length);
        REQUIRE(std::abs(end.z - draw.span.rise) < 1e-6 * draw.length);
        for (int k = 0; k < 50; ++k)
            REQUIRE(line.at(k * draw.length / 50).z > -draw.span.clearance - 1e-6 * draw.length);
        if (line.horizontal() == 0) continue;

        // The width is the first column, and the height of the end the third.
        const double step = 1e-8 * draw.length;
        const Matrix3& stiffness = line.stiffness();
        for (const int column : {0, 1, 2}) {
            if (column == 1 && draw.span.clearance == 0) continue;
            const auto shifted = [&](double by) {
                Span span = draw.span;
                (column == 0 ? span.width : span.rise) += column == 1 ? -by : by;
                if (column == 1) span.clearance += by;
                return end_tensions(Catenary(draw.pieces, span));
            };
            const std::array<double, 3> ahead = shifted(step), behind = shifted(-step);
            for (const int row : {0, 1, 2}) {
                const double scale = std::sqrt(stiffness[row][row] * stiffness[column][column]);
                REQUIRE(std::abs((ahead[row] - behind[row]) / (2 * step) - stiffness[row][column]) <=
                        1e-3 * scale + 1e-3);
            }
        }
        ++smooth;
    }
    CHECK(smooth > 600);
}

TEST_CASE("the end forces of random lines do the work that their shapes store") {
    std::mt19937 random(61);
    for (int n = 0; n < 60; ++n) {
        CAPTURE(n);
        const Draw draw = random_line(random);
        const Vec3 shift = 0.02 * draw.length * Vec3{1, 0, 0.5};
        const auto line_at = [&](double t) {
            return Catenary(draw.pieces,
                            {draw.span.width + t * shift.x, draw.span.rise + t * shift.z, draw.span.clearance});
        };
        constexpr int steps = 200;
        double work = 0, size = 0;
        for (int k = 0; k < steps; ++k) {
            const Catenary line = line_at((k + 0.5) / steps);
            work += (line.horizontal() * shift.x + line.vertical_at_end() * shift.z) / steps;
            for (int p = 0; p < std::ssize(draw.pieces); ++p) size = std::max(size, line.largest_tension(p) * shift.x);
        }
        CHECK(std::abs(sampled_energy(draw, line_at(1)) - sampled_energy(draw, line_at(0)) - work) <=
              1e-3 * size + 1e-3);
    }
}

}  // namespace
}  // namespace havelock::mooring
