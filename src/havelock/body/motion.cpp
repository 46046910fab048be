#include "havelock/body/motion.hpp"

#include <Eigen/LU>

#include "havelock/body/coordinates.hpp"
#include "havelock/body/take_offs.hpp"

namespace havelock::body {

namespace {

/// A complex matrix as two real ones, since the basis that it meets is real.
struct SplitMatrix {
    Eigen::MatrixXd re;
    Eigen::MatrixXd im;

    Eigen::MatrixXcd joined() const {
        Eigen::MatrixXcd whole(re.rows(), re.cols());
        whole.real() = re;
        whole.imag() = im;
        return whole;
    }
};

SplitMatrix impedance_of(const MotionSystem& system, const Radiation& radiation) {
    const int modes = system.mass.extent(0);
    const RowMajorView added_mass(radiation.added_mass.data(), modes, modes);
    const RowMajorView damping(radiation.damping.data(), modes, modes);
    return {view_of(system.stiffness) - square(radiation.omega) * (view_of(system.mass) + added_mass),
            -radiation.omega * (view_of(system.damping) + damping)};
}

/// Partial pivoting, for a levelled matrix that is far from singular; else nothing.
template <class Matrix>
std::optional<Matrix> solve_regular(const Matrix& matrix, const Matrix& columns) {
    const Eigen::PartialPivLU<Matrix> factors(matrix);
    const Eigen::VectorXd pivots = factors.matrixLU().diagonal().cwiseAbs2();
    if (!(pivots.minCoeff() > square(1e-11) * pivots.maxCoeff()) || !pivots.allFinite()) return std::nullopt;
    return factors.solve(columns);
}

/// Only full pivoting tells the rank, but it is slow. A sea solves a small system many thousand times, and then the
/// moduli of a complex one cost more than a real one of twice the size.
SplitMatrix solve_level(const SplitMatrix& matrix, const SplitMatrix& columns) {
    constexpr int small = 16;
    const Eigen::Index n = matrix.re.rows();
    std::optional<Eigen::MatrixXcd> solution;
    if (n <= small) {
        Eigen::MatrixXd real(2 * n, 2 * n);
        real << matrix.re, -matrix.im, matrix.im, matrix.re;
        Eigen::MatrixXd stacked(2 * n, columns.re.cols());
        stacked << columns.re, columns.im;
        if (const auto parts = solve_regular(real, stacked)) return {parts->topRows(n), parts->bottomRows(n)};
    } else {
        solution = solve_regular(matrix.joined(), columns.joined());
    }
    if (!solution) solution = Eigen::FullPivLU<Eigen::MatrixXcd>(matrix.joined()).solve(columns.joined());
    return {solution->real(), solution->imag()};
}

/// The motions, [mode][column], under each column of `forces`.
Eigen::MatrixXcd respond(const MotionSystem& system, double omega, const SplitMatrix& impedance,
                         const Eigen::MatrixXcd& forces) {
    const Coordinates coordinates(system);
    if (coordinates.size() == 0) return Eigen::MatrixXcd::Zero(forces.rows(), forces.cols());
    SplitMatrix matrix{coordinates.matrix(impedance.re), coordinates.matrix(impedance.im)};
    // Translations and rotations differ in size by the body's length squared; level them before judging the rank.
    Eigen::VectorXd scale = (matrix.re.diagonal().cwiseAbs2() + matrix.im.diagonal().cwiseAbs2()).cwiseSqrt() +
                            square(omega) * coordinates.rough_masses();
    for (double& value : scale) value = value > 0 ? 1 / std::sqrt(value) : 0;
    for (Eigen::MatrixXd* part : {&matrix.re, &matrix.im}) *part = scale.asDiagonal() * *part * scale.asDiagonal();
    const SplitMatrix solution = solve_level(matrix, {scale.asDiagonal() * coordinates.forces(forces.real()),
                                                      scale.asDiagonal() * coordinates.forces(forces.imag())});
    return SplitMatrix{coordinates.motions(scale.asDiagonal() * solution.re),
                       coordinates.motions(scale.asDiagonal() * solution.im)}
        .joined();
}

Array<Complex, 2> rows_of_columns(const Eigen::MatrixXcd& columns, int count) {
    Array<Complex, 2> rows(count, columns.rows());
    std::copy_n(columns.data(), rows.size(), rows.data());
    return rows;
}

/// `forces` and `motions` have a column for each load case, and then one for a unit force in each take-off. The forces
/// of the dampers that are tuned, and their effect, are added to the load cases.
void tune_take_offs(const MotionSystem& system, double omega, const MotionRequest& request, Eigen::MatrixXcd& forces,
                    Eigen::MatrixXcd& motions, Motions& result) {
    const int count = static_cast<int>(system.take_offs.size());
    Eigen::MatrixXcd strokes(count, motions.cols());
    for (int c = 0; c < motions.cols(); ++c) {
        for (int k = 0; k < count; ++k) strokes(k, c) = value_of(system.take_offs[k].motion, &motions(0, c));
    }
    const int cases = result.damping.extent(0);
    for (int c = 0; c < cases; ++c) {
        TakeOffTuner tuner(system.take_offs, omega, strokes.rightCols(count), strokes.col(c));
        if (request.tuned) tuner.tune();
        for (int k = 0; k < count; ++k) {
            const bool optimal = system.take_offs[k].optimal;
            result.damping(c, k) = tuner.damping(k);
            if (request.best_damping) result.best_damping(c, k) = optimal ? tuner.damping(k) : tuner.matched_damping(k);
            if (!optimal) continue;
            forces.col(c) += tuner.added_force(k) * forces.col(cases + k);
            motions.col(c) += tuner.added_force(k) * motions.col(cases + k);
        }
    }
}

}  // namespace

Motions solve_motions(const MotionSystem& system, const Radiation& radiation, std::span<const Complex> forces,
                      const MotionRequest& request) {
    const int modes = system.mass.extent(0);
    const int cases = static_cast<int>(forces.size()) / modes;
    const int take_offs = static_cast<int>(system.take_offs.size());
    const bool tunes = request.tuned && std::ranges::any_of(system.take_offs, &TakeOff::optimal);
    const int probes = (tunes || request.best_damping) && radiation.omega > 0 ? take_offs : 0;

    Motions result;
    result.damping = Array<double, 2>(cases, take_offs);
    if (request.best_damping) result.best_damping = result.damping;
    Eigen::MatrixXcd loads = Eigen::MatrixXcd::Zero(modes, cases + probes);
    std::ranges::copy(forces, loads.data());
    for (int k = 0; k < take_offs; ++k) {
        for (int c = 0; c < cases; ++c) result.damping(c, k) = system.take_offs[k].damping;
        if (probes == 0) continue;
        for (const auto& [mode, factor] : system.take_offs[k].motion) loads(mode, cases + k) = factor;
    }

    const SplitMatrix impedance = impedance_of(system, radiation);
    Eigen::MatrixXcd motions = respond(system, radiation.omega, impedance, loads);
    if (probes > 0) tune_take_offs(system, radiation.omega, request, loads, motions, result);
    result.motion = rows_of_columns(motions, cases);
    if (request.reactions) {
        result.reaction = rows_of_columns(impedance.joined() * motions.leftCols(cases) - loads.leftCols(cases), cases);
    }
    return result;
}

}  // namespace havelock::body
