#include "havelock/mesh/hydrostatics.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::mesh {

namespace {

/// Surface integrals that the divergence theorem turns into moments of the volume and the waterplane.
struct Moments {
    Vec3 volumes;
    Vec3 first;  ///< ∫ (x z, y z, z²/2) nz dS
    double area = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;

    void add(const Vec3& p, const Vec3& vector_area) {
        const double down = -vector_area.z;
        volumes += Vec3{p.x * vector_area.x, p.y * vector_area.y, p.z * vector_area.z};
        first += p.z * vector_area.z * Vec3{p.x, p.y, p.z / 2};
        area += down;
        x += down * p.x;
        y += down * p.y;
        xx += down * p.x * p.x;
        xy += down * p.x * p.y;
        yy += down * p.y * p.y;
    }

    /// The rule of the edges' midpoints is exact for quadratics on a triangle.
    void add(const Panel& panel, const Vec3& origin) {
        for (int t = 1; t <= 2; ++t) {
            const Vec3 a = panel.corners[0] - origin;
            const Vec3 b = panel.corners[t] - origin;
            const Vec3 c = panel.corners[t + 1] - origin;
            const Vec3 weight = cross(b - a, c - a) / 6;
            for (const Vec3& sum : {a + b, b + c, c + a}) add(sum / 2, weight);
        }
    }
};

}  // namespace

double Hydrostatics::volume_mismatch() const {
    const auto [least, most] = std::ranges::minmax(volumes);
    return most == least ? 0 : (most - least) / std::max(std::abs(least), std::abs(most));
}

Hydrostatics hydrostatics(std::span<const Panel> wetted, std::span<const Panel> dry) {
    Hydrostatics result;
    // Measuring from the middle of the hull keeps the digits of a body that lies far from the origin.
    Vec3 origin;
    for (const Panel& panel : wetted) {
        result.wetted_area += panel.area;
        origin += panel.area * Vec3{panel.centroid.x, panel.centroid.y, 0};
    }
    if (!(result.wetted_area > 0)) return result;
    origin = origin / result.wetted_area;

    Moments sum;
    for (const Panel& panel : wetted) sum.add(panel, origin);
    for (const Panel& panel : dry) sum.add(panel, origin);

    result.volumes = {sum.volumes.x, sum.volumes.y, sum.volumes.z};
    auto sorted = result.volumes;
    std::ranges::sort(sorted);
    result.volume = sorted[1];
    result.center_of_buoyancy = sum.volumes.z != 0 ? origin + sum.first / sum.volumes.z : origin;
    result.center_of_flotation = {result.center_of_buoyancy.x, result.center_of_buoyancy.y, 0};
    if (sum.area > 1e-9 * result.wetted_area) {
        result.waterplane_area = sum.area;
        result.center_of_flotation = origin + Vec3{sum.x, sum.y, 0} / sum.area;
        result.waterplane_xx = sum.xx - sum.x * sum.x / sum.area;
        result.waterplane_xy = sum.xy - sum.x * sum.y / sum.area;
        result.waterplane_yy = sum.yy - sum.y * sum.y / sum.area;
    }
    return result;
}

Matrix6 buoyancy_stiffness(const Hydrostatics& hull, const Vec3& reference_point, const Water& water) {
    const Vec3 f = hull.center_of_flotation - reference_point;
    const Vec3 b = hull.center_of_buoyancy - reference_point;
    const double area = hull.waterplane_area;
    Matrix6 c{};
    c[2][2] = area;
    c[2][3] = c[3][2] = area * f.y;
    c[2][4] = c[4][2] = -area * f.x;
    c[3][3] = hull.waterplane_yy + area * square(f.y) + hull.volume * b.z;
    c[4][4] = hull.waterplane_xx + area * square(f.x) + hull.volume * b.z;
    c[3][4] = c[4][3] = -hull.waterplane_xy - area * f.x * f.y;
    c[3][5] = -hull.volume * b.x;
    c[4][5] = -hull.volume * b.y;
    for (auto& row : c) {
        for (double& value : row) value *= water.density * water.gravity;
    }
    return c;
}

}  // namespace havelock::mesh
