#include "havelock/body/motion.hpp"

#include <Eigen/LU>

namespace havelock::body {

Array<Complex, 2> solve_motion(const MotionSystem& system, const Radiation& radiation,
                               std::span<const Complex> forces) {
    const int modes = system.mass.extent(0);
    const int cases = static_cast<int>(forces.size()) / modes;
    const int moving = static_cast<int>(system.free_modes.size());
    Array<Complex, 2> motion(cases, modes);
    if (moving == 0) return motion;

    const double omega = radiation.omega;
    Eigen::MatrixXcd impedance(moving, moving);
    for (int row = 0; row < moving; ++row) {
        for (int column = 0; column < moving; ++column) {
            const int i = system.free_modes[row];
            const int j = system.free_modes[column];
            const double inertia = system.mass(i, j) + radiation.added_mass[i * modes + j];
            const double damping = system.damping(i, j) + radiation.damping[i * modes + j];
            impedance(row, column) = Complex(system.stiffness(i, j) - square(omega) * inertia, -omega * damping);
        }
    }

    // Translations and rotations differ in size by the body's length squared; level them before judging the rank.
    Eigen::VectorXd scale(moving);
    for (int row = 0; row < moving; ++row) {
        const int i = system.free_modes[row];
        const double size = std::abs(impedance(row, row)) + square(omega) * std::abs(system.mass(i, i));
        scale(row) = size > 0 ? 1 / std::sqrt(size) : 0;
    }
    const Eigen::FullPivLU<Eigen::MatrixXcd> factors(scale.asDiagonal() * impedance * scale.asDiagonal());

    Eigen::VectorXcd force(moving);
    for (int n = 0; n < cases; ++n) {
        for (int row = 0; row < moving; ++row) force(row) = scale(row) * forces[n * modes + system.free_modes[row]];
        const Eigen::VectorXcd scaled = factors.solve(force);
        for (int row = 0; row < moving; ++row) motion(n, system.free_modes[row]) = scale(row) * scaled(row);
    }
    return motion;
}

}  // namespace havelock::body
