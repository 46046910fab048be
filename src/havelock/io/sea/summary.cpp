#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"
#include "havelock/io/sea/write_results.hpp"
#include "havelock/io/text/shown_unit.hpp"

namespace havelock::io {
namespace {

constexpr std::size_t seas_in_summary = 3;
constexpr int lines_for_each_sea = 13;

/// Rounding noise, such as sway in head seas, reads as zero.
std::string motion_figure(double value, const ShownUnit& unit) {
    return fmt::format("{:>13.3f}", std::abs(value * unit.factor) < 5e-4 ? 0 : value * unit.factor);
}

bool in_summary(const ResponseLabel& label) {
    return label.kind == ResponseKind::elevation || label.kind == ResponseKind::motion;
}

std::string sea_state_in_words(const SeaStateResults& state) {
    std::string text = fmt::format("\nSea '{}': {}\n", state.name, state.description);
    text += fmt::format("  {:<28}{:>13}{:>13}", fmt::format("Amplitudes in {:.3g} h", state.duration / 3600),
                        "significant", "likely max.");
    text += state.mean_drift_force.empty() ? "\n" : fmt::format("{:>13}{:>13}\n", "mean", "with drift");
    int lines = 0;
    for (const ResponseStatistics& response : state.responses) {
        if (!in_summary(response.label) || ++lines > lines_for_each_sea) continue;
        const ShownUnit unit(response.label.unit);
        text += fmt::format("  {:<28}", fmt::format("{} ({})", response.label.name, unit.name));
        text +=
            motion_figure(response.significant_amplitude, unit) + motion_figure(response.most_probable_maximum, unit);
        if (const std::optional<DriftResponse>& drift = response.drift)
            text += motion_figure(drift->mean, unit) +
                    motion_figure(drift->mean * unit.factor < -5e-4 ? drift->minimum : drift->maximum, unit);
        text += '\n';
    }
    if (state.air_gaps.empty()) return text;
    const AirGap& least = *std::ranges::min_element(state.air_gaps, {}, &AirGap::most_probable_minimum);
    return text + fmt::format("  Least air gap: {:.2f} m at '{}'\n", least.most_probable_minimum, least.point);
}

std::string long_term_in_words(const LongTermResults& results) {
    const std::size_t longest = std::ranges::max_element(results.return_periods) - results.return_periods.begin();
    std::string text =
        fmt::format("\nLong term: amplitudes reached once in {:g} years\n", results.return_periods[longest]);
    int lines = 0;
    for (const LongTermResponse& response : results.responses) {
        if (!in_summary(response.label) || ++lines > lines_for_each_sea) continue;
        const ShownUnit unit(response.label.unit);
        text += fmt::format("  {:<28}{}\n", fmt::format("{} ({})", response.label.name, unit.name),
                            motion_figure(response.return_values[longest], unit));
    }
    if (!results.operability.empty())
        text += fmt::format("  Within the limits {:.1f} % of the time\n", 100 * results.combined_operability);
    return text;
}

}  // namespace

std::string sea_summary(const SeaResults& results) {
    std::string text;
    for (std::size_t i = 0; i < std::min(results.states.size(), seas_in_summary); ++i)
        text += sea_state_in_words(results.states[i]);
    if (results.states.size() > seas_in_summary)
        text += fmt::format("\nThe files have {} more seas.\n", results.states.size() - seas_in_summary);
    if (results.long_term) text += long_term_in_words(*results.long_term);
    return text;
}

}  // namespace havelock::io
