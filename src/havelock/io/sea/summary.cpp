#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"
#include "havelock/io/sea/write_results.hpp"
#include "havelock/io/text/shown_unit.hpp"

namespace havelock::io {
namespace {

constexpr std::size_t seas_in_summary = 3;
constexpr int lines_for_each_sea = 13;
constexpr std::size_t take_offs_in_summary = 3;

/// Rounding noise, such as sway in head seas, reads as zero.
std::string motion_figure(double value, const ShownUnit& unit) {
    return fmt::format("{:>13.3f}", std::abs(value * unit.factor) < 5e-4 ? 0 : value * unit.factor);
}

bool in_summary(const ResponseLabel& label) {
    return label.kind == ResponseKind::elevation || label.kind == ResponseKind::motion;
}

/// The largest force and the largest moment among the joints, and likewise among the sections.
template <class Response, class Size>
std::string largest_loads_in_words(const std::vector<Response>& responses, Size size, std::string_view measure) {
    std::string text;
    for (const ResponseKind kind : {ResponseKind::joint_load, ResponseKind::section_load}) {
        for (const std::string_view unit : {"N", "N m"}) {
            const auto rank = [&](const Response& r) {
                return r.label.kind == kind && r.label.unit == unit ? size(r) : 0;
            };
            const auto largest = std::ranges::max_element(responses, {}, rank);
            // Less than this is the rounding in a joint that turns or slides freely.
            if (largest == responses.end() || rank(*largest) < 1e-3) continue;
            text += fmt::format("  Largest {} {}{}: {:.4g} {} in {}\n",
                                kind == ResponseKind::joint_load ? "joint" : "section",
                                unit == "N" ? "force" : "moment", measure, size(*largest), unit, largest->label.name);
        }
    }
    return text;
}

/// A line for each of a few power take-offs, and one for the sum of several. `other` is a second figure that adds up.
template <class Power, class Describe>
std::string take_offs_in_words(const std::vector<Power>& all, double Power::*other, Describe describe) {
    const auto line = [&](const std::string& name, double power, double figure) {
        return fmt::format("  Mean power of {}: {:.4g} kW, {}\n", name, power / 1e3, describe(figure));
    };
    std::string text;
    double power = 0;
    double figure = 0;
    for (const Power& each : all) {
        if (all.size() <= take_offs_in_summary) text += line("'" + each.joint + "'", each.mean_power, each.*other);
        power += each.mean_power;
        figure += each.*other;
    }
    return all.size() > 1 ? text + line(fmt::format("all {} take-offs", all.size()), power, figure) : text;
}

/// The nearest to its breaking load or, without any, the most loaded.
std::string worst_line_in_words(const std::vector<SeaLine>& lines) {
    if (lines.empty()) return {};
    const SeaLine& worst = *std::ranges::max_element(
        lines, {}, [](const SeaLine& line) { return std::pair(line.utilisation, line.maximum); });
    return fmt::format("  Largest tension: {:.5g} kN in '{}'{}; mean {:.5g} kN, standard deviation {:.4g} kN\n",
                       worst.maximum / 1e3, worst.line,
                       worst.utilisation ? fmt::format(", {:.1f} % of breaking", 100 * *worst.utilisation) : "",
                       worst.mean / 1e3, worst.standard_deviation / 1e3);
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
    text += largest_loads_in_words(
        state.responses, [](const ResponseStatistics& r) { return r.most_probable_maximum; }, ", likely max.");
    text += worst_line_in_words(state.lines);
    text += take_offs_in_words(state.power, &SeaPower::capture_width,
                               [](double width) { return fmt::format("capture width {:.3g} m", width); });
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
    text += largest_loads_in_words(
        results.responses, [&](const LongTermResponse& r) { return r.return_values[longest]; }, "");
    text += take_offs_in_words(results.power, &LongTermPower::annual_energy, [](double energy) {
        return fmt::format("{:.5g} MWh a year", energy / joules_per_megawatt_hour);
    });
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
