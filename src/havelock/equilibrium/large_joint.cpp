#include "havelock/equilibrium/large_joint.hpp"

#include "havelock/body/stiff_springs.hpp"
#include "havelock/mesh/geometry.hpp"

namespace havelock::equilibrium {

LargeJoint::LargeJoint(const dynamics::Link& link, std::span<const Pose> given, double mass)
    : link_(link), given_(poses_in(given)) {
    if (link_.sprung.empty()) return;
    const double inertia = mass * (link_.sprung.front().turns() ? square(link_.size) : 1);
    is_stiff_ = link_.joint.stiffness > body::as_good_as_rigid * inertia;
}

std::array<Pose, 2> LargeJoint::poses_in(std::span<const Pose> all) const {
    return {all[link_.first], link_.second == dynamics::ground ? Pose{} : all[link_.second]};
}

// The joint's directions turn with its second body, and its position moves with the first.
LargeJoint::Strain LargeJoint::strain(const dynamics::Freedom& freedom, bool is_locked,
                                      const std::array<Pose, 2>& poses) const {
    const Joint& joint = link_.joint;
    const auto carried = [&](int side, const Vec3& point) {
        return poses[side].placed(given_[side].point_in_body(point));
    };
    const auto turned = [&](int side, const Vec3& way) {
        return poses[side].turned(given_[side].direction_in_body(way));
    };
    const Vec3 place = carried(0, joint.position);
    const Vec3 gap = place - carried(1, joint.to.value_or(joint.position));
    Vec3 force = turned(1, freedom.load.force);
    const Vec3 moment = turned(1, freedom.load.moment);
    Strain result{dot(force, gap)};
    if (joint.to) {
        force = mesh::unit(gap);
        result.value = norm(gap) - norm(joint.position - *joint.to);
    } else if (freedom.turns() && is_locked && joint.type == JointType::hinge) {
        result.value = dot(moment, cross(turned(1, *link_.axis), turned(0, *link_.axis)));
    } else if (freedom.turns()) {
        const auto turn = [&](int side) { return Eigen::Matrix3d(poses[side].axes * given_[side].axes.transpose()); };
        result.value = dot(moment, rotation_vector(turn(0) * turn(1).transpose()));
    }
    for (int side = 0; side < 2; ++side) {
        const Vec3 whole = moment + cross(place - poses[side].center, force);
        for (int axis = 0; axis < 3; ++axis) {
            result.slopes[6 * side + axis] = side == 0 ? force[axis] : -force[axis];
            result.slopes[6 * side + 3 + axis] = side == 0 ? whole[axis] : -whole[axis];
        }
    }
    return result;
}

std::vector<LargeJoint::Strain> LargeJoint::locks(const std::array<Pose, 2>& poses) const {
    std::vector<Strain> all;
    const auto add = [&](const dynamics::Freedom& freedom, bool is_locked) {
        Strain& lock = all.emplace_back(strain(freedom, is_locked, poses));
        if (!freedom.turns()) return;
        lock.value *= link_.size;
        for (double& slope : lock.slopes) slope *= link_.size;
    };
    for (const dynamics::Freedom& freedom : link_.locked) add(freedom, true);
    for (const dynamics::Freedom& freedom : link_.sprung) {
        if (is_stiff_) add(freedom, false);
    }
    return all;
}

std::array<double, 12> LargeJoint::forces(const std::array<Pose, 2>& poses, std::span<const double> multipliers) const {
    std::array<double, 12> sum{};
    const auto add = [&](double amount, const Strain& along) {
        for (int i = 0; i < 12; ++i) sum[i] += amount * along.slopes[i];
    };
    for (const dynamics::Freedom& freedom : link_.sprung) {
        const Strain spring = strain(freedom, false, poses);
        if (!is_stiff_) add(-link_.joint.tension.value_or(0) - link_.joint.stiffness * spring.value, spring);
    }
    if (multipliers.empty()) return sum;
    const std::vector<Strain> all = locks(poses);
    for (std::size_t r = 0; r < all.size(); ++r) add(multipliers[r], all[r]);
    return sum;
}

Joint LargeJoint::placed(const std::array<Pose, 2>& poses) const {
    Joint joint = link_.joint;
    joint.position = poses[0].placed(given_[0].point_in_body(joint.position));
    if (joint.to) joint.to = poses[1].placed(given_[1].point_in_body(*joint.to));
    if (joint.axis) joint.axis = poses[1].turned(given_[1].direction_in_body(*joint.axis));
    if (joint.type != JointType::spring) return joint;
    const double stretch = strain(link_.sprung.front(), false, poses).value;
    joint.tension = is_stiff_ ? std::nullopt : std::optional(joint.tension.value_or(0) + joint.stiffness * stretch);
    return joint;
}

}  // namespace havelock::equilibrium
