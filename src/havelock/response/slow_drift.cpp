#include "havelock/response/slow_drift.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/response/energy.hpp"

namespace havelock::response {
namespace {

/// Sums over the headings in each band of frequency, with the variance v as weight: Σ v, Σ v T and Σ v T Tᵀ.
struct DriftSums {
    std::vector<double> variance;
    Array<double, 2> force;
    Array<double, 3> products;
};

DriftSums drift_sums(const SeaModel& model, const std::vector<double>& edges, const Array<double, 2>& variance) {
    const int bands = variance.extent(0);
    const int n = model.modes();
    DriftSums sums{std::vector<double>(bands), Array<double, 2>(bands, n), Array<double, 3>(bands, n, n)};
    for (int band = 0; band < bands; ++band) {
        for (int h = 0; h < variance.extent(1); ++h) {
            const double weight = variance(band, h);
            if (weight == 0) continue;
            const std::vector<double> force = model.hydrodynamics().mean_drift((edges[band] + edges[band + 1]) / 2, h);
            sums.variance[band] += weight;
            for (int i = 0; i < n; ++i) {
                sums.force(band, i) += weight * force[i];
                for (int j = 0; j < n; ++j) sums.products(band, i, j) += weight * force[i] * force[j];
            }
        }
    }
    return sums;
}

/// Adds weight · Re(H S Hᴴ) at `omega` to the displacements' covariance, and ω² times it to the velocities'.
void add_slow_band(const Array<Complex, 2>& compliance, const DriftForces& forces, double omega, double weight,
                   SlowMotion& motion) {
    const int n = compliance.extent(0);
    const double place = omega / forces.omega[1];
    const int below = std::min(static_cast<int>(place), static_cast<int>(forces.omega.size()) - 2);
    Array<Complex, 2> driven(n, n);  // H S
    for (int a = 0; a < n; ++a) {
        for (int b = 0; b < n; ++b) {
            const double density =
                std::lerp(forces.spectrum(below, a, b), forces.spectrum(below + 1, a, b), place - below);
            for (int i = 0; i < n; ++i) driven(b, i) += compliance(a, i) * density;
        }
    }
    for (int b = 0; b < n; ++b) {
        for (int i = 0; i < n; ++i) {
            for (int j = 0; j < n; ++j) {
                const double part = weight * (driven(b, i).real() * compliance(b, j).real() +
                                              driven(b, i).imag() * compliance(b, j).imag());
                motion.displacement(i, j) += part;
                motion.velocity(i, j) += square(omega) * part;
            }
        }
    }
}

/// Empty if the stiffness of the free modes cannot balance the force.
std::vector<std::optional<double>> static_balance(const SeaModel& model, const body::MotionSystem& system,
                                                  const std::vector<double>& force) {
    const std::vector<Complex> load(force.begin(), force.end());
    const Array<Complex, 2> offset = model.hydrodynamics().motions(system, 0, load);
    double error = 0;
    double size = 0;
    std::vector<std::optional<double>> offsets(force.size());
    for (const int i : system.free_modes) {
        double restoring = 0;
        for (const int j : system.free_modes) restoring += system.stiffness(i, j) * offset(0, j).real();
        error += square(restoring - force[i]) / system.stiffness(i, i);
        size += square(force[i]) / system.stiffness(i, i);
        offsets[i] = offset(0, i).real();
    }
    if (!(error <= 1e-12 * size)) offsets.clear();
    return offsets;
}

}  // namespace

double DriftForces::standard_deviation(int mode) const {
    double sum = -spectrum(0, mode, mode) / 2;
    for (int m = 0; m < spectrum.extent(0); ++m) sum += spectrum(m, mode, mode);
    return std::sqrt(std::max(sum, 0.0) * omega[1]);
}

// The mean is 2 ∫ S T dω, and the spectrum at μ is 8 ∫ S(ω) S(ω+μ) T̄ T̄ᵀ dω with T̄ = (T(ω) + T(ω+μ))/2.
DriftForces drift_forces(const SeaModel& model, const sea::SeaState& sea) {
    constexpr int bands = 256;
    const std::vector<double>& solved = model.results().omega;
    const double highest = std::min(solved.back(), std::max(sea.frequency_quantile(0.9999), 2 * solved.front()));
    const double step = (highest - solved.front()) / bands;
    std::vector<double> edges;
    for (int i = 0; i <= bands; ++i) edges.push_back(solved.front() + i * step);
    const DriftSums sums = drift_sums(model, edges, share_energy(sea, edges, model.results().headings).variance);

    const int n = model.modes();
    DriftForces forces{std::vector<double>(n), {}, Array<double, 3>(bands, n, n)};
    for (int shift = 0; shift < bands; ++shift) {
        forces.omega.push_back(shift * step);
        for (int i = 0; i < n; ++i) forces.mean[i] += 2 * sums.force(shift, i);
        for (int a = 0, b = shift; b < bands; ++a, ++b)
            for (int i = 0; i < n; ++i)
                for (int j = 0; j < n; ++j)
                    forces.spectrum(shift, i, j) +=
                        2 / step *
                        (sums.products(a, i, j) * sums.variance[b] + sums.products(b, i, j) * sums.variance[a] +
                         sums.force(a, i) * sums.force(b, j) + sums.force(b, i) * sums.force(a, j));
    }
    return forces;
}

body::MotionSystem slow_system(const SeaModel& model, body::MotionSystem system, double duration) {
    for (const int i : system.free_modes)
        system.damping(i, i) =
            std::max(system.damping(i, i), (system.mass(i, i) + model.results().added_mass(0, i, i)) / duration);
    return system;
}

SlowMotion slow_motion(const SeaModel& model, const body::MotionSystem& system, const DriftForces& forces) {
    std::vector<double> nodes(61);
    for (int i = 0; i <= 60; ++i) nodes[i] = forces.omega.back() * std::pow(10, (i - 60) / 10.0);
    nodes = model.hydrodynamics().resolve_resonances(system, nodes);
    const std::vector<double> edges = cell_edges(nodes);
    SlowMotion motion{Array<double, 2>(model.modes(), model.modes()), Array<double, 2>(model.modes(), model.modes())};
    for (std::size_t m = 0; m < nodes.size(); ++m)
        add_slow_band(model.hydrodynamics().compliance(system, nodes[m]), forces, nodes[m], edges[m + 1] - edges[m],
                      motion);
    return motion;
}

std::vector<std::optional<double>> mean_offsets(const SeaModel& model, const body::MotionSystem& system,
                                                const DriftForces& forces) {
    constexpr double longest_period = 1e5;  // s; a weaker spring is rounding error
    body::MotionSystem held = system;
    std::erase_if(held.free_modes,
                  [&](int i) { return system.stiffness(i, i) <= square(2 * pi / longest_period) * system.mass(i, i); });
    std::vector<std::optional<double>> offsets = static_balance(model, held, forces.mean);
    if (offsets.empty()) {
        // Bodies that are tied only to each other drift away together.
        std::erase_if(held.free_modes, [](int i) { return i % 6 < 2 || i % 6 == 5; });
        offsets = static_balance(model, held, forces.mean);
    }
    offsets.resize(model.modes());
    for (int i = 0; i < model.modes(); ++i)
        if (!std::ranges::binary_search(system.free_modes, i)) offsets[i] = 0;
    return offsets;
}

}  // namespace havelock::response
