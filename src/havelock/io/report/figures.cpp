#include "havelock/io/report/figures.hpp"

#include "havelock/io/report/html.hpp"

namespace havelock::io::html {
namespace {

/// A logarithmic axis of few decades also has ticks at 2 and 5 times each power of ten.
std::vector<double> tick_values(const PlotScale& scale) {
    std::vector<double> ticks = scale.ticks();
    if (!scale.logarithmic) return ticks;
    if (scale.high - scale.low > 3) {
        for (double& tick : ticks) tick = std::pow(10.0, tick);
        return ticks;
    }
    ticks.clear();
    for (int decade = static_cast<int>(std::floor(scale.low)); decade <= scale.high; ++decade) {
        for (const double factor : {1, 2, 5}) {
            const double at = decade + std::log10(factor);
            if (at >= scale.low && at <= scale.high) ticks.push_back(factor * std::pow(10.0, decade));
        }
    }
    return ticks;
}

Json figure_data(const Plot& plot) {
    PlotScales scales = plot_scales(plot, chart_intervals + 2, chart_intervals);
    if (!plot.log_y) {
        scales.y.cover(0);
        scales.y.choose_step(chart_intervals);
        scales.y.widen_to_ticks();
    }
    Json curves = Json::list();
    for (const PlotSeries& series : plot.series) {
        Json curve = Json::object().set("label", series.label).set("dashed", series.style == LineStyle::dashed);
        curve.set("x", packed({series.x.begin(), series.x.end()})).set("y", packed({series.y.begin(), series.y.end()}));
        curves.push(std::move(curve));
    }
    Json data = Json::object().set("title", plot.title).set("curves", std::move(curves));
    data.set("x", scale_data(scales.x).set("label", plot.x_label));
    data.set("y", scale_data(scales.y).set("label", plot.y_label));
    return data;
}

}  // namespace

Json scale_data(const PlotScale& scale) {
    const auto value = [&](double at) { return scale.logarithmic ? std::pow(10.0, at) : at; };
    return Json::object()
        .set("logarithmic", scale.logarithmic)
        .set("low", value(scale.low))
        .set("high", value(scale.high))
        .set("ticks", tick_values(scale));
}

std::string figures(const std::vector<Plot>& plots) {
    if (plots.empty()) return {};
    Json list = Json::list();
    for (const Plot& plot : plots) list.push(figure_data(plot));
    return "<div class=\"charts figures\">" + data_block("", list) + "</div>\n";
}

}  // namespace havelock::io::html
