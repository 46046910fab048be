#include <algorithm>

#include "havelock/checks/checks.hpp"
#include "havelock/model/mode_scales.hpp"

namespace havelock::checks {
namespace {

constexpr double reciprocity_limit = 0.02;
constexpr double haskind_limit = 0.03;
constexpr double energy_limit = 0.05;
constexpr double negative_damping_limit = 0.01;
constexpr double residual_limit = 1e-3;
constexpr double drift_limit = 0.05;

constexpr std::string_view refine_remedy =
    "use smaller panels, above all at the waterline, at sharp edges and in narrow gaps ('havelock converge' shows the "
    "error), and keep the lid on";

/// What the errors in each mode are measured against.
struct Scales {
    std::vector<double> radiation;  ///< Of A + iB/ω.
    std::vector<double> damping;
    std::vector<double> excitation;
};

Scales find_scales(const Results& results) {
    const auto radiation = [&](int w, int i) {
        return std::hypot(results.added_mass(w, i, i), results.damping(w, i, i) / results.omega[w]);
    };
    // Damping that is tiny beside the inertia force matters to no motion, and its rounding is not tiny beside it.
    const auto damping = [&](int w, int i) {
        return std::max(std::abs(results.damping(w, i, i)), 0.02 * results.omega[w] * radiation(w, i));
    };
    return {model::mode_scales(model::mode_peaks(results, radiation), results, 2, 1e-2),
            model::mode_scales(model::mode_peaks(results, damping), results, 2, 1e-2),
            model::mode_scales(model::amplitude_peaks(results.excitation), results, 1, 1e-1)};
}

/// `finding` continues "at ω = 1 rad/s, " and is followed by the share of the peak.
void add_sweep_check(Results& results, Check check, const Worst& worst, const std::string& finding) {
    check.value = worst.value;
    add_check(results, check,
              fmt::format("at ω = {:.4g} rad/s, {} by {:.3g} % of its peak (limit {:g} %)", results.omega[worst.w],
                          finding, 100 * worst.value, 100 * check.threshold),
              refine_remedy);
}

void check_reciprocity(std::span<const bem::Solution> solutions, const Scales& scales, Results& results) {
    Worst worst;
    for (int w = 0; w < std::ssize(solutions); ++w) {
        const Array<double, 2>& a = solutions[w].added_mass;
        const Array<double, 2>& b = solutions[w].pressure_damping;
        for (int i = 0; i < a.extent(0); ++i) {
            for (int j = 0; j < i; ++j) {
                const double asymmetry = std::hypot(a(i, j) - a(j, i), (b(i, j) - b(j, i)) / results.omega[w]);
                worst.offer({asymmetry / std::sqrt(scales.radiation[i] * scales.radiation[j]), w, i, j});
            }
        }
    }
    add_sweep_check(
        results, {"reciprocity", "Asymmetry of added mass and damping, over their peak", 0, reciprocity_limit}, worst,
        fmt::format("the radiation force between {} and {} differs from its reciprocal", results.dofs[worst.j],
                    results.dofs[worst.i]));
}

void check_haskind(std::span<const bem::Solution> solutions, const Scales& scales, Results& results) {
    Worst worst;
    for (int w = 0; w < std::ssize(solutions); ++w) {
        const bem::Solution& solution = solutions[w];
        for (int h = 0; h < solution.haskind.extent(0); ++h) {
            for (int i = 0; i < solution.haskind.extent(1); ++i) {
                const double difference = std::sqrt(std::norm(solution.haskind(h, i) - solution.excitation(h, i)));
                worst.offer({difference / scales.excitation[i], w, i, h});
            }
        }
    }
    add_sweep_check(results, {"haskind", "Exciting force against Haskind's relation, over its peak", 0, haskind_limit},
                    worst,
                    fmt::format("the exciting force in {} at a heading of {:g}° differs from Haskind's relation",
                                results.dofs[worst.i], results.headings[worst.j]));
}

void check_damping(std::span<const bem::Solution> solutions, const Scales& scales, Results& results) {
    Worst energy;
    Worst negative;
    for (int w = 0; w < std::ssize(solutions); ++w) {
        const bem::Solution& solution = solutions[w];
        for (int i = 0; i < solution.damping.extent(0); ++i) {
            const double by_pressure = solution.pressure_damping(i, i);
            energy.offer({std::abs(by_pressure - solution.far_field_damping(i, i)) / scales.damping[i], w, i, i});
            negative.offer({-std::min(by_pressure, solution.damping(i, i)) / scales.damping[i], w, i, i});
        }
    }
    add_sweep_check(
        results, {"energy", "Damping against the radiated energy, over its peak", 0, energy_limit}, energy,
        fmt::format("the damping in {} differs from the energy that the waves carry away", results.dofs[energy.i]));
    add_sweep_check(results, {"negative_damping", "Negative damping, over its peak", 0, negative_damping_limit},
                    negative,
                    fmt::format("the damping in {} from the hull's pressure is negative", results.dofs[negative.i]));
}

void check_residual(std::span<const bem::Solution> solutions, Results& results) {
    Worst worst;
    for (int w = 0; w < std::ssize(solutions); ++w) worst.offer({.value = solutions[w].residual, .w = w});
    add_check(results, {"residual", "Relative residual of the panel equations", worst.value, residual_limit},
              fmt::format("at ω = {:.4g} rad/s, the panel equations are solved only to {:.2g} (limit {:g})",
                          results.omega[worst.w], worst.value, residual_limit),
              "set the solver's precision to \"double\", and look for overlapping panels with 'havelock check'");
}

}  // namespace

void check_solutions(std::span<const bem::Solution> solutions, Results& results) {
    const Scales scales = find_scales(results);
    check_reciprocity(solutions, scales, results);
    check_haskind(solutions, scales, results);
    check_damping(solutions, scales, results);
    check_residual(solutions, results);
}

void check_mean_drift(Results& results) {
    const MeanDrift& drift = results.mean_drift;
    if (drift.total.empty()) return;
    // A hundredth of the force on a wall as wide as the bodies: drift that is less than this is of no account.
    double peak = 0;
    for (const double size : model::body_sizes(results))
        peak += 0.01 * results.water.density * results.water.gravity * size;
    Worst worst;
    for (int w = 0; w < drift.total.extent(0); ++w) {
        for (int h = 0; h < drift.total.extent(1); ++h) {
            Vec3 difference{drift.total(w, h, 0), drift.total(w, h, 1), 0};
            peak = std::max(peak, norm(difference));
            for (int b = 0; b < std::ssize(results.bodies); ++b) {
                difference -= Vec3{drift.bodies(w, h, model::ModeTable::index(b, RigidMode::surge)),
                                   drift.bodies(w, h, model::ModeTable::index(b, RigidMode::sway)), 0};
            }
            worst.offer({.value = norm(difference), .w = w, .j = h});
        }
    }
    worst.value /= peak;
    add_sweep_check(
        results, {"mean_drift", "Near-field against far-field mean drift, over its peak", 0, drift_limit}, worst,
        fmt::format("the horizontal mean drift at a heading of {:g}° differs between the near and far field",
                    results.headings[worst.j]));
}

}  // namespace havelock::checks
