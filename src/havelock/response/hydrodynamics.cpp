#include "havelock/response/hydrodynamics.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "havelock/waves/dispersion.hpp"

namespace havelock::response {
namespace {

struct ResponseSample {
    double omega;
    std::vector<double> size;  // for each free mode
};

/// Halves the interval, and goes on halving while the response at its middle is off the chord.
void bisect_resonance(const std::function<ResponseSample(double)>& sample, const ResponseSample& low,
                      const ResponseSample& high, int depth, std::vector<double>& nodes) {
    const ResponseSample middle = sample((low.omega + high.omega) / 2);
    bool straight = true;
    for (std::size_t i = 0; i < middle.size.size(); ++i)
        straight = straight && std::abs(low.size[i] + high.size[i] - 2 * middle.size[i]) <= 0.04 * middle.size[i];
    const bool deeper = !straight && depth < 12;
    if (deeper) bisect_resonance(sample, low, middle, depth + 1, nodes);
    nodes.push_back(middle.omega);
    if (deeper) bisect_resonance(sample, middle, high, depth + 1, nodes);
}

}  // namespace

Hydrodynamics::Hydrodynamics(const dynamics::Structure& structure, const Results& results)
    : structure_(structure), results_(results), modes_(structure.mechanism.modes().size()) {
    // A joined body's reference point may lie anywhere, and must not matter.
    const dynamics::Kinematics& kinematics = structure.mechanism.kinematics();
    for (int b = 0; b < kinematics.modes().bodies(); ++b) {
        const bool plain =
            !structure.mechanism.is_linked(b) && structure.pieces.empty() && results.further_modes.empty();
        phase_centers_.push_back(plain ? kinematics.reference_point(b) : kinematics.spread(b).centroid);
    }
    for (const model::Mode& mode : structure.mechanism.modes()) mode_bodies_.push_back(mode.body);
    for (const dynamics::Piece& piece : structure.pieces) section_bodies_.insert(section_bodies_.end(), 6, piece.body);
    for (const double omega : results.omega) wavenumbers_.push_back(waves::wavenumber(omega, results.water));
}

double Hydrodynamics::travelled(int h, const Vec3& point) const {
    const double heading = radians(results_.headings[h]);
    return point.x * std::cos(heading) + point.y * std::sin(heading);
}

Hydrodynamics::Coefficients Hydrodynamics::radiation(double omega) const {
    return radiation(results_.added_mass, results_.damping, omega);
}

Hydrodynamics::Coefficients Hydrodynamics::radiation(const Array<double, 3>& added_mass,
                                                     const Array<double, 3>& damping, double omega) const {
    const auto mix = [&](const Array<double, 3>& values, const std::vector<NodeWeight>& terms, double factor) {
        std::vector<double> sum(values.slice(0).size());
        for (const NodeWeight& term : terms) {
            const std::span<const double> matrix = values.slice(term.node);
            for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term.weight * matrix[i];
        }
        return sum;
    };
    // Straight lines keep the damping positive. In finite depth the damping of surge falls as ω³.
    const double fading = std::pow(std::min(omega / results_.omega.front(), 1.0), 3);
    return {mix(added_mass, cubic(omega), 1), mix(damping, linear(omega), fading)};
}

body::Motions Hydrodynamics::motions(const body::MotionSystem& system, double omega, std::span<const Complex> forces,
                                     const body::MotionRequest& request) const {
    const Coefficients coefficients = radiation(omega);
    return body::solve_motions(system, {omega, coefficients.added_mass, coefficients.damping}, forces, request);
}

Array<Complex, 2> Hydrodynamics::wave_motions(const body::MotionSystem& system, double omega) const {
    std::vector<Complex> forces;
    for (int h = 0; h < std::ssize(results_.headings); ++h) {
        const std::vector<Complex> force = excitation(omega, h);
        forces.insert(forces.end(), force.begin(), force.end());
    }
    return motions(system, omega, forces, {}).motion;
}

body::Motions Hydrodynamics::compliance(const body::MotionSystem& system, double omega, bool reactions) const {
    std::vector<Complex> identity(modes_ * modes_);
    for (int i = 0; i < modes_; ++i) identity[i * modes_ + i] = 1;
    return motions(system, omega, identity, {.tuned = false, .reactions = reactions});
}

void Hydrodynamics::add_section_loads(double omega, int h, std::vector<Complex>& state) const {
    if (structure_.pieces.empty()) return;
    const dynamics::PiecePressure& pressure = structure_.pressure;
    const Coefficients coefficients = radiation(pressure.added_mass, pressure.damping, omega);
    dynamics::add_wave_loads(structure_.mechanism.layout(), excitation(pressure.excitation, section_bodies_, omega, h),
                             {omega, coefficients.added_mass, coefficients.damping}, state);
}

std::vector<Complex> Hydrodynamics::excitation(double omega, int h) const {
    return excitation(results_.excitation, mode_bodies_, omega, h);
}

// The phase that the wave gains on its way to the body is taken out before interpolating, and put back after.
std::vector<Complex> Hydrodynamics::excitation(const Array<Complex, 3>& forces, const std::vector<int>& bodies,
                                               double omega, int h) const {
    const double k = waves::wavenumber(omega, results_.water);
    std::vector<Complex> force(bodies.size());
    for (const NodeWeight& term : cubic(omega)) {
        Complex weight;
        for (int i = 0; i < std::ssize(bodies); ++i) {
            if (i == 0 || bodies[i] != bodies[i - 1]) {
                const Vec3& center = phase_centers_[bodies[i]];
                weight = term.weight * std::polar(1.0, (k - wavenumbers_[term.node]) * travelled(h, center));
            }
            force[i] += weight * forces(term.node, h, i);
        }
    }
    return force;
}

std::vector<double> Hydrodynamics::mean_drift(double omega, int h) const {
    std::vector<double> force(modes_);
    for (const NodeWeight& term : linear(omega))
        for (int i = 0; i < modes_; ++i) force[i] += term.weight * results_.mean_drift.bodies(term.node, h, i);
    return force;
}

Complex Hydrodynamics::incident(double omega, int h, const Vec3& point) const {
    return std::polar(1.0, waves::wavenumber(omega, results_.water) * travelled(h, point));
}

Complex Hydrodynamics::elevation(const ProbeResults& probe, double omega, int h,
                                 std::span<const Complex> motion) const {
    const Complex wave = incident(omega, h, probe.position);
    if (probe.elevation.diffracted.empty()) return wave;
    Complex sum = wave;
    for (const NodeWeight& term : cubic(omega)) {
        sum += term.weight * wave * probe.elevation.diffracted(term.node, h) *
               std::polar(1.0, -wavenumbers_[term.node] * travelled(h, probe.position));
        if (probe.elevation.radiated.empty()) continue;
        for (int j = 0; j < modes_; ++j) sum += term.weight * probe.elevation.radiated(term.node, j) * motion[j];
    }
    return sum;
}

std::vector<double> Hydrodynamics::resolve_resonances(const body::MotionSystem& system,
                                                      const std::vector<double>& nodes) const {
    const auto sample = [&](double omega) {
        const Array<Complex, 2> response = compliance(system, omega).motion;
        ResponseSample result{omega, {}};
        for (const int i : system.free_modes) {
            double size = 0;
            for (const int j : system.free_modes) size += std::norm(response(j, i)) * system.mass(j, j);
            result.size.push_back(size * system.mass(i, i));
        }
        // A mode that a joint locks moves only by rounding.
        const double noise = result.size.empty() ? 0 : 1e-18 * std::ranges::max(result.size);
        for (double& size : result.size) size += noise;
        return result;
    };
    std::vector<double> refined{nodes.front()};
    ResponseSample low = sample(nodes.front());
    for (std::size_t i = 1; i < nodes.size(); ++i) {
        ResponseSample high = sample(nodes[i]);
        bisect_resonance(sample, low, high, 0, refined);
        refined.push_back(nodes[i]);
        low = std::move(high);
    }
    return refined;
}

std::vector<double> cell_edges(const std::vector<double>& nodes) {
    std::vector<double> edges{nodes.front()};
    for (std::size_t i = 1; i < nodes.size(); ++i) edges.push_back((nodes[i - 1] + nodes[i]) / 2);
    edges.push_back(nodes.back());
    return edges;
}

}  // namespace havelock::response
