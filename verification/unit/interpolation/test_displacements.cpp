#include <catch2/catch.hpp>
#include <random>

#include "havelock/core/numbers.hpp"
#include "havelock/interpolation/displacements.hpp"

using namespace havelock;
using interpolation::interpolate;
using interpolation::Node;

namespace {

using Shape = std::function<Vec3(const Vec3&)>;

/// The third bending mode of a barge 80 m long, with plane cross-sections, and some twist.
Vec3 bending(const Vec3& p) {
    constexpr double k = 5.5 / 40;
    return {k * p.z * std::sin(k * p.x), -1e-3 * p.x * p.z, std::cos(k * p.x) + 1e-3 * p.x * p.y};
}

Vec3 affine(const Vec3& p) { return {1 + 0.2 * p.x - p.z, 0.3 * p.y + 0.1 * p.z, -2 + 0.05 * p.x + 0.4 * p.y + p.z}; }

std::vector<Vec3> lattice(int nx, int ny, int nz) {
    const auto at = [](int i, int count, double low, double high) {
        return count == 1 ? (low + high) / 2 : std::lerp(low, high, i / (count - 1.0));
    };
    std::vector<Vec3> points;
    points.reserve(static_cast<std::size_t>(nx) * ny * nz);
    for (int n = 0; n < nx * ny * nz; ++n) {
        points.push_back({at(n % nx, nx, -40, 40), at(n / nx % ny, ny, -5, 5), at(n / nx / ny, nz, -5, 3)});
    }
    return points;
}

/// On the barge's bottom and sides.
std::vector<Vec3> hull_points(int count, unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> unit(-1, 1);
    std::vector<Vec3> points(count);
    for (int i = 0; i < count; ++i) {
        points[i] = {40 * unit(random), 5 * unit(random), -1 + 4 * unit(random)};
        if (i % 3 == 0) points[i].z = -5;
        if (i % 3 != 0) points[i].y = i % 3 == 1 ? -5 : 5;
    }
    return points;
}

std::vector<Node> sampled(const std::vector<Vec3>& points, const Shape& shape, const Shape& rotation = {}) {
    std::vector<Node> nodes;
    nodes.reserve(points.size());
    for (const Vec3& point : points) nodes.push_back({point, shape(point), rotation ? rotation(point) : Vec3{}});
    return nodes;
}

double rms_error(const Shape& found, const Shape& exact, const std::vector<Vec3>& points = hull_points(300, 1)) {
    double sum = 0;
    for (const Vec3& point : points) sum += square(norm(found(point) - exact(point)));
    return std::sqrt(sum / static_cast<double>(points.size()));
}

}  // namespace

TEST_CASE("A line of nodes is straight between them and beyond its ends, in any order and direction") {
    const Vec3 axis{0.6, 0, 0.8};
    const auto shape = interpolate({{4 * axis, {0, 1, 0}}, {-2 * axis, {0, 3, 0}}, {0 * axis, {0, -1, 0}}});
    CHECK(shape.spread.dimensions == 1);
    for (const auto& [along, expected] : {std::pair{-3.0, 5.0}, {-1, 1}, {0, -1}, {1, -0.5}, {6, 2}}) {
        CHECK(shape.at(along * axis + Vec3{-0.8, 7, 0.6}).y == Approx(expected));
    }
}

TEST_CASE("Rotations turn the cross-sections of a beam, a plate and a frame") {
    const Vec3 turn{0.1, -0.2, 0.3};
    const Shape rigid = [&](const Vec3& p) { return Vec3{1, 2, 3} + cross(turn, p); };
    std::vector<Vec3> curved = lattice(21, 1, 1);
    for (Vec3& point : curved) point.z = square(point.x / 30);
    for (const auto& points : {lattice(5, 1, 1), curved, lattice(9, 3, 1), lattice(81, 2, 1), lattice(81, 2, 2)}) {
        CHECK(rms_error(interpolate(sampled(points, rigid, [&](const Vec3&) { return turn; })).at, rigid) < 1e-8);
    }
    CHECK(interpolate(sampled(curved, rigid)).spread.dimensions == 1);

    const Shape rotation = [](const Vec3& p) { return Vec3{1e-3 * p.x, 5.5 / 40 * std::sin(5.5 / 40 * p.x), 0}; };
    const auto error = [&](int count) {
        return rms_error(interpolate(sampled(lattice(count, 1, 1), bending, rotation)).at, bending);
    };
    CHECK(error(161) < 5e-4);
    CHECK(error(41) / error(81) == Approx(4).epsilon(0.1));
}

TEST_CASE("Each pontoon of a frame twists about its own axis") {
    const Shape twist = [](const Vec3& p) { return Vec3{p.y > 0 ? 0.01 * p.x : -0.2, 0, 0}; };
    const auto shape = interpolate(sampled(
        lattice(81, 2, 1), [](const Vec3&) { return Vec3{}; }, twist));
    CHECK(shape.is_frame);
    CHECK(norm(shape.at({20, 6, -3}) - cross({0.2, 0, 0}, {0, 1, -2})) < 2e-3);
    CHECK(norm(shape.at({20, -6, -3}) - cross({-0.2, 0, 0}, {0, -1, -2})) < 2e-3);
}

TEST_CASE("An affine field is exact in a cloud and around it, and in a plane") {
    for (const auto& points : {lattice(2, 2, 2), lattice(31, 8, 6), hull_points(1500, 2)}) {
        const auto shape = interpolate(sampled(points, affine));
        CHECK(rms_error(shape.at, affine) < 1e-8);
        CHECK(norm(shape.at({45, 0, 8}) - affine({45, 0, 8})) < 1e-7);
    }
    const auto plane = interpolate(sampled(lattice(9, 4, 1), affine));
    CHECK(plane.spread.dimensions == 2);
    CHECK(rms_error(plane.at, [](const Vec3& p) { return affine({p.x, p.y, -1}); }) < 1e-9);
}

TEST_CASE("A smooth mode is met to a thousandth from solids, shells and rows of nodes") {
    CHECK(rms_error(interpolate(sampled(lattice(61, 8, 7), bending)).at, bending) < 1e-3);
    CHECK(rms_error(interpolate(sampled(hull_points(4000, 3), bending)).at, bending) < 1e-3);
    CHECK(rms_error(interpolate(sampled(lattice(161, 2, 2), bending)).at, bending) < 1e-3);
    CHECK(rms_error(interpolate(sampled(lattice(5001, 2, 2), bending)).at, bending) < 1e-3);
    const Shape plate = [](const Vec3& p) { return bending({p.x, p.y, 0}); };
    CHECK(rms_error(interpolate(sampled(lattice(41, 6, 1), plate)).at, plate) < 1e-3);
}

TEST_CASE("A hundred thousand nodes resolve a wave that is too short for the spline, without a jump") {
    const Shape ripple = [](const Vec3& p) { return Vec3{0, 0, std::sin(2 * p.x) * std::cos(p.y)}; };
    const auto shape = interpolate(sampled(lattice(891, 113, 1), ripple));
    CHECK(rms_error(shape.at, ripple) < 2e-3);
    double worst_slope = 0;
    for (int i = 0; i < 3000; ++i) {
        const Vec3 from{10 + 1e-4 * i, 1 + 3e-5 * i, 0};
        const Vec3 to{10 + 1e-4 * (i + 1), 1 + 3e-5 * (i + 1), 0};
        const double slope = norm(shape.at(to) - shape.at(from) - ripple(to) + ripple(from)) / norm(to - from);
        if (!(slope <= worst_slope)) worst_slope = slope;
    }
    CHECK(worst_slope < 0.05);
}
