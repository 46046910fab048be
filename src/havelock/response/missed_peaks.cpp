#include "havelock/response/missed_peaks.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <boost/math/tools/minima.hpp>

#include "havelock/model/mode_scales.hpp"
#include "havelock/response/hydrodynamics.hpp"

namespace havelock::response {
namespace {

/// The search solves the equation of motion some tens of times for each resonance.
constexpr std::size_t most_resonances = 24;
constexpr double notable_ratio = 1.2;

struct Peak {
    double omega = 0;
    int h = 0;
    double amplitude = 0;
};

/// The largest motion of a mode between two solved frequencies, beside the natural frequency `natural`.
Peak search_peak(const Hydrodynamics& hydrodynamics, const body::MotionSystem& system, const Results& results, int mode,
                 double natural) {
    Peak best;
    const auto lowness = [&](double omega) {
        std::vector<Complex> forces;
        for (int h = 0; h < std::ssize(results.headings); ++h) {
            const std::vector<Complex> force = hydrodynamics.excitation(omega, h);
            forces.insert(forces.end(), force.begin(), force.end());
        }
        const Array<Complex, 2> motions = hydrodynamics.motions(system, omega, forces, {}).motion;
        Peak here{omega};
        for (int h = 0; h < motions.extent(0); ++h) {
            if (std::abs(motions(h, mode)) > here.amplitude) here = {omega, h, std::abs(motions(h, mode))};
        }
        if (here.amplitude > best.amplitude) best = here;
        // This is a parabola round a resonance, however sharp.
        return 1 / square(here.amplitude);
    };
    const auto above = std::ranges::upper_bound(results.omega, natural);
    std::uintmax_t most_steps = 30;
    lowness(natural);
    boost::math::tools::brent_find_minima(lowness, std::max(above[-1], 0.9 * natural), std::min(*above, 1.1 * natural),
                                          16, most_steps);
    return best;
}

}  // namespace

void note_missed_peaks(const dynamics::Structure& structure, Results& results) {
    if (results.rao.empty() || results.natural_periods.size() > most_resonances) return;
    const Hydrodynamics hydrodynamics(structure, results);
    const std::vector<double> solved = model::amplitude_peaks(results.rao);
    // A mode that only rounding or an uneven mesh excites may have a peak of any height.
    const std::vector<double> significant = model::mode_scales(solved, results, -1, 1e-2);
    std::vector<std::string> missed;
    for (const auto& [mode, period] : results.natural_periods) {
        const double natural = 2 * pi / period;
        if (natural <= results.omega.front() || natural >= results.omega.back() || solved[mode] < significant[mode])
            continue;
        const Peak peak = search_peak(hydrodynamics, structure.mechanism.system(), results, mode, natural);
        if (!(peak.amplitude > notable_ratio * solved[mode])) continue;
        const bool angle = structure.mechanism.modes()[mode].is_angle();
        missed.push_back(fmt::format("{} reaches about {:.3g} {}/m at {:.4g} s and {:g} deg", results.dofs[mode],
                                     angle ? degrees(peak.amplitude) : peak.amplitude, angle ? "deg" : "m",
                                     2 * pi / peak.omega, results.headings[peak.h]));
    }
    // Two resonances that all but coincide lead to one peak.
    missed.erase(std::unique(missed.begin(), missed.end()), missed.end());
    if (missed.empty()) return;
    results.notes.push_back(fmt::format(
        "The solved frequencies step over a peak of the motions: {}. Add frequencies there.", fmt::join(missed, "; ")));
}

}  // namespace havelock::response
