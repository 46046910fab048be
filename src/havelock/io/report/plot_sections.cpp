#include <fmt/core.h>

#include "havelock/io/report/charts.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/sections.hpp"

namespace havelock::io::html {
namespace {

/// The curves of each quantity. One that has no values gets no section.
struct Curves {
    std::vector<Source<double>> added_mass;
    std::vector<Source<double>> damping;
    std::vector<Source<Complex>> excitation;
    std::vector<Source<Complex>> rao;
};

std::string plot_section(const std::string& id, std::string_view title, std::string_view remark, Json charts,
                         bool by_heading) {
    Json data = Json::object().set("by_heading", by_heading);
    data.set("charts", std::move(charts));
    return section(id, title, paragraph(remark) + "<div class=\"charts\"></div>\n" + data_block(id + "-data", data));
}

std::string axes_block(const Results& results) {
    std::vector<double> headings;
    for (const int h : plotted_headings(results)) headings.push_back(results.headings[h]);
    std::vector<std::string> bodies;
    bodies.reserve(results.bodies.size());
    for (const BodyResults& body : results.bodies) bodies.push_back(body.name);
    const Json axes = Json::object().set("omega", results.omega).set("headings", headings).set("bodies", bodies);
    const bool thinned = headings.size() < results.headings.size();
    return data_block("axes-data", axes) +
           (thinned ? paragraph(fmt::format("{} of the {} headings are plotted; results.json has them all.",
                                            headings.size(), results.headings.size()))
                    : "");
}

std::string drift_sections(const Results& results) {
    const MeanDrift& drift = results.mean_drift;
    std::string content;
    if (!drift.total.empty()) {
        content += plot_section("total-drift", "Mean drift, far field",
                                "The steady load on all bodies together, from the momentum of the outgoing waves.",
                                total_drift_charts(results), true);
    }
    if (!drift.bodies.empty()) {
        content +=
            plot_section("body-drift", "Mean drift, near field", "The steady load from the flow at the hull.",
                         mode_charts<double>(results, {{"Near field", &drift.bodies}}, {"N/m²", "N·m/m²"}), true);
    }
    return content;
}

std::string all_plots(const Results& results, const Curves& curves) {
    if (results.omega.empty()) return {};
    std::string content = axes_block(results);
    content +=
        plot_section("added-mass", "Added mass", "The diagonal terms and the strongest couplings (force – motion).",
                     matrix_charts(results, curves.added_mass, "", results.added_mass_infinite), false);
    content += plot_section("damping", "Radiation damping", "From the radiated waves alone, without viscosity.",
                            matrix_charts(results, curves.damping, "/s", {}), false);
    if (!curves.excitation.front().values->empty()) {
        content += plot_section("excitation", "Exciting forces", "Froude-Krylov and diffraction loads together.",
                                mode_charts(results, curves.excitation, {"N/m", "N·m/m"}), true);
    }
    if (!curves.rao.front().values->empty()) {
        content += plot_section("rao", "Motions (RAOs)", "Of the reference point, per metre of wave amplitude.",
                                mode_charts(results, curves.rao, {"m/m", "°/m", true}), true);
    }
    return "<div id=\"plots\">\n" + content + drift_sections(results) + "</div>\n";
}

template <class T>
std::vector<Source<T>> study_sources(const Convergence& study, const Extrapolated<T>& extrapolated,
                                     Array<T, 3> Results::*quantity) {
    std::vector<Source<T>> sources{{"Extrapolated", &extrapolated.value, &extrapolated.error}};
    for (const ConvergenceLevel& level : study.levels) {
        sources.push_back({fmt::format("{} panels", level.panels), &(level.results.*quantity)});
    }
    return sources;
}

}  // namespace

std::string plot_sections(const Results& results) {
    Curves curves{.added_mass = {{"Added mass", &results.added_mass}},
                  .damping = {{"Damping", &results.damping}},
                  .excitation = {{"Total", &results.excitation}},
                  .rao = {{"Motion", &results.rao}}};
    if (!results.froude_krylov.empty()) curves.excitation.push_back({"Froude-Krylov part", &results.froude_krylov});
    return all_plots(results, curves);
}

std::string plot_sections(const Convergence& study) {
    return all_plots(study.levels.back().results,
                     {.added_mass = study_sources(study, study.added_mass, &Results::added_mass),
                      .damping = study_sources(study, study.damping, &Results::damping),
                      .excitation = study_sources(study, study.excitation, &Results::excitation),
                      .rao = study_sources(study, study.rao, &Results::rao)});
}

}  // namespace havelock::io::html
