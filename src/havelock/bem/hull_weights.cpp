#include "havelock/bem/hull_weights.hpp"

#include <algorithm>

#include "havelock/core/error.hpp"

namespace havelock::bem {
namespace {

/// The least of three in a row, or zero if their signs differ, as they do at a jump or a lone kink.
double second_difference(const mesh::Panel& panel, const Vec3& step,
                         const std::function<Vec3(const Vec3&)>& displacement) {
    std::array<double, 5> f{};
    try {
        for (int n = 0; n < 5; ++n) f[n] = dot(displacement(panel.centroid + (n - 2) * step), panel.normal);
    } catch (const InputError&) {
        return 0;  // A shape need have no value beyond the hull.
    }
    const std::array differences{f[0] - 2 * f[1] + f[2], f[1] - 2 * f[2] + f[3], f[2] - 2 * f[3] + f[4]};
    if (std::ranges::all_of(differences, [](double value) { return value > 0; })) return std::ranges::min(differences);
    if (std::ranges::all_of(differences, [](double value) { return value < 0; })) return std::ranges::max(differences);
    return 0;
}

}  // namespace

std::vector<SurfacePoint> surface_points(const mesh::Polygon& polygon, const Vec3& normal) {
    Vec3 middle;
    for (const Vec3& corner : polygon) middle += corner / polygon.size();
    std::vector<SurfacePoint> points;
    points.reserve(3 * polygon.size());
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& a = polygon[i];
        const Vec3& b = polygon[(i + 1) % polygon.size()];
        const double area = dot(cross(a - middle, b - middle), normal) / 2;
        for (const Vec3& corner : {middle, a, b}) points.push_back({(middle + a + b) / 6 + corner / 2, area / 3});
    }
    return points;
}

void add_normal_displacement(HullWeights& weights, int number, const mesh::Panel& panel, const mesh::Polygon& part,
                             const std::function<Vec3(const Vec3&)>& displacement) {
    double mean = 0;
    Vec3 moment;
    for (const auto& [point, area] : surface_points(part, panel.normal)) {
        const double share = area / panel.area * dot(displacement(point), panel.normal);
        mean += share;
        moment += share * (point - panel.centroid);
    }
    weights.panels.push_back(number);
    weights.means.push_back(mean);
    weights.moments.push_back(moment);
    weights.values.push_back(mean);
}

// The potential is found at the centroids, so the velocity that goes with it is a value there too, and not a mean: with
// means, the two layers lose different amounts of a wavy shape. The mean less its curvature is that value for a smooth
// shape, and also serves a table whose kinks are as close as the panels.
void add_mode_shape(HullWeights& weights, int number, const mesh::Panel& panel,
                    const std::function<Vec3(const Vec3&)>& displacement) {
    const mesh::Polygon c = mesh::distinct_corners(panel.corners);
    add_normal_displacement(weights, number, panel, c, displacement);
    const auto along = [&](const Vec3& step) { return second_difference(panel, step, displacement); };
    weights.values.back() -=
        c.size() == 4 ? (along((c[1] + c[2] - c[0] - c[3]) / 2) + along((c[2] + c[3] - c[0] - c[1]) / 2)) / 24
                      : (along(c[1] - c[0]) + along(c[2] - c[1]) + along(c[0] - c[2])) / 72;
}

}  // namespace havelock::bem
