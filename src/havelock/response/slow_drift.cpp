#include "havelock/response/slow_drift.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/quadrature.hpp"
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

/// H S, [force][response], for the transfer functions H, [force][response], and the forces' spectrum S at `omega`.
Array<Complex, 2> times_spectrum(const Array<Complex, 2>& transfer, const DriftForces& forces, double omega) {
    const double place = omega / forces.omega[1];
    const int below = std::min(static_cast<int>(place), static_cast<int>(forces.omega.size()) - 2);
    Array<Complex, 2> driven(transfer.extent(0), transfer.extent(1));
    for (int a = 0; a < transfer.extent(0); ++a) {
        for (int b = 0; b < transfer.extent(0); ++b) {
            const double density =
                std::lerp(forces.spectrum(below, a, b), forces.spectrum(below + 1, a, b), place - below);
            for (int i = 0; i < transfer.extent(1); ++i) driven(b, i) += transfer(a, i) * density;
        }
    }
    return driven;
}

/// Entry (i, j) of Re(H S Hᴴ).
double cross_density(const Array<Complex, 2>& driven, const Array<Complex, 2>& transfer, int i, int j) {
    double sum = 0;
    for (int b = 0; b < transfer.extent(0); ++b)
        sum += driven(b, i).real() * transfer(b, j).real() + driven(b, i).imag() * transfer(b, j).imag();
    return sum;
}

/// A rule over the difference frequencies that resolves the resonances of `system`.
std::vector<QuadratureNode> slow_nodes(const SeaModel& model, const body::MotionSystem& system,
                                       const DriftForces& forces) {
    std::vector<double> omega(61);
    for (int i = 0; i <= 60; ++i) omega[i] = forces.omega.back() * std::pow(10, (i - 60) / 10.0);
    omega = model.hydrodynamics().resolve_resonances(system, omega);
    const std::vector<double> edges = cell_edges(omega);
    std::vector<QuadratureNode> nodes(omega.size());
    for (std::size_t m = 0; m < omega.size(); ++m) nodes[m] = {omega[m], edges[m + 1] - edges[m]};
    return nodes;
}

/// [force][quantity]
Array<Complex, 2> slow_transfer(const SeaModel& model, const body::MotionSystem& system, double omega) {
    const body::Motions motions = model.hydrodynamics().compliance(system, omega, true);
    Array<Complex, 2> transfer(model.modes(), model.quantities().size());
    for (int a = 0; a < model.modes(); ++a) {
        const std::vector<Complex> state = model.mechanism().state(omega, motions, a);
        for (int q = 0; q < transfer.extent(1); ++q)
            if (follows_drift(model.quantities()[q]))
                transfer(a, q) = body::value_of(model.quantities()[q].terms, state);
    }
    return transfer;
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

bool follows_drift(const Quantity& quantity) {
    using enum Quantity::Source;
    return quantity.source == motion || quantity.source == surface || quantity.source == load;
}

Array<double, 2> slow_velocities(const SeaModel& model, const body::MotionSystem& system, const DriftForces& forces) {
    Array<double, 2> covariance(model.modes(), model.modes());
    for (const auto& [omega, weight] : slow_nodes(model, system, forces)) {
        const Array<Complex, 2> transfer = model.hydrodynamics().compliance(system, omega).motion;
        const Array<Complex, 2> driven = times_spectrum(transfer, forces, omega);
        for (int i = 0; i < model.modes(); ++i)
            for (int j = 0; j < model.modes(); ++j)
                covariance(i, j) += weight * square(omega) * cross_density(driven, transfer, i, j);
    }
    return covariance;
}

std::vector<sea::Moments> slow_responses(const SeaModel& model, const body::MotionSystem& system,
                                         const DriftForces& forces) {
    std::vector<sea::Moments> moments(model.quantities().size());
    for (const auto& [omega, weight] : slow_nodes(model, system, forces)) {
        const Array<Complex, 2> transfer = slow_transfer(model, system, omega);
        const Array<Complex, 2> driven = times_spectrum(transfer, forces, omega);
        for (int q = 0; q < std::ssize(moments); ++q)
            moments[q].add(omega, weight * cross_density(driven, transfer, q, q));
    }
    return moments;
}

}  // namespace havelock::response
