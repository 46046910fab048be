#include "havelock/meshing/tubes.hpp"

#include <Eigen/Dense>
#include <algorithm>
#include <optional>

#include "havelock/meshing/borders.hpp"

namespace havelock::meshing {
namespace {

constexpr double room_beside_joint = 0.8;     ///< In its own length, or in radii if that is less.
constexpr double most_slant_of_an_end = 0.7;  ///< In radii.

struct Tube {
    Vec3 axis;
    double radius = 0;
};

std::optional<Tube> as_tube(const Skin& skin, const Portion& portion, const Region& region) {
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    std::vector<double> curvatures;
    for (const int t : region.triangles) {
        const Vec3& n = skin.normal(portion.sources[t].triangle);
        const Eigen::Vector3d normal(n.x, n.y, n.z);
        spread += portion.area(t) * normal * normal.transpose();
        curvatures.push_back(skin.curvature(portion.sources[t].triangle));
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> modes(spread / spread.trace());
    if (!(modes.eigenvalues()[0] < 0.01 && modes.eigenvalues()[1] > 0.05)) return std::nullopt;
    const auto axis = modes.eigenvectors().col(0);
    return Tube{{axis[0], axis[1], axis[2]}, 1 / median(curvatures)};
}

/// A stretch of the axis over which the tube has an end, a hole or a notch.
struct Joint {
    double from = 0;
    double to = 0;
    bool steep = false;  ///< It has a curve that runs along the tube as much as across.

    double room(double radius) const {
        if (!steep && to - from < most_slant_of_an_end * radius) return 0;
        return room_beside_joint * std::min(radius, to - from);
    }
};

std::vector<Joint> joints_of(const Tube& tube, const Portion& portion, const Borders& borders, const Region& region) {
    std::vector<Joint> joints;
    const auto along = [&](const Vec3& point) { return dot(point, tube.axis); };
    for (const Chain& loop : region.loops) {
        for (const Directed& use : loop) {
            const Path path = path_of(portion, borders.curves[use.item]);
            if (std::abs(along(path.at(1) - path.at(0))) > 0.999 * path.length()) continue;
            const auto [first, last] = std::ranges::minmax(path.points(), {}, along);
            const double extent = along(last - first);
            joints.push_back({along(first), along(last), extent > 0.3 * norm(path.box().extent())});
        }
    }
    std::ranges::sort(joints, {}, &Joint::from);
    std::vector<Joint> merged;
    for (const Joint& joint : joints) {
        const auto is_clear_of = [&](const Joint& last) {
            return joint.from - last.to > last.room(tube.radius) + joint.room(tube.radius) + 1e-3 * tube.radius;
        };
        if (merged.empty() || is_clear_of(merged.back())) merged.push_back(joint);
        merged.back().to = std::max(merged.back().to, joint.to);
        merged.back().steep = merged.back().steep || joint.steep;
    }
    return merged;
}

/// The distances along the axis at which to cut.
std::vector<double> cuts_between(const std::vector<Joint>& joints, double radius) {
    std::vector<double> cuts;
    for (std::size_t i = 1; i < joints.size(); ++i) {
        const double before = joints[i - 1].room(radius);
        const double after = joints[i].room(radius);
        const double share = std::min(1.0, 0.5 * (joints[i].from - joints[i - 1].to) / (before + after));
        if (before > 0) cuts.push_back(joints[i - 1].to + share * before);
        if (after > 0) cuts.push_back(joints[i].from - share * after);
    }
    return cuts;
}

}  // namespace

Portion with_tubes_cut(const Skin& skin, Portion portion, double snap) {
    const Borders borders = find_borders(skin, portion);
    std::vector<std::pair<int, Plane>> cuts;
    for (const Region& region : borders.regions) {
        const std::optional<Tube> tube = as_tube(skin, portion, region);
        if (!tube) continue;
        const int patch = skin.patch(portion.sources[region.triangles[0]].triangle);
        for (const double distance : cuts_between(joints_of(*tube, portion, borders, region), tube->radius))
            cuts.push_back({patch, {distance * tube->axis, tube->axis}});
    }
    for (const auto& cut : cuts) {
        portion = divided(portion, cut.second, snap, [&](int triangle) { return skin.patch(triangle) == cut.first; });
    }
    return portion;
}

}  // namespace havelock::meshing
