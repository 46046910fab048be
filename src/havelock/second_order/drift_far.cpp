#include "havelock/second_order/drift_far.hpp"

#include "havelock/bem/far_field.hpp"
#include "havelock/green/finite_depth.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::second_order {
namespace {

struct TurningParts {
    double self = 0;  ///< Im ∫ conj H · dH/dθ dθ
    Complex slope;    ///< dH/dθ in the wave's direction
};

/// From the Fourier series of H, given at evenly spaced directions.
TurningParts turning_parts(const std::vector<Complex>& kochin, double heading) {
    const int count = static_cast<int>(kochin.size());
    std::vector<Complex> roots(count);
    for (int d = 0; d < count; ++d) roots[d] = std::polar(1.0 / count, -2 * pi * d / count);
    TurningParts parts;
    for (int m = 1 - count / 2; m < count / 2; ++m) {
        Complex coefficient = 0;
        for (int d = 0, root = 0; d < count; ++d, root = (root + m + count) % count)
            coefficient += kochin[d] * roots[root];
        parts.self += 2 * pi * m * std::norm(coefficient);
        parts.slope += Complex(0, m) * coefficient * std::polar(1.0, m * heading);
    }
    return parts;
}

}  // namespace

// The incident wave loses just the energy that is scattered or absorbed, and with it k/ω times as much momentum. In
// this form the force is no difference of large terms.
Array<double, 2> far_field_drift(const bem::Solver& solver, const bem::Solution& solution,
                                 const Array<Complex, 2>& weights, std::span<const double> absorbed_power) {
    const bem::Problem& problem = solver.problem();
    const double omega = solution.omega;
    const double k = waves::wavenumber(omega, problem.water);
    const bem::DirectionRule rule = bem::direction_rule(problem.surface, k);
    const Array<Complex, 2> parts = solver.kochin(solution, rule.directions);
    const double flux = problem.water.density / (2 * pi * green::mode_strength(omega, problem.water));
    const auto towards = [](double angle) { return rotate_about_z({1, 0, 0}, angle); };

    Array<double, 2> drift(weights.extent(0), 3);
    std::vector<Complex> kochin(rule.directions.size());
    for (int h = 0; h < drift.extent(0); ++h) {
        const Vec3 forward = towards(problem.headings[h]);
        Vec3 force = k / omega * absorbed_power[h] * forward;
        for (int d = 0; d < std::ssize(kochin); ++d) {
            Complex sum = 0;
            for (int p = 0; p < weights.extent(1); ++p) sum += weights(h, p) * parts(p, d);
            const Vec3 outward = towards(rule.directions[d]);
            kochin[d] = sum * std::polar(1.0, k * dot(outward, rule.center));
            force += k * flux * std::norm(sum) * 2 * pi / kochin.size() * (forward - outward);
        }
        const Complex incident =
            Complex(0, -problem.water.gravity / omega) * std::polar(1.0, k * dot(forward, rule.center));
        const TurningParts turning = turning_parts(kochin, problem.headings[h]);
        drift(h, 0) = force.x;
        drift(h, 1) = force.y;
        drift(h, 2) =
            cross(rule.center, force).z - flux * (turning.self + 2 * pi * (std::conj(incident) * turning.slope).imag());
    }
    return drift;
}

}  // namespace havelock::second_order
