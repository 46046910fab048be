#include "havelock/accuracy/motion_errors.hpp"

#include <algorithm>

namespace havelock::accuracy {
namespace {

/// [force][motion], with the optimal take-offs held at the damping that they have at heading `h`.
Array<Complex, 2> compliance_of(const body::MotionSystem& system, const body::Radiation& radiation,
                                const Array<double, 2>& take_off_damping, int h) {
    const int modes = system.mass.extent(0);
    Array<Complex, 2> identity(modes, modes);
    for (int i = 0; i < modes; ++i) identity(i, i) = 1;
    body::MotionSystem held = system;
    for (int k = 0; k < take_off_damping.extent(1); ++k) {
        const body::TakeOff& take_off = system.take_offs[k];
        body::add_outer(held.damping, take_off_damping(h, k) - take_off.damping, take_off.motion, take_off.motion);
    }
    held.take_offs.clear();
    return body::solve_motions(held, radiation, identity).motion;
}

/// Beside a sharp resonance the errors may move the peak onto this frequency, and the linear estimate falls short by
/// the factor by which they can shrink the mode's impedance.
double resonance_gain(Complex compliance, double stiffness_error, double damping_error) {
    if (compliance == Complex()) return 1;
    const Complex impedance = 1.0 / compliance;
    const double resistance = std::abs(impedance.imag());
    const double least = std::hypot(std::max(std::abs(impedance.real()) - stiffness_error, 0.0),
                                    std::max(resistance - damping_error, resistance / 2));
    constexpr double most_gain = 100;
    return std::abs(impedance) / std::max(least, std::abs(impedance) / most_gain);
}

}  // namespace

// δξ = H (δF + (ω² δA + iω δB) ξ), with the compliance H. The errors' phases are unknown, so they add as squares.
Bars motion_errors(const body::MotionSystem& system, const Results& results, const Accuracy& bars, const Work& work) {
    if (results.rao.empty()) return {};
    const int modes = results.rao.extent(2);
    const bool is_tuned = std::ranges::any_of(system.take_offs, &body::TakeOff::optimal);
    Bars errors(results.rao.extent(0), results.rao.extent(1), modes);
    parallel_for(errors.extent(0), work, [&](int w, int) {
        const double omega = results.omega[w];
        const body::Radiation radiation{omega, results.added_mass.slice(w), results.damping.slice(w)};
        Array<double, 2> tuned;
        if (is_tuned) tuned = body::solve_motions(system, radiation, results.excitation.slice(w)).damping;
        Array<Complex, 2> compliance;
        for (int h = 0; h < errors.extent(1); ++h) {
            if (h == 0 || is_tuned) compliance = compliance_of(system, radiation, tuned, h);
            for (int j = 0; j < modes; ++j) {
                double force = square(bars.excitation(w, h, j));
                for (int k = 0; k < modes; ++k) {
                    force += square(omega) * std::norm(results.rao(w, h, k)) *
                             (square(omega * bars.added_mass(w, j, k)) + square(bars.damping(w, j, k)));
                }
                for (int i = 0; i < modes; ++i) errors(w, h, i) += std::norm(compliance(j, i)) * force;
            }
            for (int i = 0; i < modes; ++i) {
                errors(w, h, i) = std::sqrt(errors(w, h, i)) * resonance_gain(compliance(i, i),
                                                                              square(omega) * bars.added_mass(w, i, i),
                                                                              omega * bars.damping(w, i, i));
            }
        }
    });
    return errors;
}

}  // namespace havelock::accuracy
