#pragma once

#include <array>
#include <cmath>
#include <string_view>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/io/text/plot.hpp"

/// Every decision about a plot's axes and colours. An SVG file and the report's page only draw what is decided here.
namespace havelock::io {

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
inline constexpr std::array<std::string_view, 7> series_colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                                "#e69f00", "#56b4e9", "#444444"};

/// The range and the ticks of an axis. If it is logarithmic, `low`, `high`, `step` and the ticks are exponents.
struct PlotScale {
    bool logarithmic = false;
    double low = infinity;
    double high = -infinity;
    double step = 1;

    double coordinate(double value) const { return logarithmic ? std::log10(value) : value; }

    /// Widens the range to a value, unless that cannot be drawn.
    void cover(double value);
    void cover(const std::vector<double>& values);
    /// Takes in zero if it is near, and spans at least `floor`, so that rounding noise is not blown up.
    void keep_from_noise(double floor);
    /// Chooses 1, 2 or 5 times a power of ten, for at most so many intervals.
    void choose_step(int intervals);
    void widen_to_ticks();

    std::vector<double> ticks() const;
};

struct PlotScales {
    PlotScale x;
    PlotScale y;
};

/// Throws `Error` if a curve has more x than y values, or fewer.
PlotScales plot_scales(const Plot& plot, int x_intervals, int y_intervals);

}  // namespace havelock::io
