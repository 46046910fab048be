#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "havelock/io/report/charts.hpp"
#include "havelock/io/report/figures.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"
#include "havelock/io/report/sections.hpp"

namespace havelock::io::html {
namespace {

/// How a variable is presented. One that has no entry here is plotted all the same, under its name and description.
struct Presentation {
    std::string_view variable{};
    std::string title{};  ///< Empty: it is not plotted.
    std::string remark{};
    std::string id{};  ///< Default: the variable's name, with hyphens.
    Shown shown = Shown::not_zero;
    std::vector<std::pair<std::string_view, std::string>> behind{};  ///< Variables drawn behind it, with their labels.
    std::string_view limit{};                                        ///< The variable with its value at ω = ∞.
    bool marks_resonances = false;
    std::string absent{};  ///< What is said of a body or joint that has no plot.
};

const std::vector<Presentation>& presentations() {
    static const std::vector<Presentation> all{
        {.variable = "added_mass",
         .title = "Added mass",
         .remark = "The diagonal terms and the strongest couplings (force – motion).",
         .limit = "added_mass_infinite"},
        {"damping", "Radiation damping", "From the radiated waves alone, without viscosity."},
        {.variable = "excitation",
         .title = "Exciting forces",
         .remark = "Froude-Krylov and diffraction loads together.",
         .shown = Shown::all,
         .behind = {{"froude_krylov", "Froude-Krylov part"}}},
        {.variable = "rao",
         .title = "Motions (RAOs)",
         .remark = "Of the reference point, per metre of wave amplitude.",
         .shown = Shown::free_modes,
         .marks_resonances = true,
         .absent = "This body is fixed."},
        {"holding_load", "Holding loads", "What keeps each held mode still.", "", Shown::held_modes},
        {"joint_load", "Joint loads", "On the first body, along the global axes and about the joint.", "", Shown::all},
        {"joint_power", "Power", "The mean power that a joint's damping takes, per square of the wave amplitude."},
        {"joint_capture_width", "Capture width", "The width of wave crest that brings as much power as a joint takes."},
        {"joint_optimal_damping", "Optimal damping",
         "What would take the most power, with the other joints as they are."},
        {"line_dynamic_tension", "Line tensions", "At the fairlead, about the tension at rest.", "", Shown::all},
        {"section_load"},
        {"section_local_load", "Section loads", "What the part that the normal points to puts on the rest.", "",
         Shown::all},
        {"mean_drift_total", "Mean drift, far field",
         "The steady load on all bodies together, from the momentum of the outgoing waves. Yaw is about the origin.",
         "total-drift", Shown::all},
        {"mean_drift", "Mean drift, near field", "The steady load from the flow at the hull.", "body-drift",
         Shown::rigid_modes},
        {.variable = "probe_pressure",
         .title = "Pressure at probes",
         .behind = {{"probe_pressure_incident", "Undisturbed"}, {"probe_pressure_diffracted", "Diffracted"}}},
        {.variable = "probe_elevation",
         .title = "Elevation at probes",
         .remark = "Of the surface above each probe that no hull covers.",
         .behind = {{"probe_elevation_incident", "Undisturbed"}, {"probe_elevation_diffracted", "Diffracted"}}},
        {"accuracy_added_mass"},
        {"accuracy_damping"},
        {"accuracy_excitation"},
        {"accuracy_rao"},
        {"probe_pressure_radiated"},
        {"probe_elevation_radiated"}};
    return all;
}

Presentation presentation_of(const model::Variable& variable) {
    Presentation found{variable.name, name_as_title(variable.name)};
    for (const Presentation& each : presentations()) {
        if (each.variable == variable.name) found = each;
        for (const auto& [name, label] : each.behind) {
            if (name == variable.name) return {};
        }
    }
    if (found.remark.empty()) found.remark = variable.description + ".";
    if (found.id.empty()) std::ranges::replace_copy(variable.name, std::back_inserter(found.id), '_', '-');
    return found;
}

/// The frequencies in one measure, with the scale that they are drawn on.
Json frequency_axis(const char* label, std::vector<double> values, bool may_be_logarithmic) {
    const auto [low, high] = std::ranges::minmax(values);
    PlotScale scale{.logarithmic = may_be_logarithmic && high > 12 * low};
    scale.cover(values);
    scale.choose_step(chart_intervals);
    if (!scale.logarithmic) scale.widen_to_ticks();
    return scale_data(scale).set("label", label).set("values", values);
}

/// What the controls offer. `owners` are the axes along which plots are chosen.
std::string axes_block(const ChartContext& context, const std::vector<std::string>& owners) {
    const Results& results = context.results;
    std::vector<double> hertz;
    std::vector<double> periods;
    for (const double omega : results.omega) {
        hertz.push_back(omega / (2 * pi));
        periods.push_back(2 * pi / omega);
    }
    Json axes = Json::object();
    axes.set("scales", Json::object()
                           .set("omega", frequency_axis("Frequency (rad/s)", results.omega, false))
                           .set("hertz", frequency_axis("Frequency (Hz)", hertz, false))
                           .set("period", frequency_axis("Period (s)", periods, true)));
    std::vector<double> headings;
    headings.reserve(context.headings.size());
    for (const int h : context.headings) headings.push_back(results.headings[h]);
    Json items = Json::object();
    for (const std::string& owner : owners) items.set(owner, context.variables.values(context.variables[owner]).texts);
    axes.set("headings", headings).set("items", std::move(items));
    const bool thinned = headings.size() < results.headings.size();
    return data_block("axes-data", axes) +
           (thinned ? paragraph(fmt::format("{} of the {} headings are plotted; results.json has them all.",
                                            headings.size(), results.headings.size()))
                    : "");
}

/// A section for each variable over frequency. `replaced` has curves to be drawn in place of some variables' own.
std::string all_plots(const Results& results, const std::map<std::string, std::vector<Source>>& replaced) {
    if (results.omega.empty()) return {};
    const ChartContext context(results);
    const model::Variables& variables = context.variables;
    std::string content;
    std::vector<std::string> owners;
    for (const model::Variable& variable : variables) {
        const Presentation look = presentation_of(variable);
        if (look.title.empty() || !has_charts(variables, variable)) continue;
        std::vector<Source> sources{{"Total", variables.values(variable)}};
        if (const model::Variable* bars = variables.find("accuracy_" + variable.name); bars && bars->filled()) {
            sources[0].error = variables.values(*bars);
        }
        for (const auto& [name, label] : look.behind) {
            if (variables[name].filled()) sources.push_back({label, variables.values(variables[name])});
        }
        if (const auto other = replaced.find(variable.name); other != replaced.end()) sources = other->second;
        ChartOptions options{look.shown, look.marks_resonances};
        if (!look.limit.empty() && variables[look.limit].filled())
            options.limit = variables.values(variables[look.limit]);
        Charts charts = make_charts(context, variable, sources, options);
        if (charts.count == 0) continue;
        if (!charts.owner.empty()) owners.push_back(charts.owner);
        Json data = Json::object().set("by_heading", charts.by_heading).set("owner", charts.owner);
        data.set("absent", look.absent.empty() ? fmt::format("This {} has none.", charts.owner) : look.absent);
        data.set("charts", std::move(charts.list));
        content +=
            section(look.id, look.title,
                    paragraph(look.remark) + "<div class=\"charts\"></div>\n" + data_block(look.id + "-data", data));
    }
    return "<div id=\"plots\">\n" + axes_block(context, owners) + content + "</div>\n";
}

template <class T>
std::vector<Source> study_sources(const Convergence& study, const Extrapolated<T>& extrapolated,
                                  Array<T, 3> Results::*quantity) {
    std::vector<Source> sources{{"Extrapolated", extrapolated.value, extrapolated.error}};
    for (const ConvergenceLevel& level : study.levels) {
        sources.push_back({fmt::format("{} panels", level.panels), level.results.*quantity});
    }
    return sources;
}

}  // namespace

std::string plot_sections(const Results& results) { return all_plots(results, {}); }

std::string plot_sections(const Convergence& study) {
    return all_plots(study.levels.back().results,
                     {{"added_mass", study_sources(study, study.added_mass, &Results::added_mass)},
                      {"damping", study_sources(study, study.damping, &Results::damping)},
                      {"excitation", study_sources(study, study.excitation, &Results::excitation)},
                      {"rao", study_sources(study, study.rao, &Results::rao)}});
}

}  // namespace havelock::io::html
