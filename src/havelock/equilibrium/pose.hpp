#pragma once

#include <Eigen/Core>
#include <array>

#include "havelock/model/case.hpp"

namespace havelock::equilibrium {

/// Where a body is, at any angle. The default is the ground's.
struct Pose {
    Vec3 center{};                                       ///< Its reference point, in global coordinates.
    Vec3 reference{};                                    ///< The same in body coordinates.
    Eigen::Matrix3d axes = Eigen::Matrix3d::Identity();  ///< Takes a direction from the body's axes to the global ones.

    Vec3 turned(const Vec3& direction) const;
    Vec3 placed(const Vec3& point) const { return center + turned(point - reference); }
    Vec3 direction_in_body(const Vec3& direction) const;
    Vec3 point_in_body(const Vec3& point) const { return reference + direction_in_body(point - center); }

    /// After three translations, and a turn by a rotation vector, along the global axes.
    Pose moved(const double* motion) const;
    /// Between its z axis and the vertical (rad).
    double tilt() const;
};

Pose pose_of(const Body& body);

/// The rotation R_z R_y R_x by `angles` about x, y and z, and its inverse.
Eigen::Matrix3d rotation_of(const Vec3& angles);
Vec3 angles_of(const Eigen::Matrix3d& rotation);

/// Along the axis of a rotation, and as long as its angle.
Vec3 rotation_vector(const Eigen::Matrix3d& rotation);

/// As `BodyResults::offset`.
std::array<double, 6> offset_between(const Pose& given, const Pose& now);

}  // namespace havelock::equilibrium
