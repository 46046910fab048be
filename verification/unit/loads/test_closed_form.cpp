#include <functional>

#include "havelock/core/quadrature.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/loads/froude_krylov.hpp"
#include "havelock/loads/maccamy_fuchs.hpp"
#include "havelock/waves/dispersion.hpp"
#include "support/wave_checks.hpp"

using namespace havelock;
using namespace havelock::loads;
using namespace havelock::testing;

namespace {

/// A point of a surface, and its outward normal times the area per unit of both parameters.
using Patch = std::function<std::pair<Vec3, Vec3>(double, double)>;

/// −∫ p n dS over patches whose parameters run from 0 to 1.
ComplexForce integrate_pressure(const std::vector<Patch>& patches, double omega, const Water& water,
                                double heading = 0) {
    const double k = waves::wavenumber(omega, water);
    ComplexForce force;
    for (const Patch& patch : patches) {
        for (const auto& [u, u_weight] : gauss_nodes(5, 0, 1, 12)) {
            for (const auto& [v, v_weight] : gauss_nodes(5, 0, 1, 12)) {
                const auto [point, normal] = patch(u, v);
                const double size =
                    1025 * 9.80665 * std::cosh(k * (point.z + water.depth)) / std::cosh(k * water.depth);
                const Complex part =
                    -u_weight * v_weight * std::polar(size, k * rotate_about_z(point, -radians(heading)).x);
                force = {force.x + part * normal.x, force.y + part * normal.y, force.z + part * normal.z};
            }
        }
    }
    return force;
}

Patch parallelogram(const Vec3& corner, const Vec3& a, const Vec3& b) {
    return [=](double u, double v) { return std::pair(corner + u * a + v * b, cross(a, b)); };
}

Patch arc_along_y(double radius, double length, double height, double sweep) {
    return [=](double u, double) {
        const Vec3 normal{std::cos(sweep * u), 0, std::sin(sweep * u)};
        return std::pair(radius * normal + Vec3{0, 0, height}, radius * sweep * length * normal);
    };
}

void check_equal_forces(const ComplexForce& found, const ComplexForce& expected) {
    const double error =
        std::abs(found.x - expected.x) + std::abs(found.y - expected.y) + std::abs(found.z - expected.z);
    CHECK(error < 1e-8 * (std::abs(expected.x) + std::abs(expected.z)));
}

}  // namespace

TEST_CASE("Froude-Krylov forces on prisms equal the integral of the pressure") {
    const Water water{20};
    const double omega = GENERATE(0.3, 1.4);
    const auto [bottom, top] = GENERATE(std::pair(-20.0, -8.0), std::pair(-14.0, -3.0), std::pair(-6.0, 4.0));
    const double wet_top = std::min(top, 0.0);
    const Vec3 low{-9, -5, bottom}, high{9, 5, wet_top}, x{18, 0, 0}, y{0, 10, 0}, z{0, 0, wet_top - bottom};
    std::vector box{parallelogram(low, x, z), parallelogram(low, z, y), parallelogram(high, -z, -x),
                    parallelogram(high, -y, -z)};
    const auto disc = [](double height, double side) -> Patch {
        return [=](double u, double v) {
            return std::pair(rotate_about_z({7 * u, 0, height}, 2 * pi * v), Vec3{0, 0, side * 2 * pi * 49 * u});
        };
    };
    std::vector<Patch> cylinder{[&](double u, double v) {
        const Vec3 normal = rotate_about_z({1, 0, 0}, 2 * pi * v);
        return std::pair(7 * normal + Vec3{0, 0, low.z + u * z.z}, 2 * pi * 7 * z.z * normal);
    }};
    if (bottom > -20) {
        box.push_back(parallelogram(low, y, x));
        cylinder.push_back(disc(bottom, -1));
    }
    if (top < 0) {
        box.push_back(parallelogram(high, -x, -y));
        cylinder.push_back(disc(top, 1));
    }
    check_equal_forces(froude_krylov(Box{18, 10, bottom, top}, omega, water, 35),
                       integrate_pressure(box, omega, water, 35));
    check_equal_forces(froude_krylov(VerticalCylinder{7, bottom, top}, omega, water),
                       integrate_pressure(cylinder, omega, water));
}

TEST_CASE("Froude-Krylov forces on round bodies equal the integral of the pressure") {
    const Water water{20};
    const double omega = GENERATE(0.3, 1.0, 2.0);
    check_equal_forces(froude_krylov(HorizontalCylinder{6, 30, -9}, omega, water),
                       integrate_pressure({arc_along_y(6, 30, -9, 2 * pi)}, omega, water));
    check_equal_forces(froude_krylov(HalfCylinder{12, 30}, omega, water),
                       integrate_pressure({arc_along_y(12, 30, -20, pi)}, omega, water));
    const Patch dome = [](double u, double v) {
        const Vec3 normal = rotate_about_z({std::sin(pi * u / 2), 0, std::cos(pi * u / 2)}, 2 * pi * v);
        return std::pair(12 * normal + Vec3{0, 0, -20}, 144 * pi * pi * std::sin(pi * u / 2) * normal);
    };
    check_equal_forces(froude_krylov(Hemisphere{12}, omega, water), integrate_pressure({dome}, omega, water));
}

TEST_CASE("bodies that do not fit the water are refused") {
    CHECK_THROWS_AS(froude_krylov(Hemisphere{21}, 1, {20}), InputError);
    CHECK_THROWS_AS(froude_krylov(Hemisphere{5}, 1, {}), InputError);
    CHECK_THROWS_AS(froude_krylov(HorizontalCylinder{5, 10, -4}, 1, {20}), InputError);
    CHECK_THROWS_AS(froude_krylov(Box{5, 5, -25, -10}, 1, {20}), InputError);
    CHECK_THROWS_AS(froude_krylov(VerticalCylinder{5, -5, -10}, 1, {20}), InputError);
}

TEST_CASE("MacCamy and Fuchs's force, moment, pressure and waves agree with one another") {
    const Water water{30};
    const double omega = GENERATE(0.2, 1.0, 3.0);
    const MacCamyFuchs pile(8, omega, water);
    Complex force = 0;
    Complex moment = 0;
    for (const auto& [z, weight] : gauss_nodes(5, -30, 0, 30)) {
        for (int i = 0; i < 48; ++i) {
            const double azimuth = 2 * pi * i / 48;
            const Complex part = -weight * 2 * pi * 8 / 48 * std::cos(azimuth) * pile.pressure(azimuth, z);
            force += part;
            moment += part * (z + 30);
        }
    }
    CHECK(std::abs(force / pile.force() - 1.0) < 1e-8);
    CHECK(std::abs(moment / pile.moment() - 1.0) < 1e-8);
    CHECK(std::abs(pile.elevation(8, 2) - pile.run_up(2)) < 1e-10);
    CHECK(std::abs(pile.elevation(8 + 1e-5, 2) - pile.run_up(2)) < 1e-9);  // No flow through the wall.
}

TEST_CASE("MacCamy and Fuchs's pile has the limits of a slender pile and of a wall") {
    const MacCamyFuchs slender(0.01, 1, {10});
    CHECK(slender.inertia_coefficient() == within(2, 1e-4));
    CHECK(std::abs(slender.force() / froude_krylov(VerticalCylinder{0.01, -10, 1}, 1, {10}).x - 2.0) < 1e-4);
    CHECK(std::abs(MacCamyFuchs(1000, 1, {}).run_up(pi)) == within(2, 1e-3));
    // At ka = 1, J₁′ = 0.325147 and Y₁′ = 0.869470 (Abramowitz and Stegun, table 9.1).
    CHECK(std::abs(MacCamyFuchs(1, 1, {infinity, 1, 1}).force() - 4.0 / Complex(0.325147, 0.869470)) < 1e-5);
}
