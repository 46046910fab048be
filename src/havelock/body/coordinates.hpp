#pragma once

#include <Eigen/Core>

#include "havelock/body/motion.hpp"

namespace havelock::body {

using RowMajorView = Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

inline RowMajorView view_of(const Array<double, 2>& matrix) {
    return {matrix.data(), matrix.extent(0), matrix.extent(1)};
}

Array<double, 2> array_of(const Eigen::MatrixXd& matrix);

/// The independent motions q of a system, with ξ = N q: its basis, or else its free modes.
class Coordinates {
public:
    /// `system` must outlive this.
    explicit Coordinates(const MotionSystem& system) : system_(system) {}

    int size() const { return system_.basis ? system_.basis->extent(0) : static_cast<int>(system_.free_modes.size()); }
    int modes() const { return system_.mass.extent(0); }

    /// Nᵀ F, for a column of each load case.
    Eigen::MatrixXd forces(const Eigen::MatrixXd& on_modes) const;
    /// Nᵀ A N.
    Eigen::MatrixXd matrix(const Eigen::MatrixXd& over_modes) const;
    /// N q.
    Eigen::MatrixXd motions(const Eigen::MatrixXd& coordinates) const;
    /// A measure of the inertia in each coordinate: the diagonal of Nᵀ diag(M) N.
    Eigen::VectorXd rough_masses() const;

private:
    const MotionSystem& system_;
};

}  // namespace havelock::body
