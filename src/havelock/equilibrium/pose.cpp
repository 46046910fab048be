#include "havelock/equilibrium/pose.hpp"

#include <Eigen/Geometry>
#include <algorithm>

#include "havelock/model/placement.hpp"

namespace havelock::equilibrium {
namespace {

Eigen::Vector3d column_of(const Vec3& v) { return {v.x, v.y, v.z}; }
Vec3 vec3_of(const Eigen::Vector3d& v) { return {v.x(), v.y(), v.z()}; }

}  // namespace

Vec3 Pose::turned(const Vec3& direction) const { return vec3_of(axes * column_of(direction)); }

Vec3 Pose::direction_in_body(const Vec3& direction) const { return vec3_of(axes.transpose() * column_of(direction)); }

Pose Pose::moved(const double* motion) const {
    const Eigen::Vector3d turn(motion + 3);
    return {center + Vec3{motion[0], motion[1], motion[2]}, reference,
            Eigen::AngleAxisd(turn.norm(), turn.normalized()).toRotationMatrix() * axes};
}

double Pose::tilt() const { return std::atan2(std::hypot(axes(0, 2), axes(1, 2)), axes(2, 2)); }

Pose pose_of(const Body& body) {
    Pose pose{to_global(body, body.reference_point), body.reference_point};
    for (int axis = 0; axis < 3; ++axis)
        pose.axes.col(axis) = column_of(direction_to_global(body, vec3_of(Eigen::Vector3d::Unit(axis))));
    return pose;
}

Eigen::Matrix3d rotation_of(const Vec3& angles) {
    const auto about = [&](int axis) {
        return Eigen::AngleAxisd(angles[axis], Eigen::Vector3d::Unit(axis)).toRotationMatrix();
    };
    return about(2) * about(1) * about(0);
}

Vec3 angles_of(const Eigen::Matrix3d& rotation) {
    return {std::atan2(rotation(2, 1), rotation(2, 2)), -std::asin(std::clamp(rotation(2, 0), -1.0, 1.0)),
            std::atan2(rotation(1, 0), rotation(0, 0))};
}

Vec3 rotation_vector(const Eigen::Matrix3d& rotation) {
    const Eigen::AngleAxisd turn(rotation);
    return vec3_of(turn.angle() * turn.axis());
}

std::array<double, 6> offset_between(const Pose& given, const Pose& now) {
    const Vec3 shift = now.center - given.center;
    const Vec3 angles = angles_of(now.axes * given.axes.transpose());
    return {shift.x, shift.y, shift.z, angles.x, angles.y, angles.z};
}

}  // namespace havelock::equilibrium
