#include "havelock/green/panel_integrals.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"

namespace havelock::green {
namespace {

using Corners = std::array<Vec3, 4>;

/// Van Oosterom and Strackee (1983), doi:10.1109/TBME.1983.325207. `to` runs from the point to each corner.
double solid_angle(const Corners& to, const std::array<double, 4>& distance) {
    const auto half_angle = [&](int i, int j, int k) {
        return Complex(distance[i] * distance[j] * distance[k] + dot(to[i], to[j]) * distance[k] +
                           dot(to[i], to[k]) * distance[j] + dot(to[j], to[k]) * distance[i],
                       -dot(to[i], cross(to[j], to[k])));
    };
    // The two halves add up to less than π, so one arctangent serves for both.
    const Complex a = half_angle(0, 1, 2);
    const Complex b = half_angle(0, 2, 3);
    return 2 * std::atan2(a.real() * b.imag() + a.imag() * b.real(), a.real() * b.real() - a.imag() * b.imag());
}

/// `corners` are relative to the image point.
Jet logarithm_by_gauss(const Corners& corners, const Vec3& normal) {
    static const double offset = gauss_legendre(2).nodes[1];  // both weights are one
    const Vec3 middle = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
    const Vec3 along = (corners[1] + corners[2] - corners[0] - corners[3]) / 4;
    const Vec3 across = (corners[2] + corners[3] - corners[0] - corners[1]) / 4;
    const Vec3 twist = (corners[0] + corners[2] - corners[1] - corners[3]) / 4;
    Jet sum;
    for (const double u : {-offset, offset}) {
        for (const double v : {-offset, offset}) {
            const Vec3 p = middle + u * along + v * across + u * v * twist;
            const double weight = dot(cross(along + v * twist, across + u * twist), normal);
            const double distance = norm(p);
            if (distance == 0) continue;
            const double argument = distance + std::abs(p.z);
            sum.value += weight * std::log(argument);
            sum.gradient -= weight / (distance * argument) * Vec3{p.x, p.y, 0};
        }
    }
    return sum;
}

Jet logarithm_by_halving(const Corners& c, const Vec3& normal, int halvings_left) {
    constexpr double largest_side = 0.53;  // of the distance
    const double reach = square(largest_side) * dot(c[0] + c[1] + c[2] + c[3], c[0] + c[1] + c[2] + c[3]) / 16;
    const auto length = [&](int i, int j) { return dot(c[i] - c[j], c[i] - c[j]); };
    const double along = std::max(length(0, 1), length(3, 2));
    const double across = std::max(length(1, 2), length(0, 3));
    if (halvings_left == 0 || std::max(along, across) < reach) return logarithm_by_gauss(c, normal);
    const int first = along >= across ? 0 : 1;
    const auto corner = [&](int i) { return c[(first + i) % 4]; };
    const Vec3 near_cut = (corner(0) + corner(1)) / 2;
    const Vec3 far_cut = (corner(2) + corner(3)) / 2;
    return logarithm_by_halving({corner(0), near_cut, far_cut, corner(3)}, normal, halvings_left - 1) +
           logarithm_by_halving({near_cut, corner(1), corner(2), far_cut}, normal, halvings_left - 1);
}

}  // namespace

// Newman (1986), J. Eng. Math. 20, doi:10.1007/BF00042771: a logarithm for each edge, and the solid angle.
Jet rankine_integral(const mesh::Panel& panel, const Vec3& point) {
    Corners to;
    std::array<double, 4> distance{};
    for (int i = 0; i < 4; ++i) {
        to[i] = panel.corners[i] - point;
        distance[i] = norm(to[i]);
    }
    Jet result;
    for (int i = 0; i < 4; ++i) {
        const int j = (i + 1) % 4;
        const Vec3 edge = to[j] - to[i];
        const double length = norm(edge);
        if (length <= 1e-12 * panel.radius) continue;
        const Vec3 outward = cross(edge, panel.normal) / length;
        const double slack = std::max(distance[i] + distance[j] - length, 1e-15 * length);
        const double line_integral = std::log1p(2 * length / slack);
        result.value += dot(to[i], outward) * line_integral;
        result.gradient -= line_integral * outward;
    }
    const double height = dot(point - panel.centroid, panel.normal);
    if (std::abs(height) > 1e-9 * panel.radius) {
        const double angle = std::copysign(solid_angle(to, distance), height);
        result.value -= height * angle;
        result.gradient -= angle * panel.normal;
    }
    return result;
}

Jet logarithm_integral(const mesh::Panel& panel, const Vec3& point) {
    constexpr int most_halvings = 12;
    Corners corners = panel.corners;
    for (Vec3& corner : corners) corner -= Vec3{point.x, point.y, -point.z};
    return logarithm_by_halving(corners, panel.normal, most_halvings);
}

}  // namespace havelock::green
