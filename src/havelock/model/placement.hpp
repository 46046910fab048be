#pragma once

#include "havelock/model/case.hpp"

/// From a body's own coordinates to global ones. Not for the vertices of its mesh, which have its heel and trim
/// already.
namespace havelock {

/// `direction` turned by `trim` about y and then by `heel` about x, in degrees.
Vec3 tilted(const Vec3& direction, double heel, double trim);

Vec3 direction_to_global(const Body& body, const Vec3& direction);
Vec3 direction_to_body(const Body& body, const Vec3& direction);
Vec3 to_global(const Body& body, const Vec3& point);
Matrix3 tensor_to_global(const Body& body, const Matrix3& tensor);

/// Global.
Vec3 place_of_load(const Body& body, const SteadyLoad& load);

}  // namespace havelock
