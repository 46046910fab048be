#pragma once

#include <string>
#include <vector>

namespace havelock::io {

enum class LineStyle { solid, dashed, markers };

/// A point that is not finite (or not positive, on a logarithmic axis) leaves a gap.
struct PlotSeries {
    std::string label{};  ///< Empty: not in the legend.
    std::vector<double> x{};
    std::vector<double> y{};
    LineStyle style = LineStyle::solid;
};

struct Plot {
    std::string title{};
    std::string x_label{};
    std::string y_label{};
    std::vector<PlotSeries> series{};
    bool log_x = false;
    bool log_y = false;
};

}  // namespace havelock::io
