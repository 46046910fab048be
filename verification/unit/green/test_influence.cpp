#include <catch2/catch.hpp>
#include <numeric>
#include <random>

#include "havelock/core/quadrature.hpp"
#include "havelock/green/influence.hpp"
#include "havelock/green/special_functions.hpp"
#include "slow_green.hpp"

namespace havelock::green {
namespace {

struct WeightedPoint {
    Vec3 at;
    double weight;
};

std::vector<WeightedPoint> quadrature_points(const mesh::Panel& panel, int order) {
    const QuadratureRule& rule = gauss_legendre(order);
    const auto& c = panel.corners;
    std::vector<WeightedPoint> points;
    for (int i = 0; i < order; ++i) {
        for (int j = 0; j < order; ++j) {
            const double u = (rule.nodes[i] + 1) / 2;
            const double v = (rule.nodes[j] + 1) / 2;
            const Vec3 along = (1 - v) * (c[1] - c[0]) + v * (c[2] - c[3]);
            const Vec3 across = (1 - u) * (c[3] - c[0]) + u * (c[2] - c[1]);
            points.push_back({c[0] + u * (c[1] - c[0]) + v * across,
                              dot(cross(along, across), panel.normal) * rule.weights[i] * rule.weights[j] / 4});
        }
    }
    return points;
}

Jet rankine_by_quadrature(const mesh::Panel& panel, const Vec3& point) {
    Jet sum;
    for (const auto& [at, weight] : quadrature_points(panel, 40)) {
        const double r = norm(point - at);
        sum = sum + weight * Jet{1 / r, (at - point) / (r * r * r)};
    }
    return sum;
}

/// −1/4π ∫ G dS by brute force.
Complex single_layer_by_quadrature(const mesh::Panel& panel, const Vec3& point, double omega, const Water& water) {
    const auto points = quadrature_points(panel, 24);
    std::vector<slow::Pair> pairs;
    pairs.reserve(points.size());
    for (const auto& [at, weight] : points)
        pairs.push_back({std::hypot(point.x - at.x, point.y - at.y), point.z, at.z});
    const auto wave = slow::by_tables<double>(omega, water, pairs);
    Complex sum = 0;
    for (std::size_t i = 0; i < points.size(); ++i) sum += points[i].weight * wave[i][0];
    for (const double z : {point.z, -point.z, -2 * water.depth - point.z}) {
        sum += rankine_integral(panel, {point.x, point.y, z}).value;
    }
    return -sum / (4 * pi);
}

mesh::Panel moved(mesh::Panel panel, const Vec3& shift) {
    for (Vec3& corner : panel.corners) corner += shift;
    return mesh::make_panel(panel.corners);
}

}  // namespace

TEST_CASE("The Rankine integral of a square at its centre is 4 asinh 1 times its side") {
    const mesh::Panel square = mesh::make_panel({{{0, 0, -1}, {3, 0, -1}, {3, 3, -1}, {0, 3, -1}}});
    const Jet self = rankine_integral(square, square.centroid);
    CHECK(self.value == Approx(3 * 4 * std::asinh(1.0)).epsilon(1e-13));
    CHECK(norm(self.gradient) < 1e-13);
    CHECK(rankine_integral(square, square.centroid + Vec3{0, 0, 1e-7}).gradient.z == Approx(-2 * pi).epsilon(1e-6));
    CHECK(rankine_integral(square, square.corners[0]).value == Approx(3 * 2 * std::asinh(1.0)).epsilon(1e-12));
}

TEST_CASE("Exact and multipole integrals agree with quadrature on random panels") {
    std::mt19937 random(7);
    const auto vector = [&] {
        std::normal_distribution<double> normal;
        return Vec3{normal(random), normal(random), normal(random)};
    };
    for (int trial = 0; trial < 200; ++trial) {
        const Vec3 a = vector();
        const Vec3 b = vector();
        std::array<Vec3, 4> corners{Vec3{}, a, 0.8 * a + 1.3 * b, b};
        if (trial % 2 == 1) corners[trial / 2 % 4] = corners[(trial / 2 + 1) % 4];
        const mesh::Panel panel = mesh::make_panel(corners);
        const Vec3 direction = vector();

        const Vec3 close = panel.centroid + 1.4 * panel.radius / norm(direction) * direction;
        const Jet exact = rankine_by_quadrature(panel, close);
        REQUIRE(rankine_integral(panel, close).value == Approx(exact.value).epsilon(1e-9));
        REQUIRE(norm(rankine_integral(panel, close).gradient - exact.gradient) < 1e-8 * norm(exact.gradient));

        const Vec3 offset = near_radii * panel.radius / norm(direction) * direction;
        const Jet far = 1 / panel.area * rankine_integral(panel, panel.centroid + offset);
        const Multipole<double> multipole(spread_of(panel), {offset.x, offset.y, offset.z}, 1 / norm(offset));
        const Triple<double> gradient = multipole.gradient();
        REQUIRE(multipole.value() == Approx(far.value).epsilon(2e-4));
        REQUIRE(norm(Vec3{gradient.x, gradient.y, gradient.z} - far.gradient) < 8e-4 * norm(far.gradient));
        REQUIRE(std::abs(multipole.dipole({panel.normal.x, panel.normal.y, panel.normal.z}) +
                         dot(panel.normal, far.gradient)) < 8e-4 * norm(far.gradient));
    }
}

TEST_CASE("The wave term's logarithm is integrated on lids and at the waterline") {
    const Water water{.depth = 9};
    const double omega = 1.2;
    const std::vector<mesh::Panel> panels{mesh::make_panel({{{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}}}),
                                          mesh::make_panel({{{1, 0, -0.2}, {1, 1, -0.2}, {1, 1, 0}, {1, 0, 0}}}),
                                          mesh::make_panel({{{0, 0, -2}, {0, 1, -2}, {1, 0, -1.5}, {1, 0, -1.5}}}),
                                          mesh::make_panel({{{9, 0, -2}, {9, 1, -2}, {9, 1, -1}, {9, 0, -1}}})};
    const std::vector<int> all{0, 1, 2, 3};
    const NearTable near(panels, all, water.depth, {});
    const Influence<float> influence(panels, near, omega, water);
    LayerValues<float> column;
    LayerValues<float> row;
    for (const int j : all) {
        influence.column(j, all, column);
        for (const int i : all) {
            CAPTURE(i, j);
            const Complex exact = single_layer_by_quadrature(panels[j], panels[i].centroid, omega, water);
            CHECK(std::abs(Complex(column.single[i]) - exact) < 4e-3 * std::abs(exact));
            influence.row(i, all, row);
            CHECK(std::abs(row.single[j] - column.single[i]) < 1e-7);
            CHECK(std::abs(row.dipole[j] - column.dipole[i]) < 1e-7);
        }
    }
    // The free-surface condition ties the lid's dipole to its source.
    influence.column(0, all, column);
    for (const int i : all) {
        const Complex source = column.single[i];
        CHECK(std::abs(Complex(column.dipole[i]) + omega * omega / water.gravity * source) < 1e-4 * std::abs(source));
    }
}

TEST_CASE("Second moments remove most of the error of sampling a distant panel near the surface") {
    const Water water{.depth = 40};
    const double omega = 0.45;
    const double step = 0.02;
    // Long enough that its moments do not cancel.
    const double slope = GENERATE(0.0, 0.3);
    const mesh::Panel panel =
        mesh::make_panel({{{0, 0, -0.1}, {0, 0.2, -0.1}, {1, 0.2, -0.1 - slope}, {1, 0, -0.1 - slope}}});
    const std::vector<mesh::Panel> panels{panel, moved(panel, {4.2, 0.5, 0}), moved(panel, {-3.9, 0, -0.6}),
                                          moved(panel, {0.5, 3.9, 0})};
    const std::vector<int> all{0, 1, 2, 3};
    const NearTable near(panels, all, water.depth, {});
    const auto wave_part = [&](const mesh::Panel& source, const Vec3& point) {
        Complex value = single_layer_by_quadrature(source, point, omega, water);
        for (const double z : {point.z, -point.z, -2 * water.depth - point.z})
            value += rankine_integral(source, {point.x, point.y, z}).value / (4 * pi);
        return value;
    };
    const auto errors = [&](Sampling sampling) {
        LayerValues<double> values;
        Influence<double>(panels, near, omega, water, Terms::wave, sampling).column(0, all, values);
        std::pair<double, double> sums;
        for (const int i : {1, 2, 3}) {
            const Vec3& point = panels[i].centroid;
            const Complex change = wave_part(moved(panel, step * panel.normal), point) -
                                   wave_part(moved(panel, -step * panel.normal), point);
            sums.first += std::abs(values.single[i] - wave_part(panel, point));
            sums.second += std::abs(values.dipole[i] - change / (2 * step));
        }
        return sums;
    };
    CAPTURE(slope);
    CHECK(errors(Sampling::second_moments).first < 0.25 * errors(Sampling::centroid).first);
    CHECK(errors(Sampling::second_moments).second < 0.25 * errors(Sampling::centroid).second);
}

TEST_CASE("A column and a row that share their look-ups are those that are found apart") {
    std::mt19937 random(3);
    std::uniform_real_distribution<double> unit;
    std::vector<mesh::Panel> panels;
    // Crowded, of very different sizes, and a third of them in the surface.
    for (int p = 0; p < 150; ++p) {
        const double size = 0.02 * std::pow(50, unit(random));
        const Vec3 corner{5 * unit(random), 5 * unit(random), p % 3 == 0 ? 0 : -2 * square(unit(random))};
        const Vec3 along = rotate_about_z({size, 0, 0}, p);
        const Vec3 across = rotate_about_z({0, size, p % 3 == 0 ? 0 : -size * unit(random)}, p);
        panels.push_back(mesh::make_panel({corner, corner + across, corner + along + across, corner + along}));
    }
    std::vector<int> all(panels.size());
    std::iota(all.begin(), all.end(), 0);
    const Water water{.depth = GENERATE(as<double>{}, 4, infinity)};
    const NearTable near(panels, all, water.depth, {});
    const double omega = GENERATE(as<double>{}, 0, 2.1, infinity);
    const Influence<float> influence(panels, near, omega, water, Terms::all,
                                     GENERATE(Sampling::centroid, Sampling::second_moments));
    LayerValues<float> down, across, column, row;
    double worst = 0;
    for (const int own : all) {
        influence.both_ways(
            own, all,
            [&](std::size_t i) {
                return std::pair{all[i], own};
            },
            down, across);
        influence.column(own, all, column);
        influence.row(own, all, row);
        for (const int i : all) {
            for (const double miss : {std::abs(down.single[i] - column.single[i]) / panels[own].radius,
                                      std::abs(down.dipole[i] - column.dipole[i]) / 1.0,
                                      std::abs(across.single[i] - row.single[i]) / panels[i].radius,
                                      std::abs(across.dipole[i] - row.dipole[i]) / 1.0}) {
                worst = std::isfinite(miss) ? std::max(worst, miss) : infinity;
            }
        }
    }
    CAPTURE(water.depth, omega);
    CHECK(worst < 1e-6);
}

TEST_CASE("Dipoles and velocities are the derivatives of the single layer") {
    const Water water{.depth = 4};
    const double omega = 1.7;
    const double step = 1e-3;
    const mesh::Panel panel = mesh::make_panel({{{0, 0, -0.9}, {0.1, 0.6, -0.8}, {0.5, 0.6, -0.1}, {0.4, 0, -0.2}}});
    const std::vector<Vec3> points{{1, 0.2, -0.3}, {0.2, 0.3, -3.5}, {-14, 9, -0.1}};
    const std::vector<int> all{0, 1, 2};
    const std::vector<mesh::Panel> panels{panel};
    const Influence<double> influence(panels, points, omega, water);
    LayerValues<double> layers;
    FieldValues<double> field;
    influence.column(0, all, layers);
    influence.field(0, all, field);
    for (const int i : all) {
        const auto slope = [&](const Vec3& of_panel, const Vec3& of_point) {
            return (single_layer_by_quadrature(moved(panel, step * of_panel), points[i] + step * of_point, omega,
                                               water) -
                    single_layer_by_quadrature(moved(panel, -step * of_panel), points[i] - step * of_point, omega,
                                               water)) /
                   (2 * step);
        };
        const double scale = std::hypot(std::abs(field[1][i]), std::abs(field[2][i]), std::abs(field[3][i]));
        CAPTURE(i);
        CHECK(std::abs(field[0][i] - layers.single[i]) < 1e-7);
        CHECK(std::abs(layers.dipole[i] - slope(panel.normal, {})) < 0.01 * scale);
        CHECK(std::abs(field[1][i] - slope({}, {1, 0, 0})) < 0.01 * scale);
        CHECK(std::abs(field[2][i] - slope({}, {0, 1, 0})) < 0.01 * scale);
        CHECK(std::abs(field[3][i] - slope({}, {0, 0, 1})) < 0.01 * scale);
    }
}

}  // namespace havelock::green
