#include "havelock/equilibrium/righting.hpp"

#include <algorithm>

#include "havelock/equilibrium/statics.hpp"

namespace havelock::equilibrium {
namespace {

constexpr int heel_step = 5;  // degrees
constexpr int largest_heel = 90;

class Inclining {
public:
    Inclining(const WholeHull& hull, const Vec3& center_of_gravity, const Pose& rest)
        : hull_(hull), pose_{{0, 0, rest.placed(center_of_gravity).z}, center_of_gravity} {
        angles_ = angles_of(rest.axes);
        angles_.z = 0;
        pose_.axes = rotation_of(angles_);
        wet_ = hull.immersed(pose_);
        volume_ = wet_.volume;
        trimming_lever_ = wet_.center_of_buoyancy.x;
    }

    /// The centre of gravity stays over the origin. Nothing if no trim balances it.
    std::optional<double> lever_at(double heel) {
        angles_.x = heel;
        for (int iteration = 0; iteration < 40; ++iteration) {
            pose_.axes = rotation_of(angles_);
            keep_volume();
            const double excess = wet_.center_of_buoyancy.x - trimming_lever_;
            const double height = wet_.waterplane_xx / volume_ + wet_.center_of_buoyancy.z - pose_.center.z;
            if (std::abs(excess) < 1e-5 * hull_.size()) return -wet_.center_of_buoyancy.y;
            angles_.y -= std::clamp(excess / height, -0.05, 0.05);
        }
        return {};
    }

    bool floods() const { return hull_.floods(pose_); }

private:
    /// Newton's method, within the heights at which the hull is dry and wholly under water.
    void keep_volume() {
        const auto [keel, top] = hull_.heights(pose_);
        double low = pose_.center.z - top, high = pose_.center.z - keel;
        for (int iteration = 0; iteration < 60; ++iteration) {
            wet_ = hull_.immersed(pose_);
            const double excess = wet_.volume - volume_;
            if (std::abs(excess) < 1e-8 * volume_) return;
            (excess > 0 ? low : high) = pose_.center.z;
            const double next = pose_.center.z + excess / wet_.waterplane_area;
            pose_.center.z = next > low && next < high ? next : (low + high) / 2;
        }
    }

    const WholeHull& hull_;
    Pose pose_;
    Vec3 angles_;
    mesh::Hydrostatics wet_;
    double volume_ = 0;
    double trimming_lever_ = 0;  ///< What lines and loads leave at rest.
};

}  // namespace

RightingCurve righting_curve(const Body& given, const Body& rested) {
    RightingCurve curve;
    const std::optional<Vec3> center_of_gravity = center_of_gravity_of(given);
    if (!center_of_gravity) return curve;
    const WholeHull hull(given);
    for (const int side : {-1, 1}) {
        Inclining inclining(hull, *center_of_gravity, pose_of(rested));
        for (int heel = side < 0 ? 0 : heel_step; heel <= largest_heel; heel += heel_step) {
            const std::optional<double> lever = inclining.lever_at(radians(side * heel));
            curve.floods = curve.floods || inclining.floods();
            if (!lever || inclining.floods()) break;
            curve.heel.push_back(side * heel);
            curve.lever.push_back(*lever);
        }
        if (side > 0) break;
        std::ranges::reverse(curve.heel);
        std::ranges::reverse(curve.lever);
    }
    return curve;
}

}  // namespace havelock::equilibrium
