#include "havelock/interpolation/spread.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <vector>

#include "havelock/core/numbers.hpp"

namespace havelock::interpolation {
namespace {

/// Points that are thinner than this, beside their size, are flat but for the rounding of their coordinates.
constexpr double flatness = 1e-3;

/// The widest first.
std::array<Vec3, 3> principal_axes(std::span<const Vec3> points) {
    Vec3 center;
    for (const Vec3& point : points) center += point / static_cast<double>(points.size());
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    for (const Vec3& point : points) {
        const Eigen::Vector3d arm(point.x - center.x, point.y - center.y, point.z - center.z);
        moments += arm * arm.transpose();
    }
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    const Eigen::Matrix3d vectors = solver.computeDirect(moments).eigenvectors();
    const auto column = [&](int c) { return Vec3{vectors(0, c), vectors(1, c), vectors(2, c)}; };
    return {column(2), column(1), column(0)};
}

/// Whether each point follows the last along `axis`, as on the neutral axis of a hull whose depth varies.
bool are_in_single_file(std::span<const Vec3> points, const Vec3& axis) {
    std::vector<Vec3> sorted(points.begin(), points.end());
    std::ranges::sort(sorted, {}, [&](const Vec3& point) { return dot(point, axis); });
    const auto is_sideways = [&](const Vec3& a, const Vec3& b) { return dot(b - a, axis) < 0.7 * norm(b - a); };
    return std::ranges::adjacent_find(sorted, is_sideways) == sorted.end();
}

}  // namespace

double Spread::size() const { return std::max({reach[0].length(), reach[1].length(), reach[2].length()}); }

Interval reach_along(const Vec3& axis, std::span<const Vec3> points) {
    Interval reach{infinity, -infinity};
    for (const Vec3& point : points) {
        reach = {std::min(reach.low, dot(point, axis)), std::max(reach.high, dot(point, axis))};
    }
    return reach;
}

Spread spread_of(std::span<const Vec3> points) {
    const auto along = [&](int dimensions, const std::array<Vec3, 3>& axes) {
        Spread spread{dimensions, axes};
        for (int a = 0; a < 3; ++a) spread.reach[a] = reach_along(axes[a], points);
        return spread;
    };
    Spread spread = along(1, principal_axes(points));
    const double width = std::max(spread.reach[1].length(), spread.reach[2].length()) / spread.size();
    if (width < flatness || (width < 0.1 && are_in_single_file(points, spread.axes[0]))) return spread;
    spread.dimensions = 2;
    if (spread.reach[2].length() < flatness * spread.size()) return spread;
    return along(3, {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}});
}

}  // namespace havelock::interpolation
