#include <algorithm>
#include <cmath>

#include "havelock/io/sea/calculators.hpp"
#include "havelock/sea/extremes.hpp"

namespace havelock::io {
namespace {

Summary fit_summary(const sea::ExtremeFit& fit, const std::vector<double>& return_periods) {
    std::vector<double> values;
    values.reserve(return_periods.size());
    for (const double years : return_periods) values.push_back(fit.return_value(years));
    Summary summary;
    return summary.add("location", "Location", fit.location)
        .add("scale", "Scale", fit.scale)
        .add("shape", "Shape", fit.family == sea::ExtremeFamily::weibull ? std::optional(fit.shape) : std::nullopt)
        .add("rms_error", "Root-mean-square error", fit.rms_error)
        .add_to_json("return_values", values);
}

Plot return_plot(std::vector<double> maxima, const std::vector<sea::ExtremeFit>& fits, double longest) {
    std::ranges::sort(maxima);
    const int count = static_cast<int>(maxima.size());
    Plot plot{"Annual maxima", "Return period (years)", "Value", {{"observed", {}, maxima, LineStyle::markers}}, true};
    for (int rank = 0; rank < count; ++rank) plot.series[0].x.push_back(1 / (1 - sea::plotting_position(rank, count)));
    const double reach = std::max(longest, 2.0 * count);
    for (const sea::ExtremeFit& fit : fits) {
        // Whole names would not fit in the legend: "gumbel_likelihood" becomes "gumbel lik.".
        const std::size_t method = fit.name.find('_') + 1;
        const std::string label = fit.name.substr(0, method - 1) + " " +
                                  (fit.name.ends_with("squares") ? "l.sq" : fit.name.substr(method, 3)) + ".";
        PlotSeries& curve = plot.series.emplace_back(PlotSeries{label});
        for (int i = 0; i <= 60; ++i) {
            curve.x.push_back(1 + 0.02 * std::pow((reach - 1.001) / 0.02, i / 60.0));
            curve.y.push_back(fit.quantile(1 - 1 / curve.x.back()));
        }
    }
    return plot;
}

}  // namespace

CalculatorOutput extremes_output(const ExtremesInput& input, Warnings warnings) {
    if (input.return_periods.empty()) throw InputError({}, "give at least one return period");
    const std::vector<sea::ExtremeFit> fits =
        input.maxima.empty() ? std::vector<sea::ExtremeFit>{} : sea::fit_annual_maxima(input.maxima, input.where);
    std::vector<std::string> titles{"return period (years)", "encounter probability"};
    std::string lines = fmt::format("  {:>8}{:>12}", "years", "encounter");
    for (const sea::ExtremeFit& fit : fits) {
        titles.push_back(fit.name);
        lines += "  " + fit.name;
    }
    Curves curves(titles);
    std::vector<double> encounters;
    for (const double years : input.return_periods) {
        std::vector<double> row{years, encounters.emplace_back(sea::encounter_probability(years, input.lifetime))};
        lines += fmt::format("\n  {:>8g}{:>12.4g}", row[0], row[1]);
        for (const sea::ExtremeFit& fit : fits)
            lines += fmt::format("  {:>{}.5g}", row.emplace_back(fit.return_value(years)), fit.name.size());
        curves.add_row(row);
    }
    const double count = static_cast<double>(input.maxima.size());
    Summary summary;
    summary.add("years", "Annual maxima", fits.empty() ? std::nullopt : std::optional(count))
        .add("lifetime", "Lifetime, for encounters", input.lifetime, "years");
    summary.add_to_json("return_periods", input.return_periods)
        .add_to_json("encounter_probability", encounters)
        .add_to_table(lines + '\n');
    if (fits.empty())
        return summary.finish(warnings, curves.csv(),
                              {{"Encounter probability", titles[0], titles[1], {curves.series("", 0, 1)}, true}});

    for (const sea::ExtremeFit& fit : fits)
        summary.add_section(fit.name, fit.name, fit_summary(fit, input.return_periods));
    const double longest = std::ranges::max(input.return_periods);
    if (longest > 5 * count)
        warnings.push_back({"extremes_extrapolated",
                            fmt::format("{:g} years is over five times the {:g} of the data, so that value is rough; "
                                        "the spread between the fits shows part of the doubt",
                                        longest, count)});
    return summary.finish(warnings, curves.csv(), {return_plot(input.maxima, fits, longest)});
}

}  // namespace havelock::io
