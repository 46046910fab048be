#include "havelock/body/natural_periods.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "havelock/body/coordinates.hpp"

namespace havelock::body {

namespace {

// rad/s. A slower resonance cannot be told from the rounding in a restoring matrix that should be singular.
constexpr double slowest_resonance = 1e-3;
constexpr double fastest_resonance = 1e4;

/// Resonances whose ω² differ by less than this fraction count as one, of several shapes.
constexpr double coincidence = 4e-3;

using Eigenproblem = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

Eigen::MatrixXd symmetric_part(const Eigen::MatrixXd& matrix) { return (matrix + matrix.transpose()) / 2; }

/// C − ω²(M + A(ω)) over the system's coordinates, scaled to unit inertia. At a resonance, an eigenvalue falls through
/// zero. Unlike the generalised eigenproblem, this needs neither C nor M + A to be definite.
class DynamicStiffness {
public:
    DynamicStiffness(const MotionSystem& system, std::span<const AddedMassSample> samples)
        : system_(system),
          coordinates_(system),
          samples_(samples),
          restoring_(symmetric_part(view_of(system.stiffness))) {
        scale_ = coordinates_.matrix(view_of(system.mass)).diagonal() +
                 coordinates_.matrix(added_mass(0)).diagonal().cwiseAbs();
        for (double& value : scale_) value = value > 0 ? 1 / std::sqrt(value) : 0;
        stiffness_ = reduced(restoring_);
    }

    Eigen::MatrixXd at(double omega) {
        const auto next = std::ranges::lower_bound(samples_, omega, {}, &AddedMassSample::omega);
        const int above = static_cast<int>(std::min(next, samples_.end() - 1) - samples_.begin());
        const int below = next == samples_.end() ? above : std::max(above - 1, 0);
        const double t =
            above == below ? 0 : (omega - samples_[below].omega) / (samples_[above].omega - samples_[below].omega);
        return stiffness_ - square(omega) * ((1 - t) * inertia(below) + t * inertia(above));
    }

    /// The potential energy, [mode][shape], that each mode holds in each of the shapes.
    Eigen::MatrixXd energies(const Eigen::MatrixXd& shapes) const {
        const Eigen::MatrixXd motions = coordinates_.motions(scale_.asDiagonal() * shapes);
        return motions.cwiseProduct(restoring_ * motions);
    }

private:
    RowMajorView added_mass(int sample) const {
        return {samples_[sample].added_mass.data(), coordinates_.modes(), coordinates_.modes()};
    }

    Eigen::MatrixXd reduced(const Eigen::MatrixXd& matrix) const {
        return scale_.asDiagonal() * coordinates_.matrix(matrix) * scale_.asDiagonal();
    }

    /// The search moves upwards, so two samples at a time are enough to keep.
    const Eigen::MatrixXd& inertia(int sample) {
        auto& [kept, matrix] = inertias_[sample % 2];
        if (kept != sample) matrix = reduced(symmetric_part(view_of(system_.mass) + added_mass(sample)));
        kept = sample;
        return matrix;
    }

    const MotionSystem& system_;
    Coordinates coordinates_;
    std::span<const AddedMassSample> samples_;
    Eigen::MatrixXd restoring_;
    Eigen::VectorXd scale_;
    Eigen::MatrixXd stiffness_;
    std::array<std::pair<int, Eigen::MatrixXd>, 2> inertias_{{{-1, {}}, {-1, {}}}};
};

/// Halves each interval in which eigenvalues change sign, and interpolates in the last. All roots in an interval share
/// its eigenproblems, whose number is therefore bounded by the range of the resonances and not by their count.
class ResonanceSearch {
public:
    ResonanceSearch(const MotionSystem& system, std::span<const AddedMassSample> samples)
        : system_(system),
          stiffness_(system, samples),
          narrow_(std::clamp(1e-9 * std::pow(Coordinates(system).size(), 3), 1e-4, 1e-2)) {}

    std::vector<Resonance> run(const std::vector<double>& nodes) {
        Spectrum low = spectrum(nodes.front());
        for (std::size_t n = 1; n < nodes.size(); ++n) {
            Spectrum high = spectrum(nodes[n]);
            std::vector<int> branches;
            for (int b = 0; b < high.values.size(); ++b) {
                if (low.values[b] > 1e-3 * square(slowest_resonance) && high.values[b] <= 0) branches.push_back(b);
            }
            search(low, high, branches);
            low = std::move(high);
        }
        std::ranges::stable_sort(found_, {}, &Resonance::omega);
        return std::move(found_);
    }

private:
    struct Spectrum {
        double omega;
        Eigen::VectorXd values;
    };

    Spectrum spectrum(double omega) {
        return {omega, Eigenproblem(stiffness_.at(omega), Eigen::EigenvaluesOnly).eigenvalues()};
    }

    void search(const Spectrum& low, const Spectrum& high, const std::vector<int>& branches) {
        if (branches.empty()) return;
        if (high.omega < (1 + narrow_) * low.omega) return add_roots(low, high, branches);
        const Spectrum middle = spectrum(std::sqrt(low.omega * high.omega));
        std::vector<int> before;
        std::vector<int> after;
        for (const int b : branches) (middle.values[b] <= 0 ? before : after).push_back(b);
        search(low, middle, before);
        search(middle, high, after);
    }

    // Resonances that coincide, as roll and pitch of a round hull do, mix their shapes at random. So they pool their
    // energies, and each takes a mode that is still free.
    void add_roots(const Spectrum& low, const Spectrum& high, const std::vector<int>& branches) {
        const Eigenproblem problem(stiffness_.at((low.omega + high.omega) / 2));
        const Eigen::MatrixXd energies = stiffness_.energies(problem.eigenvectors());
        const Eigen::VectorXd stored = energies.colwise().sum();
        for (const int branch : branches) {
            const double t = low.values[branch] / (low.values[branch] - high.values[branch]);
            const double omega = std::sqrt(std::lerp(square(low.omega), square(high.omega), t));
            Eigen::VectorXd energy = Eigen::VectorXd::Zero(energies.rows());
            for (int n = 0; n < stored.size(); ++n) {
                const double distance = std::abs(problem.eigenvalues()[n] - problem.eigenvalues()[branch]);
                if (n == branch || distance < coincidence * stored[n]) energy += energies.col(n).cwiseAbs();
            }
            const Eigen::VectorXd shares = energy / std::max(energy.sum(), 1e-300);
            for (const Resonance& other : found_) {
                if (std::abs(other.omega - omega) < coincidence / 2 * omega) energy[other.mode] = -1;
            }
            found_.push_back({std::ranges::max(system_.free_modes, {}, [&](int mode) { return energy[mode]; }),
                              omega,
                              {shares.begin(), shares.end()}});
        }
    }

    const MotionSystem& system_;
    DynamicStiffness stiffness_;
    double narrow_;  ///< The relative width at which halving stops. The error is about its square.
    std::vector<Resonance> found_;
};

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
    if (Coordinates(system).size() == 0 || samples.empty()) return {};
    return ResonanceSearch(system, samples).run(resonance_brackets(samples));
}

}  // namespace havelock::body
