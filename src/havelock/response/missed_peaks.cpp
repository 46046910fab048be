#include "havelock/response/missed_peaks.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/math/tools/minima.hpp>

#include "havelock/model/mode_scales.hpp"
#include "havelock/response/hydrodynamics.hpp"

namespace havelock::response {
namespace {

/// The search solves the equation of motion some tens of times for each resonance.
constexpr std::size_t most_resonances = 48;
// Of the largest solved value.
constexpr double distinct_ratio = 1.002;
constexpr double notable_ratio = 1.2;

/// Looks for the largest motion of `mode` near the natural frequency, and raises the peak of every mode on the way: a
/// resonance also drives the modes that are coupled to its own.
void search_peak(const Hydrodynamics& hydrodynamics, const body::MotionSystem& system, const Results& results, int mode,
                 double natural, std::vector<MotionPeak>& peaks) {
    const auto lowness = [&](double omega) {
        const Array<Complex, 2> motions = hydrodynamics.wave_motions(system, omega);
        double largest = 0;
        for (int h = 0; h < motions.extent(0); ++h) {
            largest = std::max(largest, std::norm(motions(h, mode)));
            for (int i = 0; i < motions.extent(1); ++i) {
                // The margin picks the first of headings that symmetry makes equal.
                const double amplitude = std::abs(motions(h, i));
                if (amplitude > peaks[i].amplitude * (1 + 1e-4)) peaks[i] = {i, omega, h, amplitude};
            }
        }
        // This is a parabola round a resonance, however sharp.
        return 1 / std::max(largest, 1e-200);
    };
    lowness(natural);
    for (const double reach : {0.01, 0.15}) {
        std::uintmax_t most_steps = 20;
        boost::math::tools::brent_find_minima(lowness, std::max(results.omega.front(), (1 - reach) * natural),
                                              std::min(results.omega.back(), (1 + reach) * natural), 16, most_steps);
    }
}

}  // namespace

void find_motion_peaks(const dynamics::Structure& structure, Results& results) {
    if (results.rao.empty() || results.natural_periods.size() > most_resonances) return;
    const Hydrodynamics hydrodynamics(structure, results);
    const std::vector<double> solved = model::amplitude_peaks(results.rao);
    // A mode that only rounding or an uneven mesh excites may have a peak of any height.
    const std::vector<double> significant = model::mode_scales(solved, results, -1, 1e-2);
    std::vector<MotionPeak> peaks(solved.size());
    for (const auto& [mode, period] : results.natural_periods) {
        const double natural = 2 * pi / period;
        if (natural <= results.omega.front() || natural >= results.omega.back() || solved[mode] < significant[mode])
            continue;
        search_peak(hydrodynamics, structure.mechanism.system(), results, mode, natural, peaks);
    }
    for (std::size_t i = 0; i < peaks.size(); ++i) {
        if (solved[i] >= significant[i] && peaks[i].amplitude > distinct_ratio * solved[i])
            results.motion_peaks.push_back(peaks[i]);
    }
}

void note_missed_peaks(Results& results) {
    if (results.motion_peaks.empty()) return;
    const model::ModeTable modes(results);
    const std::vector<double> solved = model::amplitude_peaks(results.rao);
    std::vector<std::string> missed;
    for (const auto& [mode, omega, h, amplitude] : results.motion_peaks) {
        if (amplitude <= notable_ratio * solved[mode]) continue;
        const bool angle = modes[mode].is_angle();
        missed.push_back(fmt::format("{} reaches about {:.3g} {}/m at {:.4g} s and {:g} deg", results.dofs[mode],
                                     angle ? degrees(amplitude) : amplitude, angle ? "deg" : "m", 2 * pi / omega,
                                     results.headings[h]));
    }
    if (missed.empty()) return;
    results.notes.push_back(
        fmt::format("The solved frequencies step over a peak of the motions: {}. Add frequencies there, or give a "
                    "range without a step.",
                    fmt::join(missed, "; ")));
}

}  // namespace havelock::response
