#include "havelock/body/coordinates.hpp"

namespace havelock::body {

Array<double, 2> array_of(const Eigen::MatrixXd& matrix) {
    Array<double, 2> array(matrix.rows(), matrix.cols());
    for (int i = 0; i < matrix.rows(); ++i) {
        for (int j = 0; j < matrix.cols(); ++j) array(i, j) = matrix(i, j);
    }
    return array;
}

Eigen::MatrixXd Coordinates::forces(const Eigen::MatrixXd& on_modes) const {
    if (system_.basis) return view_of(*system_.basis) * on_modes;
    Eigen::MatrixXd picked(size(), on_modes.cols());
    for (int c = 0; c < picked.cols(); ++c) {
        for (int a = 0; a < picked.rows(); ++a) picked(a, c) = on_modes(system_.free_modes[a], c);
    }
    return picked;
}

Eigen::MatrixXd Coordinates::matrix(const Eigen::MatrixXd& over_modes) const {
    if (!system_.basis && size() == modes()) return over_modes;
    return forces(forces(over_modes).transpose()).transpose();
}

Eigen::MatrixXd Coordinates::motions(const Eigen::MatrixXd& coordinates) const {
    if (system_.basis) return view_of(*system_.basis).transpose() * coordinates;
    Eigen::MatrixXd spread = Eigen::MatrixXd::Zero(modes(), coordinates.cols());
    for (int c = 0; c < coordinates.cols(); ++c) {
        for (int a = 0; a < coordinates.rows(); ++a) spread(system_.free_modes[a], c) = coordinates(a, c);
    }
    return spread;
}

Eigen::VectorXd Coordinates::rough_masses() const {
    const Eigen::VectorXd diagonal = view_of(system_.mass).diagonal().cwiseAbs();
    if (system_.basis) return view_of(*system_.basis).cwiseAbs2() * diagonal;
    return forces(diagonal);
}

}  // namespace havelock::body
