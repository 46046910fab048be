#pragma once

#include <span>
#include <vector>

#include "havelock/core/stencil.hpp"
#include "havelock/dynamics/structure.hpp"
#include "havelock/model/results.hpp"

namespace havelock::response {

/// The solved coefficients at any frequency. They vary slowly where the motions do not, so it is they that are
/// interpolated, and a resonance between two solved frequencies is still found. `h` is a solved heading.
class Hydrodynamics {
public:
    /// The arguments must outlive this.
    Hydrodynamics(const dynamics::Structure& structure, const Results& results);

    struct Coefficients {
        std::vector<double> added_mass;
        std::vector<double> damping;
    };
    /// Below the solved range the added mass is held and the damping falls to zero; above it both are held.
    Coefficients radiation(double omega) const;
    /// Under `forces`, [load case][mode].
    body::Motions motions(const body::MotionSystem& system, double omega, std::span<const Complex> forces,
                          const body::MotionRequest& request) const;
    /// In the waves of each solved heading, [h][mode].
    Array<Complex, 2> wave_motions(const body::MotionSystem& system, double omega) const;
    /// Under a unit force in each mode, with the optimal take-offs idle.
    body::Motions compliance(const body::MotionSystem& system, double omega, bool reactions = false) const;
    /// Adds the waves' loads on the sections to a state.
    void add_section_loads(double omega, int h, std::vector<Complex>& state) const;

    std::vector<Complex> excitation(double omega, int h) const;
    std::vector<double> mean_drift(double omega, int h) const;
    /// The incident wave's elevation at `point`.
    Complex incident(double omega, int h, const Vec3& point) const;
    /// The whole elevation at a probe, or the incident one where a body covers it.
    Complex elevation(const ProbeResults& probe, double omega, int h, std::span<const Complex> motion) const;

    /// `nodes` with more between them, until every resonance of `system` is resolved.
    std::vector<double> resolve_resonances(const body::MotionSystem& system, const std::vector<double>& nodes) const;

private:
    std::vector<NodeWeight> linear(double omega) const { return linear_stencil(results_.omega, omega); }
    std::vector<NodeWeight> cubic(double omega) const { return cubic_stencil(results_.omega, omega); }
    double travelled(int h, const Vec3& point) const;
    Coefficients radiation(const Array<double, 3>& added_mass, const Array<double, 3>& damping, double omega) const;
    /// `bodies` says which body each of the `forces` acts on.
    std::vector<Complex> excitation(const Array<Complex, 3>& forces, const std::vector<int>& bodies, double omega,
                                    int h) const;

    const dynamics::Structure& structure_;
    const Results& results_;
    int modes_;
    std::vector<double> wavenumbers_;
    std::vector<Vec3> phase_centers_;  ///< For each body.
    std::vector<int> mode_bodies_;
    std::vector<int> section_bodies_;  ///< For each component of each section.
};

/// The edges of the cells about `nodes`, halfway between them: their widths are the trapezoidal rule's weights.
std::vector<double> cell_edges(const std::vector<double>& nodes);

}  // namespace havelock::response
