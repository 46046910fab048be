#pragma once

#include <span>
#include <vector>

#include "havelock/body/motion.hpp"
#include "havelock/model/results.hpp"

namespace havelock::response {

/// The solved coefficients at any frequency. They vary slowly where the motions do not, so it is they that are
/// interpolated, and a resonance between two solved frequencies is still found. `h` is a solved heading.
class Hydrodynamics {
public:
    /// `results` must outlive this.
    explicit Hydrodynamics(const Results& results);

    struct Coefficients {
        std::vector<double> added_mass;
        std::vector<double> damping;
    };
    /// Below the solved range the added mass is held and the damping falls to zero; above it both are held.
    Coefficients radiation(double omega) const;
    /// Motions [load case][mode] under `forces`.
    Array<Complex, 2> motions(const body::MotionSystem& system, double omega, std::span<const Complex> forces) const;
    /// Motions [j][i] under a unit force in each mode j.
    Array<Complex, 2> compliance(const body::MotionSystem& system, double omega) const;

    std::vector<Complex> excitation(double omega, int h) const;
    std::vector<double> mean_drift(double omega, int h) const;
    /// The incident wave's elevation at `point`.
    Complex incident(double omega, int h, const Vec3& point) const;
    /// The whole elevation at a probe, or the incident one where a body covers it.
    Complex elevation(const ProbeResults& probe, double omega, int h, std::span<const Complex> motion) const;

    /// `nodes` with more between them, until every resonance of `system` is resolved.
    std::vector<double> resolve_resonances(const body::MotionSystem& system, const std::vector<double>& nodes) const;

private:
    struct Term {
        int w;
        double weight;
    };
    std::vector<Term> linear(double omega) const;
    std::vector<Term> cubic(double omega) const;
    double travelled(int h, const Vec3& point) const;

    const Results& results_;
    int modes_;
    std::vector<double> wavenumbers_;
};

/// The edges of the cells about `nodes`, halfway between them: their widths are the trapezoidal rule's weights.
std::vector<double> cell_edges(const std::vector<double>& nodes);

}  // namespace havelock::response
