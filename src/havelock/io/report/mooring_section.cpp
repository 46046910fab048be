#include <algorithm>

#include "havelock/io/report/figures.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/sections.hpp"

namespace havelock::io::html {
namespace {

// The files have the rest.
constexpr std::size_t most_listed_lines = 60;
constexpr std::size_t most_plotted_lines = 6;
constexpr int most_plotted_bodies = 3;

std::string kilonewtons(double force) { return number(force / 1e3); }

std::string percent(const std::optional<double>& share) { return share ? fmt::format("{:.1f} %", 100 * *share) : "–"; }

std::string line_listing(const MooringResults& mooring) {
    Table content{"At rest",
                  {"Line", "Body", "Tension (kN)", "Horizontal part (kN)", "At the anchor (kN)", "Uplift (kN)",
                   "On the seabed (m)", "Of breaking load"},
                  {},
                  2};
    for (const LineResults& line : std::span(mooring.lines).first(std::min(mooring.lines.size(), most_listed_lines))) {
        content.rows.push_back({line.name, line.to_body.empty() ? line.body : line.body + " and " + line.to_body,
                                kilonewtons(line.tension), kilonewtons(line.horizontal_tension),
                                kilonewtons(line.anchor_tension), kilonewtons(line.anchor_uplift),
                                number(line.length_on_seabed), percent(line.utilisation)});
    }
    return table(content);
}

/// From the side, each in its own plane, and from above.
std::vector<Plot> shape_plots(const MooringResults& mooring) {
    Plot side{"Lines from the side", "Distance from the fairlead (m)", "z (m)"};
    Plot above{"Lines from above", "x (m)", "y (m)"};
    for (const LineResults& line : std::span(mooring.lines).first(std::min(mooring.lines.size(), most_listed_lines))) {
        const Array<double, 2>& shape = line.shape;
        const int last = shape.extent(0) - 1;
        const std::string label = mooring.lines.size() <= most_plotted_lines ? line.name : "";
        above.series.push_back({label, {shape(0, 0), shape(last, 0)}, {shape(0, 1), shape(last, 1)}});
        PlotSeries& profile = side.series.emplace_back(PlotSeries{label});
        for (int n = last; n >= 0; --n) {
            profile.x.push_back(std::hypot(shape(n, 0) - shape(last, 0), shape(n, 1) - shape(last, 1)));
            profile.y.push_back(shape(n, 2));
        }
    }
    return {side, above};
}

void add_restoring_plots(const Results& results, std::vector<Plot>& plots) {
    const MooringResults& mooring = *results.mooring;
    for (int b = 0, plotted = 0; b < mooring.restoring_force.extent(0) && plotted < most_plotted_bodies; ++b) {
        if (std::ranges::max(mooring.restoring_tension.slice(b)) == 0) continue;
        ++plotted;
        for (const auto& [title, values] : {std::pair{"Restoring force", &mooring.restoring_force},
                                            {"Largest tension at the body", &mooring.restoring_tension}}) {
            Plot& plot = plots.emplace_back(
                Plot{results.bodies.size() > 1 ? fmt::format("{}: {}", title, results.bodies[b].name) : title,
                     "Offset from rest (m)", "Force (N)"});
            for (const int axis : {0, 1}) {
                PlotSeries& curve =
                    plot.series.emplace_back(PlotSeries{axis == 0 ? "Along x" : "Along y", mooring.offsets});
                for (int k = 0; k < values->extent(2); ++k) curve.y.push_back((*values)(b, axis, k));
            }
        }
    }
}

}  // namespace

std::string mooring_section(const Results& results) {
    if (!results.mooring) return {};
    std::vector<Plot> plots = shape_plots(*results.mooring);
    add_restoring_plots(results, plots);
    return section("mooring", "Mooring",
                   paragraph("The lines are quasi-static: they have no inertia or drag. Tensions are at the fairleads. "
                             "For the curves against offset, the body is shifted with its other modes held.") +
                       line_listing(*results.mooring) + figures(plots));
}

std::string sea_line_listing(const SeaStateResults& state) {
    if (state.lines.empty()) return {};
    Table content{"Line tensions (kN)",
                  {"Line", "Mean", "Standard deviation", "Minimum", "Maximum", "Of breaking load"}};
    for (const SeaLine& line : std::span(state.lines).first(std::min(state.lines.size(), most_listed_lines))) {
        content.rows.push_back({line.line, kilonewtons(line.mean), kilonewtons(line.standard_deviation),
                                kilonewtons(line.minimum), kilonewtons(line.maximum), percent(line.utilisation)});
    }
    return table(content);
}

}  // namespace havelock::io::html
