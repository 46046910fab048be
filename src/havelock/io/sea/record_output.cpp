#include <algorithm>

#include "havelock/io/sea/calculators.hpp"
#include "havelock/sea/distributions.hpp"

namespace havelock::io {
namespace {

Summary zero_crossing_summary(const sea::RecordAnalysis& result) {
    Summary summary;
    return summary.add("count", "Waves", static_cast<double>(result.waves.size()))
        .add("mean_height", "Mean height", result.mean.height, "m")
        .add("rms_height", "Root-mean-square height", result.rms_height, "m")
        .add("significant_height", "H1/3", result.highest_third.height, "m")
        .add("tenth_height", "H1/10", result.highest_tenth.height, "m")
        .add("maximum_height", "Highest wave", result.highest.height, "m")
        .add("maximum_crest", "Highest crest", result.highest_crest, "m")
        .add("mean_period", "Mean period", result.mean.period, "s")
        .add("significant_period", "T1/3", result.highest_third.period, "s")
        .add("tenth_period", "T1/10", result.highest_tenth.period, "s")
        .add("maximum_height_period", "Period of the highest wave", result.highest.period, "s");
}

Plot exceedance_plot(std::vector<double> heights, double mean_height) {
    std::ranges::sort(heights, std::greater{});
    PlotSeries measured{"record", {}, {}, LineStyle::markers};
    PlotSeries rayleigh{"Rayleigh"};
    for (std::size_t rank = 0; rank < heights.size(); rank += 1 + rank / 20) {
        measured.x.push_back(heights[rank]);
        measured.y.push_back(static_cast<double>(rank + 1) / static_cast<double>(heights.size() + 1));
        rayleigh.x.push_back(sea::rayleigh_heights(mean_height).exceeded_by(measured.y.back()));
    }
    rayleigh.y = measured.y;
    return {"Wave heights", "Height (m)", "Share of the waves that are higher", {measured, rayleigh}, false, true};
}

}  // namespace

CalculatorOutput record_output(const sea::Record& record, const sea::RecordOptions& options) {
    const sea::RecordAnalysis result = sea::analyse_record(record, options);
    std::vector<double> heights;
    std::vector<double> periods;
    for (const sea::SingleWave& wave : result.waves) {
        heights.push_back(wave.height);
        periods.push_back(wave.period);
    }
    Summary summary;
    summary.add("samples", "Samples", result.samples)
        .add("missing", "Missing samples", result.missing)
        .add("time_step", "Time step", record.time_step, "s")
        .add("mean_level", "Mean level", result.mean_level, "m")
        .add("standard_deviation", "Standard deviation", result.standard_deviation, "m")
        .add("skewness", "Skewness", result.skewness)
        .add("kurtosis", "Kurtosis", result.kurtosis);
    summary.add_section("waves", options.down_crossing ? "Between zero down-crossings" : "Between zero up-crossings",
                        zero_crossing_summary(result).add_to_json("heights", heights).add_to_json("periods", periods));
    summary.add_section("spectrum", "Spectrum",
                        moments_summary(result.moments, result.peak_period)
                            .add("segments", "Segments averaged", result.segments)
                            .add_to_json("omega", result.omega)
                            .add_to_json("density", result.density));

    Curves curves({"omega (rad/s)", "density (m^2 s/rad)"});
    PlotSeries spectrum;
    for (std::size_t k = 0; k < result.omega.size(); ++k) {
        curves.add_row({result.omega[k], result.density[k]});
        if (result.omega[k] * result.mean.period > 8 * pi) continue;
        spectrum.x.push_back(result.omega[k]);
        spectrum.y.push_back(result.density[k]);
    }
    const Plot scatter{"Single waves", "Period (s)", "Height (m)", {{"", periods, heights, LineStyle::markers}}};
    return summary.finish(result.warnings, curves.csv(),
                          {{"Spectrum of the record", "Frequency (rad/s)", "Density (m²·s/rad)", {spectrum}},
                           exceedance_plot(heights, result.mean.height),
                           scatter});
}

}  // namespace havelock::io
