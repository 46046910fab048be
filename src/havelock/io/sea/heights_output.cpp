#include <cmath>

#include "havelock/core/require.hpp"
#include "havelock/io/sea/calculators.hpp"
#include "havelock/sea/distributions.hpp"

namespace havelock::io {
namespace {

double checked_mean_height(const HeightsInput& input) {
    if (input.significant_height.has_value() == input.mean_height.has_value())
        throw InputError({}, "give either the significant height or the mean height");
    if (input.mean_height) return *input.mean_height;
    require_positive("the significant height", *input.significant_height, " m");
    return std::sqrt(2 * pi) * *input.significant_height / 4;
}

std::optional<double> number_of_waves(const HeightsInput& input) {
    if (input.mean_period) require_positive("the mean period", *input.mean_period, " s");
    if (input.waves && input.duration) throw InputError({}, "give either the number of waves or the duration");
    if (input.duration && !input.mean_period)
        throw InputError({}, "the duration gives the number of waves only with the mean period; give that too");
    if (input.waves || !input.mean_period) return input.waves;
    return input.duration.value_or(10800) / *input.mean_period;
}

/// Adds a row for each percentage, and their list to the JSON under `key`.
template <class Height>
void add_percentages(Summary& summary, std::string_view key, const std::vector<double>& percentages,
                     std::string_view label, Height height) {
    Summary rows;
    std::vector<double> heights;
    for (const double percentage : percentages) {
        require_between("a percentage", percentage, 1e-6, 99.9999, " %");
        heights.push_back(height(percentage / 100));
        rows.add("height", fmt::format("{} {:g} %", label, percentage), heights.back(), "m");
    }
    summary.add_to_json(key, Json::object().set("percent", percentages).set("heights", heights))
        .add_to_table(rows.table());
}

Summary largest_wave_summary(const sea::HeightDistribution& heights, double waves,
                             const std::vector<double>& percentiles) {
    Summary summary;
    summary.add("waves", "Number of waves", waves)
        .add("most_probable", "Most probable", heights.most_probable_largest(waves), "m")
        .add("expected", "Expected", heights.expected_largest(waves), "m");
    add_percentages(summary, "percentiles", percentiles, "Not exceeded with probability",
                    [&](double p) { return heights.largest_quantile(waves, p); });
    return summary;
}

/// Longuet-Higgins' distributions, which are for deep water. Adds their plots.
Summary period_summary(double mean_height, double mean_period, double bandwidth, std::vector<Plot>& plots) {
    require_between("the bandwidth", bandwidth, 0.01, 1);
    std::vector<double> heights;
    std::vector<double> periods;
    std::vector<double> density;
    for (int i = 0; i <= 40; ++i) heights.push_back(mean_height * i / 10);
    for (int j = 0; j <= 100; ++j) {
        periods.push_back(mean_period * j / 40);
        density.push_back(sea::period_density(j / 40.0, bandwidth) / mean_period);
    }
    Array<double, 2> joint(heights.size(), periods.size());
    Plot sections{"Joint density of height and period", "Period (s)", "Density (1/(m·s))"};
    for (int i = 0; i < joint.extent(0); ++i) {
        for (int j = 0; j < joint.extent(1); ++j)
            joint(i, j) = sea::joint_density(heights[i] / mean_height, periods[j] / mean_period, bandwidth) /
                          (mean_height * mean_period);
        if (i % 5 == 0 && i >= 5 && i <= 20)
            sections.series.push_back(
                {fmt::format("H = {:.3g} m", heights[i]), periods, {joint.slice(i).begin(), joint.slice(i).end()}});
    }
    plots.push_back({"Wave periods", "Period (s)", "Density (1/s)", {{"", periods, density}}});
    plots.push_back(sections);
    // The distribution function is (1 + d/√(ν² + d²))/2 with d = τ − 1, so the quartiles are at d = ±ν/√3.
    const double quartile = bandwidth / std::sqrt(3.0);
    Summary summary;
    return summary.add("mean_period", "Mean period", mean_period, "s")
        .add("bandwidth", "Bandwidth, ν", bandwidth)
        .add("lower_quartile", "A quarter are shorter than", mean_period * (1 - quartile), "s")
        .add("upper_quartile", "A quarter are longer than", mean_period * (1 + quartile), "s")
        .add("deviation_at_significant_height", "Standard deviation at H1/3", mean_period * bandwidth / 2, "s")
        .add_to_json("period", periods)
        .add_to_json("density", density)
        .add_to_json("height", heights)
        .add_to_json("joint_density", joint);
}

}  // namespace

CalculatorOutput heights_output(const HeightsInput& input) {
    const double mean = checked_mean_height(input);
    const sea::HeightDistribution heights = sea::glukhovsky_heights(mean, input.depth);
    // Glukhovsky's formula has a mean up to 1 % above its parameter; the published tables divide that out.
    const auto highest = [&](double fraction) {
        return mean * heights.mean_of_highest(fraction) / heights.mean_of_highest(1);
    };
    const bool deep = std::isinf(input.depth);
    Summary summary;
    summary.add_text("distribution", "Distribution", deep ? "rayleigh" : "glukhovsky")
        .add("relative_height", "Mean height over depth", deep ? std::nullopt : std::optional(mean / input.depth))
        .add("mean_height", "Mean height", mean, "m")
        .add("significant_height", "H1/3", highest(1.0 / 3), "m")
        .add("tenth_height", "H1/10", highest(0.1), "m")
        .add("hundredth_height", "H1/100", highest(0.01), "m");
    add_percentages(summary, "exceedance", input.exceedance, "Exceeded by",
                    [&](double p) { return heights.exceeded_by(p); });
    summary.add_to_json("largest", {}).add_to_json("periods", {});
    if (const std::optional<double> waves = number_of_waves(input))
        summary.add_section("largest", "The largest wave", largest_wave_summary(heights, *waves, input.percentiles));

    Curves curves({"height (m)", "density (1/m)", "exceedance"});
    for (int i = 0; i <= 200; ++i) {
        const double height = heights.exceeded_by(1e-5) * i / 200;
        curves.add_row({height, heights.density(height), heights.exceedance(height)});
    }
    std::vector<Plot> plots{{"Wave heights", "Height (m)", "Density (1/m)", {curves.series("", 0, 1)}}};
    if (input.mean_period)
        summary.add_section("periods", "Periods (Longuet-Higgins)",
                            period_summary(mean, *input.mean_period, input.bandwidth, plots));
    return summary.finish({}, curves.csv(), plots);
}

}  // namespace havelock::io
