#include "havelock/body/mass.hpp"

namespace havelock::body {

Matrix3 principal_inertia(double mass, const Vec3& radii_of_gyration) {
    Matrix3 inertia{};
    for (int i = 0; i < 3; ++i) inertia[i][i] = mass * (radii_of_gyration[i] * radii_of_gyration[i]);
    return inertia;
}

Matrix6 rigid_body_mass(double mass, const Vec3& center, const Matrix3& inertia) {
    Matrix6 matrix{};
    for (int j = 0; j < 3; ++j) {
        Vec3 axis;
        axis[j] = 1;
        const Vec3 momentum = mass * cross(axis, center);
        const Vec3 moment_of_momentum = cross(center, momentum);
        matrix[j][j] = mass;
        for (int i = 0; i < 3; ++i) {
            matrix[i][3 + j] = matrix[3 + j][i] = momentum[i];
            matrix[3 + i][3 + j] = inertia[i][j] + moment_of_momentum[i];
        }
    }
    return matrix;
}

Matrix6 weight_stiffness(double weight, const Vec3& center) {
    Matrix6 matrix{};
    matrix[3][3] = matrix[4][4] = -weight * center.z;
    matrix[3][5] = weight * center.x;
    matrix[4][5] = weight * center.y;
    return matrix;
}

// R M Rᵀ, where R turns each group of three components about z.
Matrix6 turned(const Matrix6& given, double yaw) {
    Matrix6 matrix = given;
    const double c = std::cos(yaw);
    const double s = std::sin(yaw);
    const auto turn = [&](double& x, double& y) {
        const double turned_x = c * x - s * y;
        y = s * x + c * y;
        x = turned_x;
    };
    for (const int first : {0, 3}) {
        for (int j = 0; j < 6; ++j) turn(matrix[first][j], matrix[first + 1][j]);
        for (int i = 0; i < 6; ++i) turn(matrix[i][first], matrix[i][first + 1]);
    }
    return matrix;
}

void add_block(Array<double, 2>& matrix, int first, const Matrix6& block) {
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) matrix(first + i, first + j) += block[i][j];
    }
}

}  // namespace havelock::body
