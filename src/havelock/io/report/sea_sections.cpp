#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/io/report/figures.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/shown_unit.hpp"
#include "havelock/mesh/findings.hpp"

namespace havelock::io::html {
namespace {

// The files have the rest; with more, the page would be too large to open.
constexpr std::size_t most_plotted_seas = 6;
constexpr std::size_t most_sea_plots = 8;
constexpr std::size_t most_like_responses = 30;

/// The responses that are more than rounding noise beside the largest of their kind, as sway in head seas is not. Of
/// very many with one kind and unit, only the largest.
template <class Response, class Size>
std::vector<const Response*> lively_responses(const Results& results, const std::vector<Response>& all, Size size) {
    const double lever = model::rough_size(results.bodies[0]);
    const auto levelled = [&](const Response* r) {
        return size(*r) * (r->label.unit == "rad" ? lever : r->label.unit == "N m" ? 1 / lever : 1);
    };
    std::vector<const Response*> ranked;
    ranked.reserve(all.size());
    for (const Response& response : all) ranked.push_back(&response);
    std::ranges::stable_sort(ranked, std::greater{}, levelled);
    std::map<ResponseKind, double> largest;
    std::map<std::pair<ResponseKind, std::string>, std::size_t> counts;
    std::vector<const Response*> lively;
    for (const Response* r : ranked) {
        if (!(levelled(r) > 1e-4 * largest.try_emplace(r->label.kind, levelled(r)).first->second)) continue;
        if (++counts[{r->label.kind, r->label.unit}] <= most_like_responses) lively.push_back(r);
    }
    std::ranges::sort(lively);
    return lively;
}

std::string sea_figures(std::vector<Plot> plots) {
    plots.resize(std::min(plots.size(), most_sea_plots));
    return figures(plots);
}

bool is_plotted(const ResponseLabel& label) {
    return label.kind == ResponseKind::elevation || label.kind == ResponseKind::motion ||
           label.kind == ResponseKind::joint_motion;
}

std::string air_gap_listing(const SeaStateResults& state) {
    if (state.air_gaps.empty()) return "";
    Table content{"Least air gap (m)", {"Point", "Still water", "Most probable"}};
    for (const double percentile : state.percentiles) content.header.push_back(fmt::format("{:g} %", percentile));
    content.header.insert(content.header.end(), {"With drift", "Chance of impact"});
    for (const AirGap& gap : state.air_gaps) {
        Row& row = content.rows.emplace_back(Row{gap.point + (gap.disturbed ? "" : " (undisturbed wave)"),
                                                 number(gap.still_water), number(gap.most_probable_minimum)});
        for (const double minimum : gap.percentile_minima) row.push_back(number(minimum));
        row.insert(row.end(), {gap.minimum_with_drift ? number(*gap.minimum_with_drift) : "–",
                               fmt::format("{:.1f} %", 100 * gap.probability_of_impact)});
    }
    return table(content);
}

std::string drift_force_listing(const Results& results, const SeaStateResults& state) {
    Table content{"Drift forces", {"Mode", "Unit", "Mean", "Standard deviation"}, {}, 2};
    const model::ModeTable modes(results);
    for (int i = 0; i < std::ssize(state.mean_drift_force); ++i) {
        const auto slow = [&](RigidMode mode) {
            return state.slow_drift_force[model::ModeTable::index(modes[i].body, mode)];
        };
        if (state.slow_drift_force[i] / mode_lever(results, modes[i]) <=
            1e-4 * std::hypot(slow(RigidMode::surge), slow(RigidMode::sway)))
            continue;
        content.rows.push_back({mode_title(modes, i), std::string(modes[i].force_unit()),
                                number(state.mean_drift_force[i]), number(state.slow_drift_force[i])});
    }
    return content.rows.empty() ? "" : table(content);
}

std::string sea_state_part(const Results& results, const SeaStateResults& state, bool with_plots) {
    Table waves{"At wave frequencies: single amplitudes",
                {"Response", "Unit", "Significant", "Period (s)", "Most probable maximum"},
                {},
                2};
    for (const double percentile : state.percentiles) waves.header.push_back(fmt::format("{:g} % maximum", percentile));
    Table drift{"With mean and slow drift",
                {"Response", "Unit", "Mean", "Slow standard deviation", "Slow period (s)", "Minimum", "Maximum"},
                {},
                2};
    std::vector<Plot> plots;
    const auto size = [](const ResponseStatistics& response) { return response.standard_deviation; };
    for (const ResponseStatistics* response : lively_responses(results, state.responses, size)) {
        const ResponseStatistics& r = *response;
        const ShownUnit unit(r.label.unit);
        const auto shown = [&](double value) { return number(unit.factor * value); };
        Row& row = waves.rows.emplace_back(Row{r.label.name, unit.name, shown(r.significant_amplitude),
                                               number(r.zero_crossing_period), shown(r.most_probable_maximum)});
        for (const double maximum : r.percentile_maxima) row.push_back(shown(maximum));
        if (r.drift)
            drift.rows.push_back({r.label.name, unit.name, shown(r.drift->mean),
                                  shown(r.drift->slow_standard_deviation), number(r.drift->slow_period),
                                  shown(r.drift->minimum), shown(r.drift->maximum)});
        if (!with_plots || !is_plotted(r.label)) continue;
        PlotSeries curve{"", results.sea.omega, r.spectrum};
        for (double& density : curve.y) density *= square(unit.factor);
        plots.push_back({"Spectrum of " + r.label.name,
                         "Frequency (rad/s)",
                         fmt::format("Density ({}²·s/rad)", unit.name),
                         {curve}});
    }
    return "<h3>" + escape_xml(state.name) + "</h3>\n" +
           paragraph(fmt::format("For {:.3g} hours: {}. The solved frequencies hold {:.1f} % of its variance.{}",
                                 state.duration / 3600, state.description, 100 * state.covered_variance,
                                 state.drag_damping.empty() ? "" : " Drag is linearised for this sea.")) +
           table(waves) + (drift.rows.empty() ? "" : table(drift)) + drift_force_listing(results, state) +
           sea_line_listing(state) + air_gap_listing(state) + sea_figures(plots);
}

/// Each mode at the heading where it moves most.
std::string regular_drag_part(const Results& results) {
    std::vector<Plot> plots;
    const model::ModeTable modes(results);
    for (int i = 0; !results.sea.regular.empty() && i < results.rao.extent(2); ++i) {
        const double factor = modes[i].is_angle() ? degrees(1) : 1;
        const auto curve = [&](std::string label, const Array<Complex, 3>& rao, int h, LineStyle style) {
            PlotSeries series{std::move(label), results.omega, {}, style};
            for (int w = 0; w < rao.extent(0); ++w) series.y.push_back(factor * std::abs(rao(w, h, i)));
            return series;
        };
        const auto peak = [&](int h) { return std::ranges::max(curve("", results.rao, h, LineStyle::solid).y); };
        int heading = 0;
        for (int h = 1; h < results.rao.extent(1); ++h) heading = peak(h) > 1.001 * peak(heading) ? h : heading;
        if (peak(heading) < 1e-4) continue;
        Plot& plot =
            plots.emplace_back(Plot{fmt::format("{}, heading {:g}°", mode_title(modes, i), results.headings[heading]),
                                    "Frequency (rad/s)",
                                    modes[i].is_angle() ? "RAO (°/m)" : "RAO (m/m)",
                                    {curve("no drag", results.rao, heading, LineStyle::dashed)}});
        for (const RegularDragResults& regular : results.sea.regular)
            if (plot.series.size() < 6)
                plot.series.push_back(
                    curve(fmt::format("{:g} m", regular.wave_amplitude), regular.rao, heading, LineStyle::solid));
    }
    return plots.empty()
               ? ""
               : paragraph("RAOs with the drag linearised for regular waves of each amplitude.") + sea_figures(plots);
}

std::string operability_listing(const LongTermResults& long_term) {
    if (long_term.operability.empty()) return "";
    constexpr std::array statistics{"Standard deviation", "Significant amplitude", "Most probable maximum"};
    Table content{"Operability", {"Response", "Statistic", "Limit", "Time within it", "At the worst heading"}, {}, 2};
    for (const Operability& item : long_term.operability) {
        const ShownUnit unit(item.unit);
        const auto worst = std::ranges::min_element(item.by_heading);
        content.rows.push_back(
            {item.limit.response, statistics.at(static_cast<int>(item.limit.statistic)),
             fmt::format("{:g} {}", unit.factor * item.limit.value, unit.name),
             fmt::format("{:.1f} %", 100 * item.fraction),
             fmt::format("{:.1f} % at {:g}°", 100 * *worst, long_term.headings[worst - item.by_heading.begin()])});
    }
    content.rows.push_back(
        {"All limits together", "", "", fmt::format("{:.1f} %", 100 * long_term.combined_operability), ""});
    return table(content);
}

std::string long_term_part(const Results& results) {
    if (!results.sea.long_term) return "";
    const LongTermResults& long_term = *results.sea.long_term;
    Table values{"Single amplitudes reached once in the return period", {"Response", "Unit"}, {}, 2};
    for (const double years : long_term.return_periods)
        values.header.push_back(fmt::format("{:g} year{}", years, years == 1 ? "" : "s"));
    std::vector<Plot> plots;
    const auto size = [](const LongTermResponse& response) { return response.levels.back(); };
    for (const LongTermResponse* response : lively_responses(results, long_term.responses, size)) {
        const LongTermResponse& r = *response;
        const ShownUnit unit(r.label.unit);
        Row& row = values.rows.emplace_back(Row{r.label.name, unit.name});
        for (const double value : r.return_values) row.push_back(number(unit.factor * value));
        if (!is_plotted(r.label)) continue;
        PlotSeries curve{"", r.levels, r.exceedance};
        for (double& level : curve.x) level *= unit.factor;
        plots.push_back({r.label.name,
                         fmt::format("Amplitude ({})", unit.name),
                         "Share of cycles that exceed it",
                         {curve},
                         false,
                         true});
    }
    return paragraph(fmt::format("At wave frequencies, over {} sea states and {}.", long_term.sea_states,
                                 mesh::counted(long_term.headings.size(), "heading"))) +
           table(values) + operability_listing(long_term) + sea_figures(plots);
}

}  // namespace

std::string sea_sections(const Results& results) {
    std::string states;
    for (std::size_t i = 0; i < results.sea.states.size(); ++i)
        states += sea_state_part(results, results.sea.states[i], i < most_plotted_seas);
    const auto is_crowded = [](const SeaStateResults& state) {
        return state.responses.size() > 2 * most_like_responses;
    };
    if (std::ranges::any_of(results.sea.states, is_crowded)) {
        states.insert(0,
                      paragraph(fmt::format("Of responses of one kind, the {} largest are listed; the files have all.",
                                            most_like_responses)));
    }
    return section("drag", "Viscous drag", regular_drag_part(results)) + section("seas", "Sea states", states) +
           section("long-term", "The long term", long_term_part(results));
}

}  // namespace havelock::io::html
