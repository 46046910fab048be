#include "havelock/body/motion.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "havelock/body/impulse.hpp"
#include "havelock/body/mass.hpp"
#include "havelock/body/natural_periods.hpp"

using namespace havelock;

namespace {

/// Equal point masses, whose mass properties follow from their definitions.
struct PointCloud {
    std::vector<Vec3> points;

    Vec3 center() const {
        Vec3 sum;
        for (const Vec3& point : points) sum += point;
        return sum / points.size();
    }

    Matrix3 inertia() const {
        Matrix3 tensor{};
        for (const Vec3& point : points) {
            const Vec3 r = point - center();
            for (int i = 0; i < 3; ++i) {
                for (int j = 0; j < 3; ++j) tensor[i][j] += (i == j ? dot(r, r) : 0) - r[i] * r[j];
            }
        }
        return tensor;
    }

    double kinetic_product(int i, int j) const {
        const auto velocity = [](int mode, const Vec3& point) {
            Vec3 axis;
            axis[mode % 3] = 1;
            return mode < 3 ? axis : cross(axis, point);
        };
        double sum = 0;
        for (const Vec3& point : points) sum += dot(velocity(i, point), velocity(j, point));
        return sum;
    }
};

body::MotionSystem two_mode_system(double first_mass, double second_mass) {
    body::MotionSystem system{Array<double, 2>(2, 2), Array<double, 2>(2, 2), Array<double, 2>(2, 2), {0, 1}};
    system.mass(0, 0) = first_mass;
    system.mass(1, 1) = second_mass;
    return system;
}

}  // namespace

TEST_CASE("the mass matrix gives the kinetic energy of point masses, turned or not") {
    std::mt19937 random(GENERATE(1, 2, 3));
    std::uniform_real_distribution<double> coordinate(-3, 7);
    const double yaw = coordinate(random);
    PointCloud cloud;
    PointCloud turned_cloud;
    for (int n = 0; n < 5; ++n) {
        cloud.points.push_back({coordinate(random), coordinate(random), coordinate(random)});
        turned_cloud.points.push_back(rotate_about_z(cloud.points.back(), yaw));
    }
    const Matrix6 mass = body::rigid_body_mass(5, cloud.center(), cloud.inertia());
    const Matrix6 turned_whole = body::turned(mass, yaw);
    const Matrix6 turned_parts = body::rigid_body_mass(5, turned_cloud.center(), turned_cloud.inertia());
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) {
            CHECK(mass[i][j] == Approx(cloud.kinetic_product(i, j)).margin(1e-10));
            CHECK(turned_whole[i][j] == Approx(turned_cloud.kinetic_product(i, j)).margin(1e-10));
            CHECK(turned_parts[i][j] == Approx(turned_cloud.kinetic_product(i, j)).margin(1e-10));
        }
    }
}

TEST_CASE("the weight's stiffness is the change of its moment as the body turns") {
    const Vec3 center{1, -2, 3};
    const Matrix6 stiffness = body::weight_stiffness(7, center);
    for (int j = 0; j < 3; ++j) {
        Vec3 axis;
        axis[j] = 1;
        const Vec3 change = cross(cross(axis, center), {0, 0, -7});
        for (int i = 0; i < 3; ++i) CHECK(stiffness[3 + i][3 + j] == Approx(-change[i]).margin(1e-14));
    }
}

TEST_CASE("motions solve the equation of motion") {
    body::MotionSystem system = two_mode_system(2, 3e12);
    system.stiffness(0, 0) = 12;
    system.damping(0, 0) = 0.25;
    const std::vector<double> added_mass{1, 0, 0, 0};
    const std::vector<double> damping{0.25, 0, 0, 0};
    const std::vector<Complex> forces{1, 6e12};

    SECTION("at resonance the motion lags the force by a quarter period, whatever the sizes of the modes") {
        const auto motion = body::solve_motions(system, {2, added_mass, damping}, forces).motion;
        CHECK(std::abs(motion(0, 0) - Complex(0, 1)) < 1e-12);
        CHECK(std::abs(motion(0, 1) + 0.5) < 1e-12);
    }
    SECTION("rows are forces and columns motions") {
        system.stiffness(0, 1) = 2;
        const auto motion = body::solve_motions(system, {2, added_mass, damping}, forces).motion;
        CHECK(std::abs(motion(0, 0) - Complex(0, 2)) < 1e-9);
    }
    SECTION("a mode that is held, or that meets nothing, does not move") {
        if (GENERATE(true, false)) {
            system.free_modes = {0};
        } else {
            system.mass(1, 1) = 0;
        }
        const auto motion = body::solve_motions(system, {2, added_mass, damping}, forces).motion;
        CHECK(std::abs(motion(0, 0) - Complex(0, 1)) < 1e-12);
        CHECK(motion(0, 1) == 0.0);
    }
}

TEST_CASE("resonances are the roots of the undamped equation") {
    body::MotionSystem system = two_mode_system(1, 1);
    const std::vector<double> none(4);
    const std::vector<body::AddedMassSample> no_added_mass{{1, none}};

    SECTION("with added mass that depends on frequency, and a mode without restoring") {
        system.stiffness(1, 1) = 12;
        const std::vector<double> at_four{0, 0, 0, 4};
        const std::vector<body::AddedMassSample> samples{{0, none}, {4, at_four}};
        const auto found = body::resonances(system, samples);  // ω² (1 + ω) = 12
        REQUIRE(found.size() == 1);
        CHECK(found[0].mode == 1);
        CHECK(found[0].omega == Approx(2).epsilon(1e-6));
    }
    SECTION("with coupled springs") {
        system.stiffness(0, 0) = 5;
        system.stiffness(0, 1) = system.stiffness(1, 0) = 2;
        system.stiffness(1, 1) = 2;
        const auto found = body::resonances(system, no_added_mass);
        REQUIRE(found.size() == 2);
        CHECK(found[0].omega == Approx(1).epsilon(1e-6));
        CHECK(found[1].omega == Approx(std::sqrt(6)).epsilon(1e-6));
        CHECK(found[0].mode == 1);
        CHECK(found[1].mode == 0);
    }
    SECTION("two that coincide get a mode each") {
        system.stiffness(0, 0) = system.stiffness(1, 1) = 9;
        system.stiffness(0, 1) = system.stiffness(1, 0) = 1e-9;
        const auto found = body::resonances(system, no_added_mass);
        REQUIRE(found.size() == 2);
        CHECK(found[0].mode != found[1].mode);
    }
    SECTION("an unstable mode has none") {
        system.stiffness(0, 0) = -1;
        CHECK(body::resonances(system, no_added_mass).empty());
    }
}

// The transfer function s / (s² + 2s + 2) has K(t) = exp(−t) (cos t − sin t), B = 2ω² / (ω⁴ + 4) and
// A − A(∞) = (2 − ω²) / (ω⁴ + 4).
TEST_CASE("the impulse response and Ogilvie's relation agree with a closed form") {
    std::vector<double> omega;
    std::vector<double> curve;
    Array<double, 3> damping(1500, 1, 1);
    for (int w = 0; w < 1500; ++w) {
        omega.push_back(0.01 * std::pow(1.007, w));
        curve.push_back(2 * square(omega[w]) / (std::pow(omega[w], 4) + 4));
        damping(w, 0, 0) = curve[w];
    }
    const std::vector<double> times{0, 0.3, 1, 2.5, 6, 200};
    const Array<double, 3> response = body::impulse_response(omega, damping, times);
    for (int n = 0; n < std::ssize(times); ++n) {
        const double t = times[n];
        CHECK(response(n, 0, 0) == Approx(std::exp(-t) * (std::cos(t) - std::sin(t))).margin(t == 0 ? 5e-3 : 1e-4));
    }
    for (const double at : {0.1, omega[600], 1.7, 5.0}) {
        const double exact = (2 - square(at)) / (std::pow(at, 4) + 4);
        CHECK(body::added_mass_from_damping(omega, curve, at) == Approx(exact).margin(1e-4));
    }
}

TEST_CASE("impulse times resolve the shortest period and stop where the frequencies' spacing does") {
    const std::vector<double> omega{0.5, 1, 1.5, 2};
    const std::vector<double> times = body::impulse_times(omega, 1000);
    CHECK(times[1] == Approx(pi / 8));
    CHECK(times.back() == Approx(2 * pi));
    CHECK(body::impulse_times(omega, 5).size() == 5);
}
