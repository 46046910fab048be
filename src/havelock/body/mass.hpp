#pragma once

#include "havelock/core/array.hpp"
#include "havelock/core/vec3.hpp"

namespace havelock::body {

Matrix3 principal_inertia(double mass, const Vec3& radii_of_gyration);

/// `center` is the centre of gravity seen from the reference point, and `inertia` the tensor about that centre.
Matrix6 rigid_body_mass(double mass, const Vec3& center, const Matrix3& inertia);

/// What a weight (N) that acts at `center`, seen from the reference point, adds to the restoring matrix.
Matrix6 weight_stiffness(double weight, const Vec3& center);

/// A matrix in the axes of a body that is turned by `yaw` (rad), taken to the global axes.
Matrix6 turned(const Matrix6& given, double yaw);

/// Adds the matrix of one body, whose modes start at `first`, to that of all.
void add_block(Array<double, 2>& matrix, int first, const Matrix6& block);

}  // namespace havelock::body
