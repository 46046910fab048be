#include "havelock/body/statics.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <numeric>

#include "havelock/body/coordinates.hpp"

namespace havelock::body {

double StaticShape::work_of(std::span<const double> force) const {
    return std::inner_product(motion.begin(), motion.end(), force.begin(), 0.0);
}

std::vector<StaticShape> static_shapes(const MotionSystem& system) {
    const Coordinates coordinates(system);
    std::vector<StaticShape> shapes(coordinates.size());
    if (shapes.empty()) return shapes;
    const Eigen::LLT<Eigen::MatrixXd> mass(coordinates.matrix(view_of(system.mass)));
    const Eigen::MatrixXd inverse = mass.matrixL().solve(Eigen::MatrixXd::Identity(mass.rows(), mass.cols()));
    const Eigen::MatrixXd stiffness = inverse * coordinates.matrix(view_of(system.stiffness)) * inverse.transpose();
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> problem(
        Eigen::MatrixXd((stiffness + stiffness.transpose()) / 2));
    const Eigen::MatrixXd motions = coordinates.motions(inverse.transpose() * problem.eigenvectors());
    for (int n = 0; n < motions.cols(); ++n) {
        shapes[n] = {problem.eigenvalues()[n], {motions.col(n).begin(), motions.col(n).end()}};
    }
    return shapes;
}

}  // namespace havelock::body
