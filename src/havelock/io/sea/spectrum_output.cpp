#include <algorithm>
#include <cmath>

#include "havelock/core/require.hpp"
#include "havelock/io/sea/calculators.hpp"

namespace havelock::io {
namespace {

std::vector<double> whole_width(const sea::SeaState& sea) {
    constexpr int steps = 400;
    const double highest = std::max(sea.frequency_quantile(0.998), 2 * sea.peak_frequency());
    std::vector<double> omega;
    for (int i = 1; i <= steps; ++i) omega.push_back(highest * i / steps);
    return omega;
}

Json system_json(const sea::WaveSystem& given, const sea::DirectionalSpectrum& system, std::vector<Plot>& plots) {
    const double peak = system.spectrum().peak_frequency();
    Json json = moments_summary(system.spectrum().moments(), 2 * pi / peak).json();
    json.set("spectrum", sea::shape_name(given.spectrum.shape))
        .set("heading", given.heading)
        .set("spreading", sea::spreading_name(given.spreading.shape));
    if (system.long_crested()) return json;
    PlotSeries curve{fmt::format("towards {:g}°", given.heading)};
    for (int angle = -180; angle <= 180; ++angle) {
        curve.x.push_back(given.heading + angle);
        curve.y.push_back(system.spreading(peak, radians(given.heading + angle)));
    }
    if (plots.size() == 1)
        plots.push_back({"Spreading at the peak frequency", "Direction of travel (°)", "Share per radian"});
    plots.back().series.push_back(curve);
    return json.set("directions", curve.x).set("spreading_at_peak", curve.y);
}

Warnings steepness_warnings(const sea::SeaState& sea, const Water& water) {
    const double height = sea.moments().significant_height();
    const double steepness = 2 * pi * height / (water.gravity * square(2 * pi / sea.peak_frequency()));
    Warnings warnings;
    if (steepness > 0.1)
        warnings.push_back(
            {"sea_too_steep",
             fmt::format(
                 "Hs is {:.2g} of the peak wavelength, and real seas break before 0.1; check the height and the period",
                 steepness)});
    if (height > 0.8 * water.depth)
        warnings.push_back(
            {"sea_too_high",
             fmt::format("Hs is {:.2g} of the depth, and real seas break before 0.8; check the height and the depth",
                         height / water.depth)});
    return warnings;
}

}  // namespace

Summary moments_summary(const sea::Moments& m, double peak_period) {
    Summary summary;
    return summary.add("significant_height", "Significant height, 4√m0", m.significant_height(), "m")
        .add("peak_period", "Peak period", peak_period, "s")
        .add("mean_period", "Mean period, T01", m.mean_period(), "s")
        .add("zero_crossing_period", "Zero-crossing period, T02", m.zero_crossing_period(), "s")
        .add("energy_period", "Energy period, T-10", m.energy_period(), "s")
        .add("bandwidth", "Bandwidth, ν", m.bandwidth())
        .add("m_minus1", "m-1", m.m_minus1, "m²·s")
        .add("m0", "m0", m.m0, "m²")
        .add("m1", "m1", m.m1, "m²/s")
        .add("m2", "m2", m.m2, "m²/s²");
}

CalculatorOutput spectrum_output(const std::vector<sea::WaveSystem>& systems, const Water& water,
                                 std::vector<double> omega) {
    const sea::SeaState sea(systems, water);
    Summary summary = moments_summary(sea.moments(), 2 * pi / sea.peak_frequency());
    summary.add("peak_density", "Density at the peak", sea(sea.peak_frequency()), "m²·s/rad");
    const bool chosen = !omega.empty();
    if (!chosen) omega = whole_width(sea);
    Curves curves({"omega (rad/s)", "density (m^2 s/rad)"});
    std::vector<double> density;
    std::string lines = fmt::format("  {:>14}{:>20}\n", "omega (rad/s)", "density (m^2 s/rad)");
    for (const double at : omega) {
        require_not_negative("a frequency", at, " rad/s");
        density.push_back(sea(at));
        curves.add_row({at, density.back()});
        lines += fmt::format("  {:>14.5g}{:>20.5g}\n", at, density.back());
    }
    if (chosen) summary.add_to_table(lines);
    std::vector<Plot> plots{{"Wave spectrum", "Frequency (rad/s)", "Density (m²·s/rad)", {curves.series("", 0, 1)}}};
    Json parts = Json::list();
    for (std::size_t i = 0; i < systems.size(); ++i) parts.push(system_json(systems[i], sea.systems()[i], plots));
    summary.add_to_json("systems", parts).add_to_json("omega", omega).add_to_json("density", density);
    return summary.finish(steepness_warnings(sea, water), curves.csv(), plots);
}

CalculatorOutput simulation_output(const std::vector<sea::WaveSystem>& systems, const Water& water,
                                   const sea::SynthesisOptions& options,
                                   const std::vector<std::array<double, 2>>& points) {
    const sea::SeaState sea(systems, water);
    const sea::Realization waves = sea::realize(sea, options);
    if (points.empty() || points.size() * waves.samples > 20'000'000)
        throw InputError(
            {}, "{} points of {} samples each are asked for; give at least one point, and at most 20 million values",
            points.size(), waves.samples);
    std::vector<double> times(waves.samples);
    for (int t = 0; t < waves.samples; ++t) times[t] = std::round(t * waves.time_step * 1e9) / 1e9;
    std::vector<std::string> titles{"time (s)"};
    std::vector<std::vector<double>> elevations;
    Plot plot{"Simulated sea: its first waves", "Time (s)", "Elevation (m)"};
    const auto shown =
        static_cast<long>(std::min<double>(waves.samples, 30 * 2 * pi / sea.peak_frequency() / waves.time_step));
    for (const auto& [x, y] : points) {
        const std::vector<double>& values = elevations.emplace_back(sea::elevation(waves, water, x, y));
        const std::string place = points.size() > 1 ? fmt::format(" at x={:g} y={:g}", x, y) : "";
        titles.push_back("elevation" + place + " (m)");
        if (plot.series.size() < 4)
            plot.series.push_back(
                {place, {times.begin(), times.begin() + shown}, {values.begin(), values.begin() + shown}});
    }
    Curves curves(titles);
    double variance = 0;
    for (int t = 0; t < waves.samples; ++t) {
        std::vector<double> row{times[t]};
        for (const std::vector<double>& values : elevations) row.push_back(values[t]);
        curves.add_row(row);
        variance += square(row[1]) / waves.samples;
    }
    Summary summary;
    summary.add("duration", "Duration", waves.samples * waves.time_step, "s")
        .add("time_step", "Time step", waves.time_step, "s")
        .add("components", "Regular waves summed", static_cast<double>(waves.components.size()))
        .add("target_significant_height", "Significant height of the spectrum", sea.moments().significant_height(), "m")
        .add("significant_height", "4 standard deviations", 4 * std::sqrt(variance), "m")
        .add("highest_crest", "Highest crest", std::ranges::max(elevations[0]), "m")
        .add("lowest_trough", "Lowest trough", std::ranges::min(elevations[0]), "m");
    summary.add_to_json("seed", options.seed)
        .add_to_json("points", points)
        .add_to_json("time", times)
        .add_to_json("elevation", elevations);
    return summary.finish(steepness_warnings(sea, water), curves.csv(), {plot});
}

}  // namespace havelock::io
