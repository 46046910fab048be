#include "havelock/io/text/plot_scale.hpp"

#include <algorithm>

#include "havelock/core/error.hpp"

namespace havelock::io {

void PlotScale::cover(double value) {
    const double at = coordinate(value);
    if (!(std::abs(at) < 1e300)) return;
    low = std::min(low, at);
    high = std::max(high, at);
}

void PlotScale::cover(const std::vector<double>& values) {
    for (const double value : values) cover(value);
}

void PlotScale::keep_from_noise(double floor) {
    if (low > high) low = high = 0;
    if (low > 0 && low < 0.5 * high) low = 0;
    if (high < 0 && high > 0.5 * low) high = 0;
    const double span = std::max(floor, 0.01 * std::abs(high));
    if (std::max(-low, high) < floor) {
        low = std::min(low, 0.0);
        high = floor;
    }
    if (high - low < span) high = low + span;
    if (low == high) high = 1;
}

void PlotScale::choose_step(int intervals) {
    if (low > high) low = high = 0;
    if (high - low <= 1e-5 * std::abs(high) + 1e-300) {
        const double margin = std::abs(high) < 1e-290 ? 1 : 0.1 * std::abs(high);
        low -= margin;
        high += margin;
    }
    const double rough = (high - low) / intervals;
    const double decade = std::pow(10.0, std::floor(std::log10(rough)));
    step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
    if (logarithmic) step = std::max(step, 1.0);
}

void PlotScale::widen_to_ticks() {
    low = step * std::floor(low / step + 1e-9);
    high = step * std::ceil(high / step - 1e-9);
}

std::vector<double> PlotScale::ticks() const {
    std::vector<double> result;
    const auto last = std::lround(std::floor(high / step + 1e-9));
    for (auto i = std::lround(std::ceil(low / step - 1e-9)); i <= last; ++i) result.push_back(i * step);
    return result;
}

PlotScales plot_scales(const Plot& plot, int x_intervals, int y_intervals) {
    PlotScale x{plot.log_x};
    PlotScale y{plot.log_y};
    for (const PlotSeries& series : plot.series) {
        if (series.x.size() != series.y.size()) {
            throw Error("the curve '{}' has {} x and {} y values", series.label, series.x.size(), series.y.size());
        }
        x.cover(series.x);
        y.cover(series.y);
    }
    x.choose_step(x_intervals);
    y.choose_step(y_intervals);
    // A function of x fills the width. Anything else would touch the frame.
    const auto is_function = [](const PlotSeries& s) {
        return s.style != LineStyle::markers && std::ranges::is_sorted(s.x);
    };
    if (plot.log_x || !std::ranges::all_of(plot.series, is_function)) x.widen_to_ticks();
    y.widen_to_ticks();
    return {x, y};
}

}  // namespace havelock::io
