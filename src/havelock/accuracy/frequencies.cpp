#include "havelock/accuracy/frequencies.hpp"

#include <algorithm>
#include <set>

#include "havelock/accuracy/curve_scales.hpp"
#include "havelock/accuracy/rational.hpp"
#include "havelock/response/hydrodynamics.hpp"

namespace havelock::accuracy {
namespace {

constexpr int first_steps = 24;
/// Of the frequency. A resonance without any damping would otherwise never be resolved.
constexpr double least_step = 4e-4;
// How far a chord may miss a curve, as a fraction of its peak.
constexpr double coefficient_miss = 0.01;
constexpr double motion_miss = 0.01;
/// A motion may be missed by this fraction of its own value as well.
constexpr double local_motion_miss = 0.02;
constexpr int most_headings = 12;

/// [w][curve]: the diagonal added mass and damping, and the exciting forces without the phase of the wave at their
/// body's reference point, each over its scale.
Array<double, 2> scaled_curves(const Results& results, const response::Hydrodynamics* phases) {
    const int modes = results.added_mass.extent(1);
    const int headings = results.excitation.extent(1);
    const int stride = 1 + (headings - 1) / most_headings;
    const model::ModeTable table(results);
    const CurveScales mass(results.added_mass, {}, results);
    const CurveScales damping(results.damping, {}, results);
    const CurveScales force(results.excitation, {}, results);
    Array<double, 2> curves(results.omega.size(), 2 * modes * (2 + (headings - 1) / stride));
    for (int w = 0; w < curves.extent(0); ++w) {
        auto next = curves.slice(w).begin();
        for (int i = 0; i < modes; ++i) {
            *next++ = results.added_mass(w, i, i) / mass(i, i);
            *next++ = results.damping(w, i, i) / damping(i, i);
            for (int h = 0; h < headings; h += stride) {
                Complex value = results.excitation(w, h, i) / force(h, i);
                // The turning of a force's phase bends its parts more than its amplitude, so they count half.
                value = phases ? value / phases->incident(results.omega[w], h, table[i].center) / 2.0 : std::abs(value);
                *next++ = value.real();
                *next++ = value.imag();
            }
        }
    }
    return curves;
}

/// The largest difference between two interpolations of the curves.
double largest_gap(const Array<double, 2>& curves, const std::vector<NodeWeight>& first,
                   const std::vector<NodeWeight>& second) {
    double largest = 0;
    for (int c = 0; c < curves.extent(1); ++c) {
        double gap = 0;
        for (const auto& [w, weight] : first) gap += weight * curves(w, c);
        for (const auto& [w, weight] : second) gap -= weight * curves(w, c);
        largest = std::max(largest, std::abs(gap));
    }
    return largest;
}

/// To five digits, so that lists read well and rounding does not change them.
double tidy(double omega) {
    const double unit = std::pow(10.0, 4 - std::floor(std::log10(omega)));
    return std::round(omega * unit) / unit;
}

/// The frequencies so far, which takes no new one that is too close to another.
class Placement {
public:
    explicit Placement(const std::vector<double>& solved) : all_(solved.begin(), solved.end()) {}

    bool add(double omega) {
        omega = tidy(omega);
        const auto above = all_.lower_bound(omega);
        if (above == all_.begin() || above == all_.end()) return false;
        if (std::min(*above - omega, omega - *std::prev(above)) < least_step * omega) return false;
        added_.insert(omega);
        return all_.insert(omega).second;
    }

    std::vector<double> all() const { return {all_.begin(), all_.end()}; }
    std::vector<double> added() const { return {added_.begin(), added_.end()}; }

private:
    std::set<double> all_;
    std::set<double> added_;
};

/// A cubic shows where the curves bend, and a rational fit where a resonance hides between two frequencies.
void follow_coefficients(const Results& results, const response::Hydrodynamics& hydrodynamics, Placement& placement) {
    constexpr int trials = 16;
    constexpr double fit_tolerance = 2e-3;
    const std::vector<double>& omega = results.omega;
    const Array<double, 2> curves = scaled_curves(results, &hydrodynamics);
    const RationalFit fit(omega, curves, fit_tolerance);
    for (std::size_t w = 1; w < omega.size(); ++w) {
        const auto at = [&](int trial) { return std::lerp(omega[w - 1], omega[w], 1.0 * trial / trials); };
        const double middle = at(trials / 2);
        double worst = largest_gap(curves, cubic_stencil(omega, middle), linear_stencil(omega, middle));
        double place = middle;
        for (int trial = 1; trial < trials && fit.misfit() <= fit_tolerance; ++trial) {
            const double gap = largest_gap(curves, fit.stencil(at(trial)), linear_stencil(omega, at(trial))) / 2;
            if (gap <= worst) continue;
            worst = gap;
            place = at(trial);
        }
        if (worst > coefficient_miss) placement.add(place);
    }
}

struct MotionSample {
    double omega = 0;
    Array<Complex, 2> motion;  ///< [h][i], without the phase of the wave at the body
};

/// The motions come from interpolated coefficients, so a resonance is resolved without solving in between.
void follow_motions(const body::MotionSystem& system, const Results& results,
                    const response::Hydrodynamics& hydrodynamics, Placement& placement) {
    const model::ModeTable modes(results);
    const CurveScales scales(results.rao, {}, results, -1);
    const auto sample = [&](double omega) {
        MotionSample here{omega, hydrodynamics.wave_motions(system, omega)};
        for (int h = 0; h < here.motion.extent(0); ++h) {
            for (int i = 0; i < modes.size(); ++i)
                here.motion(h, i) /= hydrodynamics.incident(omega, h, modes[i].center);
        }
        return here;
    };
    const std::function<void(const MotionSample&, const MotionSample&)> bisect = [&](const auto& low,
                                                                                     const auto& high) {
        const MotionSample middle = sample((low.omega + high.omega) / 2);
        bool straight = true;
        for (std::size_t n = 0; n < middle.motion.size(); ++n) {
            const Complex value = middle.motion.data()[n];
            const double allowed =
                motion_miss * scales(0, static_cast<int>(n % modes.size())) + local_motion_miss * std::abs(value);
            straight = straight && std::abs((low.motion.data()[n] + high.motion.data()[n]) / 2.0 - value) <= allowed;
        }
        if (straight || !placement.add(middle.omega)) return;
        bisect(low, middle);
        bisect(middle, high);
    };
    const std::vector<double> nodes = placement.all();
    MotionSample low = sample(nodes.front());
    for (std::size_t w = 1; w < nodes.size(); ++w) {
        MotionSample high = sample(nodes[w]);
        bisect(low, high);
        low = std::move(high);
    }
}

}  // namespace

std::vector<int> telling_frequencies(const Results& results, std::span<const int> candidates, int count) {
    if (count >= std::ssize(candidates)) return {candidates.begin(), candidates.end()};
    if (count < 2) return {candidates[candidates.size() / 2]};
    const std::vector<double>& omega = results.omega;
    std::set<int> chosen;
    const int steps = std::max(count / 2, 1);
    for (int n = 0; n <= steps; ++n) {
        const double wanted = std::lerp(omega[candidates.front()], omega[candidates.back()], 1.0 * n / steps);
        chosen.insert(std::ranges::min(candidates, {}, [&](int w) { return std::abs(omega[w] - wanted); }));
    }
    const Array<double, 2> curves = scaled_curves(results, nullptr);
    const auto miss = [&](int w) {
        const auto above = chosen.lower_bound(w);
        if (*above == w) return -1.0;
        const int below = *std::prev(above);
        const double t = (omega[w] - omega[below]) / (omega[*above] - omega[below]);
        return largest_gap(curves, {{w, 1}}, {{below, 1 - t}, {*above, t}});
    };
    while (std::ssize(chosen) < count) chosen.insert(std::ranges::max(candidates, {}, miss));
    return {chosen.begin(), chosen.end()};
}

std::vector<double> first_frequencies(std::vector<double> given) {
    const auto [lowest, highest] = std::ranges::minmax(given);
    Placement placement(given);
    for (int n = 1; n < first_steps; ++n) placement.add(std::lerp(lowest, highest, 1.0 * n / first_steps));
    return placement.all();
}

std::vector<double> missing_frequencies(const dynamics::Structure& structure, const Results& results) {
    if (results.omega.size() < 2) return {};
    const response::Hydrodynamics hydrodynamics(structure, results);
    Placement placement(results.omega);
    follow_coefficients(results, hydrodynamics, placement);
    if (results.rao.empty() || !placement.added().empty()) return placement.added();
    for (const MotionPeak& peak : results.motion_peaks) placement.add(peak.omega);
    // The peaks set the scale that the rest is measured against, so they are solved first.
    if (placement.added().empty()) follow_motions(structure.mechanism.system(), results, hydrodynamics, placement);
    return placement.added();
}

}  // namespace havelock::accuracy
