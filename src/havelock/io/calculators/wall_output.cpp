#include <fmt/core.h>

#include "havelock/io/calculators/outputs.hpp"
#include "havelock/io/text/csv_writer.hpp"

namespace havelock::io {
namespace {

Summary wall_load_summary(const loads::WallLoad& load) {
    Summary summary;
    return summary.add("surface", "Pressure ends at z", load.surface, "m")
        .add("top_pressure", "Pressure at the top", load.pressure.back(), "Pa")
        .add("still_level_pressure", "Pressure at still water level", load.still_level_pressure, "Pa")
        .add("base_pressure", "Pressure at the base", load.base_pressure, "Pa")
        .add("uplift_pressure", "Uplift pressure at the seaward edge", load.uplift_pressure, "Pa")
        .add("force", "Horizontal force", load.force, "N/m")
        .add("moment", "  its moment about the base", load.moment, "N·m/m")
        .add("uplift", "Uplift", load.uplift, "N/m")
        .add("uplift_moment", "  its moment about the tipping edge", load.uplift_moment, "N·m/m")
        .add("sliding_safety", "Safety against sliding", load.sliding_safety)
        .add("overturning_safety", "Safety against overturning", load.overturning_safety);
}

Summary goda_summary(const loads::GodaCoefficients& alpha) {
    Summary summary;
    return summary.add("alpha1", "α1", alpha.alpha1)
        .add("alpha2", "α2", alpha.alpha2)
        .add("alpha3", "α3", alpha.alpha3)
        .add("impulsive", "αI (Takahashi)", alpha.impulsive);
}

}  // namespace

CalculatorOutput wall_output(const loads::WallInput& input, const loads::WallLoads& loads) {
    const std::string_view method = name_in(loads::wall_method_names, loads.method);
    Summary summary;
    summary.add_text("regime", "Regime", name_in(loads::wall_regime_names, loads.regime))
        .add_text("method", "Method", method)
        .add_text("reason", "Chosen because", loads.reason)
        .add("length", "Wavelength", loads.length, "m");

    CsvWriter csv({"under", "z (m)", "pressure (Pa)"});
    Plot plot{fmt::format("Wave pressure on the wall: {}", method), "Pressure beyond still water (kPa)", "z (m)"};
    const auto add_load = [&](const std::string& phase, const loads::WallLoad& load) {
        summary.add_section(phase, "Under the " + phase, wall_load_summary(load));
        PlotSeries& series = plot.series.emplace_back(PlotSeries{phase, {0}, {load.z.front()}});
        for (std::size_t i = 0; i < load.z.size(); ++i) {
            csv.add(phase).add({load.z[i], load.pressure[i]});
            series.x.push_back(load.pressure[i] / 1000);
            series.y.push_back(load.z[i]);
        }
        series.x.push_back(0);
        series.y.push_back(load.z.back());
    };
    add_load("crest", loads.crest);
    summary.add_to_json("trough", {}).add_to_json("goda", {}).add_water(input.water);
    if (loads.trough) add_load("trough", *loads.trough);
    if (loads.goda) summary.add_section("goda", "Goda's coefficients", goda_summary(*loads.goda));
    return summary.finish(loads.warnings, csv.text(), {plot});
}

}  // namespace havelock::io
