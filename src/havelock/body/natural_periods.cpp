#include "havelock/body/natural_periods.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>

namespace havelock::body {
namespace {

// rad/s. A slower resonance cannot be told from the rounding in a restoring matrix that should be singular.
constexpr double slowest_resonance = 1e-3;
constexpr double fastest_resonance = 1e4;
/// Resonances whose ω² differ by less than this fraction count as one, of several shapes.
constexpr double coincidence = 4e-3;

using Eigenproblem = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

/// C − ω²(M + A(ω)) over the free modes, scaled to unit inertia. At a resonance, an eigenvalue falls through zero.
/// Unlike the generalised eigenproblem, this needs neither C nor M + A to be definite.
class DynamicStiffness {
public:
    DynamicStiffness(const MotionSystem& system, std::span<const AddedMassSample> samples)
        : system_(system), samples_(samples), modes_(system.mass.extent(0)) {
        for (const int i : system.free_modes) {
            const double inertia = system.mass(i, i) + std::abs(samples.front().added_mass[i * modes_ + i]);
            scale_.push_back(inertia > 0 ? 1 / std::sqrt(inertia) : 0);
        }
    }

    Eigen::MatrixXd at(double omega) const {
        const auto next = std::ranges::lower_bound(samples_, omega, {}, &AddedMassSample::omega);
        const AddedMassSample& above = next == samples_.end() ? samples_.back() : *next;
        const AddedMassSample& below = next == samples_.begin() ? above : *(next - 1);
        const double t = &above == &below ? 0 : (omega - below.omega) / (above.omega - below.omega);
        const auto entry = [&](int i, int j) {
            const double added = std::lerp(below.added_mass[i * modes_ + j], above.added_mass[i * modes_ + j], t);
            return system_.stiffness(i, j) - square(omega) * (system_.mass(i, j) + added);
        };
        const std::vector<int>& free = system_.free_modes;
        Eigen::MatrixXd matrix(free.size(), free.size());
        for (std::size_t a = 0; a < free.size(); ++a) {
            for (std::size_t b = 0; b <= a; ++b) {
                const double mean = (entry(free[a], free[b]) + entry(free[b], free[a])) / 2;
                matrix(a, b) = matrix(b, a) = scale_[a] * scale_[b] * mean;
            }
        }
        return matrix;
    }

    Eigen::VectorXd eigenvalues(double omega) const {
        return Eigenproblem(at(omega), Eigen::EigenvaluesOnly).eigenvalues();
    }

private:
    const MotionSystem& system_;
    std::span<const AddedMassSample> samples_;
    int modes_;
    std::vector<double> scale_;
};

/// Resonances that coincide, as roll and pitch of a round hull do, mix their shapes at random. So they pool their
/// energies, and each takes a mode that is still free.
int dominant_mode(const MotionSystem& system, const DynamicStiffness& stiffness, double omega, int branch,
                  const std::vector<Resonance>& found) {
    const Eigenproblem problem(stiffness.at(omega));
    const Eigen::MatrixXd restoring = stiffness.at(0);
    Eigen::VectorXd energy = Eigen::VectorXd::Zero(restoring.rows());
    for (int n = 0; n < restoring.rows(); ++n) {
        const Eigen::VectorXd shape = problem.eigenvectors().col(n);
        const Eigen::VectorXd stored = shape.cwiseProduct(restoring * shape);
        const bool coincides = n == branch || std::abs(problem.eigenvalues()(n)) < coincidence * stored.sum();
        if (coincides) energy += stored.cwiseAbs();
    }
    int best = system.free_modes.front();
    double most = -1;
    for (int a = 0; a < energy.size(); ++a) {
        const int mode = system.free_modes[a];
        const bool taken = std::ranges::any_of(found, [&](const Resonance& other) {
            return other.mode == mode && std::abs(other.omega - omega) < coincidence / 2 * omega;
        });
        if (taken || energy(a) <= most) continue;
        best = mode;
        most = energy(a);
    }
    return best;
}

std::vector<double> resonance_brackets(std::span<const AddedMassSample> samples) {
    std::vector<double> nodes;
    for (int n = 0; slowest_resonance * std::pow(4, n) < 4 * fastest_resonance; ++n) {
        nodes.push_back(slowest_resonance * std::pow(4, n));
    }
    for (const AddedMassSample& sample : samples) {
        if (sample.omega > slowest_resonance) nodes.push_back(sample.omega);
    }
    std::ranges::sort(nodes);
    return nodes;
}

}  // namespace

std::vector<Resonance> resonances(const MotionSystem& system, std::span<const AddedMassSample> samples) {
    std::vector<Resonance> found;
    if (system.free_modes.empty() || samples.empty()) return found;
    const DynamicStiffness stiffness(system, samples);
    const std::vector<double> nodes = resonance_brackets(samples);

    Eigen::VectorXd before = stiffness.eigenvalues(nodes.front());
    for (std::size_t n = 1; n < nodes.size(); ++n) {
        const Eigen::VectorXd after = stiffness.eigenvalues(nodes[n]);
        for (int branch = 0; branch < after.size(); ++branch) {
            if (!(before(branch) > 1e-3 * square(slowest_resonance) && after(branch) <= 0)) continue;
            std::uintmax_t iterations = 50;
            const auto [low, high] = boost::math::tools::toms748_solve(
                [&](double omega) { return stiffness.eigenvalues(omega)(branch); }, nodes[n - 1], nodes[n],
                before(branch), after(branch), boost::math::tools::eps_tolerance<double>(26), iterations);
            const double omega = (low + high) / 2;
            found.push_back({dominant_mode(system, stiffness, omega, branch, found), omega});
        }
        before = after;
    }
    std::ranges::stable_sort(found, {}, &Resonance::omega);
    return found;
}

}  // namespace havelock::body
