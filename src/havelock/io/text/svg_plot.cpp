#include "havelock/io/text/svg_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "havelock/io/text/plot_scale.hpp"

namespace havelock::io {
namespace {

constexpr double plot_width = 760;
constexpr double plot_height = 340;
constexpr double frame_left = 78;
constexpr double frame_right = plot_width - 28;
constexpr double frame_top = 58;
constexpr double frame_bottom = plot_height - 50;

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

/// Maps values to pixels.
struct PlotAxis : PlotScale {
    double first_pixel = 0;
    double last_pixel = 0;

    double pixel(double at) const { return first_pixel + (at - low) / (high - low) * (last_pixel - first_pixel); }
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
    const PlotScales scales = plot_scales(plot, 10, 7);
    const PlotAxis x{scales.x, frame_left, frame_right};
    const PlotAxis y{scales.y, frame_bottom, frame_top};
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
