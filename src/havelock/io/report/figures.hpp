#pragma once

#include <string>
#include <vector>

#include "havelock/io/text/json.hpp"
#include "havelock/io/text/plot_scale.hpp"

/// Axes and plots, as the page's script draws them.
namespace havelock::io::html {

/// Between the ticks of an axis, at most.
inline constexpr int chart_intervals = 6;

/// The range and the ticks, as values even if the axis is logarithmic.
Json scale_data(const PlotScale& scale);

/// Plots that the controls do not change. A linear vertical axis takes in zero.
std::string figures(const std::vector<Plot>& plots);

}  // namespace havelock::io::html
