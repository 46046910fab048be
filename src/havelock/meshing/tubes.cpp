#include "havelock/meshing/tubes.hpp"

#include <Eigen/Dense>
#include <algorithm>
#include <optional>

#include "havelock/meshing/borders.hpp"

namespace havelock::meshing {
namespace {

// In radii of the tube.
constexpr double shortest_clear_length = 4;
constexpr double room_beside_joint = 0.8;
constexpr double most_slant_of_an_end = 0.7;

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
    if (!(modes.eigenvalues()[0] < 0.01 && modes.eigenvalues()[1] > 0.25)) return std::nullopt;
    const auto axis = modes.eigenvectors().col(0);
    return Tube{{axis[0], axis[1], axis[2]}, 1 / median(curvatures)};
}

/// The distances along the axis at which to cut.
std::vector<double> cuts_of(const Tube& tube, const Portion& portion, const Borders& borders, const Region& region) {
    std::vector<std::pair<double, double>> joints;
    for (const Chain& loop : region.loops) {
        for (const Directed& use : loop) {
            const Path path = path_of(portion, borders.curves[use.item]);
            if (std::abs(dot(path.at(1) - path.at(0), tube.axis)) > 0.999 * path.length()) continue;
            const auto [first, last] =
                std::ranges::minmax(path.points(), {}, [&](const Vec3& p) { return dot(p, tube.axis); });
            joints.emplace_back(dot(first, tube.axis), dot(last, tube.axis));
        }
    }
    std::ranges::sort(joints);
    std::vector<std::pair<double, double>> merged;
    for (const auto& joint : joints) {
        if (merged.empty() || joint.first > merged.back().second + shortest_clear_length * tube.radius)
            merged.push_back(joint);
        merged.back().second = std::max(merged.back().second, joint.second);
    }
    std::vector<double> cuts;
    for (std::size_t i = 0; i < merged.size(); ++i) {
        const auto [from, to] = merged[i];
        const bool first = i == 0;
        const bool last = i + 1 == merged.size();
        if ((first || last) && to - from < most_slant_of_an_end * tube.radius) continue;
        if (!first) cuts.push_back(from - room_beside_joint * tube.radius);
        if (!last) cuts.push_back(to + room_beside_joint * tube.radius);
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
        for (const double distance : cuts_of(*tube, portion, borders, region))
            cuts.push_back({patch, {distance * tube->axis, tube->axis}});
    }
    for (const auto& cut : cuts) {
        portion = divided(portion, cut.second, snap, [&](int triangle) { return skin.patch(triangle) == cut.first; });
    }
    return portion;
}

}  // namespace havelock::meshing
