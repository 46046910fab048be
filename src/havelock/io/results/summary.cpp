#include <fmt/ranges.h>

#include <algorithm>

#include "havelock/io/results/mooring_summary.hpp"
#include "havelock/io/results/structure_summary.hpp"
#include "havelock/io/results/write_results.hpp"
#include "havelock/io/sea/write_results.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/shown_unit.hpp"
#include "havelock/model/modes.hpp"
#include "havelock/model/peaks.hpp"
#include "havelock/model/resonances.hpp"

namespace havelock::io {
namespace {

/// A farm's other bodies are left to the files.
constexpr int bodies_in_summary = 3;
constexpr std::size_t modes_of_body_in_summary = 16;

std::string summary_line(std::string_view label, const std::string& text) {
    return fmt::format("  {:<10}{}\n", label, text);
}

std::string axis_in_words(const std::vector<double>& values, const char* one, const char* many, const char* unit) {
    const auto [lowest, highest] = std::ranges::minmax(values);
    if (values.size() == 1) return fmt::format("{} {:.4g}{}", one, lowest, unit);
    return fmt::format("{} {} from {:.4g} to {:.4g}{}", values.size(), many, lowest, highest, unit);
}

/// A mode that no wave excites shows only rounding, which is left out.
std::vector<bool> excited_modes(const Results& results, const model::ModeTable& modes, int body) {
    const double length = model::rough_size(results.bodies[body]);
    std::vector<double> forces;
    for (const int mode : modes.of_body(body)) {
        forces.push_back(model::peak_of(results.excitation, mode).value / (modes[mode].is_angle() ? length : 1));
    }
    const double largest = std::ranges::max(forces);
    std::vector<bool> excited(forces.size());
    for (std::size_t i = 0; i < forces.size(); ++i) excited[i] = forces[i] > 1e-5 * largest;
    return excited;
}

/// The two longest, if there are more.
std::string natural_periods_in_words(const Results& results, const model::ModeTable& modes, int mode) {
    std::vector<NaturalPeriod> own;
    for (int n = 0; n < std::ssize(results.natural_periods); ++n) {
        const NaturalPeriod& natural = results.natural_periods[n];
        const std::vector<int> members = model::resonating_modes(results, modes, n);
        if (std::isfinite(natural.period) && std::ranges::count(members, mode) > 0) own.push_back(natural);
    }
    if (own.empty()) return "none";
    std::ranges::sort(own, std::greater{}, &NaturalPeriod::period);
    const auto in_words = [&](const NaturalPeriod& natural) {
        return fmt::format("{}{:.4g}", model::is_estimate(results, natural) ? "~" : "", natural.period);
    };
    return in_words(own[0]) + (own.size() > 1 ? ", " + in_words(own[1]) : "") + " s";
}

/// The true peak, if the solved frequencies step over it.
std::string motion_in_words(const Results& results, int mode, const model::Peak& solved, const ShownUnit& unit) {
    const auto peak = std::ranges::find(results.motion_peaks, mode, &MotionPeak::mode);
    if (peak == results.motion_peaks.end()) return peak_in_words(results, solved, unit.factor, unit.name + "/m");
    return fmt::format("{:>9.4g} {:<6} at {:>5.3g} s, {:g} deg *", unit.factor * peak->amplitude, unit.name + "/m",
                       2 * pi / peak->omega, results.headings[peak->h]);
}

std::string modes_in_words(const Results& results, const model::ModeTable& modes, int body) {
    const std::vector<int>& own = modes.of_body(body);
    const std::size_t shown = std::min(own.size(), modes_of_body_in_summary);
    const bool moves = !results.rao.empty() && std::ranges::any_of(own, [&](int mode) { return !modes[mode].held; });
    std::size_t width = 0;
    for (std::size_t i = 0; i < shown; ++i) width = std::max(width, modes[own[i]].name.size() + 2);
    const auto row = [&](std::string_view mode, std::string_view force, std::string_view period, std::string_view rao) {
        std::string line = fmt::format("  {:<{}}{:<39}", mode, width, force);
        if (moves) line += fmt::format("{:>14}  {}", period, rao);
        return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    };
    const bool holds = std::ranges::any_of(own, [&](int mode) { return modes[mode].held; });
    std::string text = row("", "   Largest wave load", "Natural period",
                           holds ? "   Largest motion, or holding load" : "   Largest motion");
    const std::vector<bool> excited = excited_modes(results, modes, body);
    for (std::size_t i = 0; i < shown; ++i) {
        const model::Mode& mode = modes[own[i]];
        const std::string zero = "        0";
        const ShownUnit unit(std::string(mode.unit()));
        const std::string force_unit = fmt::format("{}/m", mode.force_unit());
        const model::Peak force = model::peak_of(results.excitation, own[i]);
        const model::Peak response = model::peak_of(mode.held ? results.holding_load : results.rao, own[i]);
        // A holding load is measured against the hydrostatic force of a wave of 1 m.
        const double scale =
            mode.held ? results.water.density * results.water.gravity * results.bodies[body].wetted_area : 1;
        const std::string in_words = mode.held ? peak_in_words(results, response, 1, force_unit)
                                               : motion_in_words(results, own[i], response, unit);
        text += row(mode.name, excited[i] ? peak_in_words(results, force, 1, force_unit) : zero,
                    mode.held ? "held" : natural_periods_in_words(results, modes, own[i]),
                    !excited[i] && response.value < 1e-5 * scale ? zero : in_words);
    }
    if (shown < own.size()) text += fmt::format("  The files have {} more.\n", own.size() - shown);
    return text;
}

std::string body_in_words(const Results& results, const model::ModeTable& modes, int index) {
    const BodyResults& body = results.bodies[index];
    std::string text =
        fmt::format("\n{}{}: {} panels and {} on the lid, volume {:.6g} m^3, waterplane {:.6g} m^2\n", body.name,
                    body.fixed ? " (fixed)" : "", body.panels, body.lid_panels, body.volume, body.waterplane_area);
    for (const std::string& repair : body.repairs) text += fmt::format("  {}\n", repair);
    if (body.offset != std::array<double, 6>{})
        text += fmt::format("  At rest: {}, moved by {}\n", attitude_in_words(body), offset_in_words(body));
    return text + modes_in_words(results, modes, index);
}

std::string checks_in_words(const Results& results) {
    std::string failed;
    for (const Check& check : results.checks) {
        if (!(check.value <= check.threshold)) failed += (failed.empty() ? "" : ", ") + check.code;
    }
    if (failed.empty()) return fmt::format("all {} passed", results.checks.size());
    return "failed: " + failed;
}

std::string accuracy_in_words(const std::optional<Accuracy>& accuracy) {
    if (!accuracy) return "not estimated";
    return fmt::format("within {:.2f} % of each curve's peak; {} meshes of {} panels", 100 * accuracy->largest,
                       accuracy->extrapolated ? "extrapolated from" : "as meshed, by comparing",
                       fmt::join(accuracy->panels, ", "));
}

}  // namespace

std::string results_summary(const Results& results) {
    const Water& water = results.water;
    std::string text = (results.title.empty() ? results.name : results.title) + '\n';
    text += summary_line(
        "Water", fmt::format("{}, {:g} kg/m^3", water.is_deep() ? "deep" : fmt::format("{:g} m deep", water.depth),
                             water.density));
    text += summary_line("Waves", axis_in_words(results.omega, "frequency", "frequencies", " rad/s") + ", " +
                                      axis_in_words(results.headings, "heading", "headings", " deg"));
    text += summary_line("Solver", fmt::format("{} formulation; {}", results.formulation, results.method));
    text += summary_line("Symmetry", results.symmetry);
    text += summary_line("Accuracy", accuracy_in_words(results.accuracy));
    text += summary_line("Checks", checks_in_words(results));
    const model::ModeTable modes(results);
    const int bodies = modes.bodies();
    for (int body = 0; body < std::min(bodies, bodies_in_summary); ++body) text += body_in_words(results, modes, body);
    if (bodies > bodies_in_summary) text += fmt::format("\nThe files have {} more.\n", bodies - bodies_in_summary);
    if (std::ranges::any_of(results.natural_periods,
                            [&](const NaturalPeriod& natural) { return model::is_estimate(results, natural); })) {
        text += "  ~ An estimate: the period lies outside those solved.\n";
    }
    if (!results.motion_peaks.empty()) text += "  * Between two solved frequencies, from interpolated coefficients.\n";
    if (results.mooring) text += '\n' + mooring_summary(results);
    return printable(text + structure_summary(results) + sea_summary(results.sea));
}

}  // namespace havelock::io
