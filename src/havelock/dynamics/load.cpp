#include "havelock/dynamics/load.hpp"

namespace havelock::dynamics {

Matrix3 inverse_of(const Matrix3& matrix) {
    const auto row = [&](int i) { return Vec3{matrix[i % 3][0], matrix[i % 3][1], matrix[i % 3][2]}; };
    Matrix3 inverse{};
    for (int j = 0; j < 3; ++j) {
        const Vec3 column = cross(row(j + 1), row(j + 2));
        for (int i = 0; i < 3; ++i) inverse[i][j] = column[i] / dot(row(j), column);
    }
    return inverse;
}

VectorTerms& VectorTerms::add(const Vec3& direction, const Terms& terms) {
    for (int axis = 0; axis < 3; ++axis) body::add_terms(axes[axis], direction[axis], terms);
    return *this;
}

VectorTerms& VectorTerms::operator+=(const VectorTerms& other) {
    for (int axis = 0; axis < 3; ++axis) body::add_terms(axes[axis], 1, other.axes[axis]);
    return *this;
}

VectorTerms operator*(double factor, const VectorTerms& vector) {
    VectorTerms product;
    for (int axis = 0; axis < 3; ++axis) body::add_terms(product.axes[axis], factor, vector.axes[axis]);
    return product;
}

VectorTerms operator+(VectorTerms a, const VectorTerms& b) { return a += b; }

VectorTerms operator-(VectorTerms a, const VectorTerms& b) { return a += -1.0 * b; }

Terms dot(const Vec3& a, const VectorTerms& b) {
    Terms sum;
    for (int axis = 0; axis < 3; ++axis) body::add_terms(sum, a[axis], b.axes[axis]);
    return sum;
}

VectorTerms cross(const Vec3& a, const VectorTerms& b) {
    VectorTerms product;
    for (int axis = 0; axis < 3; ++axis) product.add(cross(a, unit_vector(axis)), b.axes[axis]);
    return product;
}

VectorTerms cross(const VectorTerms& a, const Vec3& b) { return cross(-b, a); }

Load& Load::add(double factor, const Load& other) {
    for (int c = 0; c < 6; ++c) {
        steady[c] += factor * other.steady[c];
        body::add_terms((*this)[c], factor, other[c]);
    }
    return *this;
}

Load transferred(Load load, const Vec3& arm, const VectorTerms& shift) {
    load.steady.moment += cross(arm, load.steady.force);
    load.moment += cross(arm, load.force) + cross(shift, load.steady.force);
    return load;
}

}  // namespace havelock::dynamics
