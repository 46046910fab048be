#pragma once

#include <array>

#include "havelock/body/terms.hpp"
#include "havelock/core/vec3.hpp"

namespace havelock::dynamics {

using body::Terms;

inline Vec3 unit_vector(int axis) {
    Vec3 direction;
    direction[axis] = 1;
    return direction;
}

inline Vec3 times(const Matrix3& matrix, const Vec3& vector) {
    Vec3 product;
    for (int i = 0; i < 3; ++i) product[i] = dot(Vec3{matrix[i][0], matrix[i][1], matrix[i][2]}, vector);
    return product;
}

/// Of a matrix that is far from singular.
Matrix3 inverse_of(const Matrix3& matrix);

/// A vector whose components are linear functions of the motions, or of a whole state (see `StateLayout`).
struct VectorTerms {
    std::array<Terms, 3> axes{};

    /// Adds `direction` times the value of `terms`.
    VectorTerms& add(const Vec3& direction, const Terms& terms);
    VectorTerms& operator+=(const VectorTerms& other);
};

VectorTerms operator*(double factor, const VectorTerms& vector);
VectorTerms operator+(VectorTerms a, const VectorTerms& b);
VectorTerms operator-(VectorTerms a, const VectorTerms& b);
Terms dot(const Vec3& a, const VectorTerms& b);
VectorTerms cross(const Vec3& a, const VectorTerms& b);
VectorTerms cross(const VectorTerms& a, const Vec3& b);

/// A force and a moment, along the global axes.
struct Wrench {
    Vec3 force{};
    Vec3 moment{};

    /// The three forces, then the three moments.
    double operator[](int component) const { return component < 3 ? force[component] : moment[component - 3]; }
    double& operator[](int component) { return component < 3 ? force[component] : moment[component - 3]; }
    std::array<double, 6> components() const { return {force.x, force.y, force.z, moment.x, moment.y, moment.z}; }
};

/// A load in still water and its first-order change, along the global axes and about a point that may move.
struct Load {
    Wrench steady{};
    VectorTerms force{};
    VectorTerms moment{};

    const Terms& operator[](int component) const { return (component < 3 ? force : moment).axes[component % 3]; }
    Terms& operator[](int component) { return (component < 3 ? force : moment).axes[component % 3]; }
    Load& add(double factor, const Load& other);
};

/// The same load about another point, from which the old one is seen at `arm` + `shift`.
Load transferred(Load load, const Vec3& arm, const VectorTerms& shift);

}  // namespace havelock::dynamics
