#include "havelock/io/text/svg_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"

namespace havelock::io {
namespace {

constexpr double plot_width = 760;
constexpr double plot_height = 340;
constexpr double frame_left = 78;
constexpr double frame_right = plot_width - 28;
constexpr double frame_top = 58;
constexpr double frame_bottom = plot_height - 50;

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
constexpr std::array<std::string_view, 7> series_colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                         "#e69f00", "#56b4e9", "#444444"};

std::string svg_escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c == '&' || c == '<' || c == '>') {
            result += fmt::format("&#{};", static_cast<int>(c));
        } else {
            result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        }
    }
    return result;
}

std::string svg_text(double x, double y, std::string_view text, std::string_view attributes) {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, svg_escaped(text));
}

/// Maps values to pixels. On a logarithmic axis, `low`, `high` and `step` are exponents.
struct PlotAxis {
    bool logarithmic = false;
    double first_pixel = 0;
    double last_pixel = 0;
    double low = infinity;
    double high = -infinity;
    double step = 1;

    double coordinate(double value) const { return logarithmic ? std::log10(value) : value; }
    double pixel(double at) const { return first_pixel + (at - low) / (high - low) * (last_pixel - first_pixel); }

    void cover(const std::vector<double>& values) {
        for (const double value : values) {
            const double at = coordinate(value);
            if (!(std::abs(at) < 1e300)) continue;
            low = std::min(low, at);
            high = std::max(high, at);
        }
    }

    /// Chooses a step of 1, 2 or 5 times a power of ten.
    void choose_step(int intervals) {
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

    void widen_to_ticks() {
        low = step * std::floor(low / step + 1e-9);
        high = step * std::ceil(high / step - 1e-9);
    }

    std::vector<double> ticks() const {
        std::vector<double> result;
        const auto last = std::lround(std::floor(high / step + 1e-9));
        for (auto i = std::lround(std::ceil(low / step - 1e-9)); i <= last; ++i) result.push_back(i * step);
        return result;
    }

    std::string label(double at) const { return fmt::format("{:.7g}", logarithmic ? std::pow(10.0, at) : at); }
};

std::string svg_grid(const PlotAxis& x, const PlotAxis& y) {
    const auto line = [](double x0, double y0, double x1, double y1, bool zero) {
        return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\"/>\n", x0, y0, x1, y1,
                           zero ? "#9aa3ab" : "#e3e7ea");
    };
    std::string svg;
    for (const double at : x.ticks()) {
        svg += line(x.pixel(at), frame_top, x.pixel(at), frame_bottom, at == 0 && !x.logarithmic);
        svg += svg_text(x.pixel(at), frame_bottom + 17, x.label(at), "text-anchor=\"middle\"");
    }
    for (const double at : y.ticks()) {
        svg += line(frame_left, y.pixel(at), frame_right, y.pixel(at), at == 0 && !y.logarithmic);
        svg += svg_text(frame_left - 7, y.pixel(at) + 4, y.label(at), "text-anchor=\"end\"");
    }
    return svg + fmt::format("<path d=\"M{} {}H{}V{}H{}Z\" fill=\"none\" stroke=\"#9aa3ab\"/>\n", frame_left, frame_top,
                             frame_right, frame_bottom, frame_left);
}

/// A marker is a stroke of no length with round caps.
std::string svg_stroke(std::string_view path, LineStyle style, std::size_t index) {
    return fmt::format(
        "<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\" stroke-linecap=\"round\" "
        "stroke-linejoin=\"round\"{}/>\n",
        path, series_colours[index % series_colours.size()], style == LineStyle::markers ? 7 : 1.8,
        style == LineStyle::dashed ? " stroke-dasharray=\"6 5\"" : "");
}

std::string svg_curve(const PlotSeries& series, const PlotAxis& x, const PlotAxis& y) {
    std::string path;
    bool joined = false;
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        const double across = x.pixel(x.coordinate(series.x[i]));
        const double down = y.pixel(y.coordinate(series.y[i]));
        const bool drawn = std::isfinite(across + down);
        if (drawn) path += fmt::format("{}{:.1f} {:.1f}{}", joined ? 'L' : 'M', across, down, joined ? "" : "h0");
        joined = drawn && series.style != LineStyle::markers;
    }
    return path;
}

std::string svg_legend(const std::vector<PlotSeries>& all) {
    std::string svg;
    double left = frame_left;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const auto& [label, x, y, style] = all[i];
        if (label.empty()) continue;
        const bool marker = style == LineStyle::markers;
        svg +=
            svg_stroke(fmt::format("M{} {}h{}", left + (marker ? 12 : 0), frame_top - 13, marker ? 0 : 18), style, i);
        svg += svg_text(left + 24, frame_top - 9, label, "");
        const auto letters = std::ranges::count_if(label, [](char c) { return (c & 0xc0) != 0x80; });
        left += 40 + 6.5 * letters;
    }
    return svg;
}

std::string svg_panel(const Plot& plot) {
    PlotAxis x{plot.log_x, frame_left, frame_right};
    PlotAxis y{plot.log_y, frame_bottom, frame_top};
    for (const PlotSeries& series : plot.series) {
        if (series.x.size() != series.y.size()) {
            throw Error("the curve '{}' has {} x and {} y values", series.label, series.x.size(), series.y.size());
        }
        x.cover(series.x);
        y.cover(series.y);
    }
    x.choose_step(10);
    y.choose_step(7);
    // A function of x fills the width. Anything else would touch the frame.
    const auto is_function = [](const PlotSeries& s) {
        return s.style != LineStyle::markers && std::ranges::is_sorted(s.x);
    };
    if (plot.log_x || !std::ranges::all_of(plot.series, is_function)) x.widen_to_ticks();
    y.widen_to_ticks();

    std::string svg = svg_grid(x, y) + svg_legend(plot.series);
    for (std::size_t i = 0; i < plot.series.size(); ++i) {
        svg += svg_stroke(svg_curve(plot.series[i], x, y), plot.series[i].style, i);
    }
    svg += svg_text(frame_left, 26, plot.title, R"(font-size="15" font-weight="600")");
    svg += svg_text((frame_left + frame_right) / 2, plot_height - 12, plot.x_label, R"(text-anchor="middle")");
    return svg + svg_text(-(frame_top + frame_bottom) / 2, 18, plot.y_label,
                          "text-anchor=\"middle\" transform=\"rotate(-90)\"");
}

}  // namespace

std::string svg_plot(const std::vector<Plot>& plots) {
    std::string svg = fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#24292f\">\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
        plot_width, plot_height * plots.size());
    for (std::size_t i = 0; i < plots.size(); ++i) {
        svg += fmt::format("<g transform=\"translate(0 {})\">\n{}</g>\n", plot_height * i, svg_panel(plots[i]));
    }
    return svg + "</svg>\n";
}

}  // namespace havelock::io
