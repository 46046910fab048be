#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/io/calculators/outputs.hpp"

namespace havelock::io {
namespace {

Summary breaker_summary(const waves::Breaker& breaker) {
    Summary summary;
    return summary.add("height", "Height", breaker.height, "m")
        .add("depth", "Depth", breaker.depth, "m")
        .add("angle", "Angle", breaker.angle, "°")
        .add("iribarren", "Iribarren number", breaker.iribarren)
        .add_text("type", "Type", breaker.type ? name_in(waves::breaker_type_names, *breaker.type) : "");
}

double arriving_height(const waves::ShoalResult& result) {
    return result.depth_limited_height.value_or(result.wave.height);
}

void add_diffraction(Summary& summary, const waves::ShoalResult& result, const BreakwaterPoints& breakwater) {
    Json list = Json::list();
    for (const auto& [x, y] : breakwater.points) {
        const double length = result.wave.length;
        const double coefficient = waves::diffraction_coefficient(x / length, y / length, breakwater.heading);
        Summary point;
        point.add_to_json("x", x).add_to_json("y", y).add("coefficient", "Diffraction coefficient", coefficient);
        list.push(point.add("height", "Height", coefficient * arriving_height(result), "m").json());
        summary.add_to_table(
            fmt::format("At x = {:g} m, y = {:g} m from the breakwater's head\n{}", x, y, point.table()));
    }
    summary.add_to_json("diffraction", list);
}

enum PathColumn { path_depth, path_height, path_angle };

/// From the start, or from where the bed is first felt, to the arrival. Depths are spaced by a constant ratio.
Curves shoaling_path(waves::ShoalInput input) {
    const double deep = input.water.gravity * square(input.period) / (4 * pi);
    const double end = input.water.is_deep() ? 2 * deep : input.water.depth;
    const double start = std::min(input.from_depth, std::max(deep, end));
    const double last = input.water.is_deep() ? std::max(end, start) : end;
    Curves curves({"depth (m)", "height (m)", "angle (deg)", "length (m)", "shoaling coefficient",
                   "refraction coefficient", "unbroken height (m)"});
    constexpr int steps = 100;
    for (int i = 0; i <= steps; ++i) {
        input.water.depth = i == steps ? last : start * std::pow(last / start, static_cast<double>(i) / steps);
        const waves::ShoalResult result = waves::shoal(input);
        const waves::ShoaledWave& wave = result.wave;
        curves.add_row({wave.depth, arriving_height(result), wave.angle, wave.length, wave.shoaling_coefficient,
                        wave.refraction_coefficient, wave.height});
    }
    return curves;
}

/// Along the line through the first point, parallel to the breakwater.
Plot diffraction_plot(const BreakwaterPoints& breakwater, double length) {
    const auto [x, y] = breakwater.points.front();
    const double reach = std::max(4 * length, 1.5 * std::hypot(x, y));
    PlotSeries line;
    for (int i = -200; i <= 200; ++i) {
        line.x.push_back(reach * i / 200);
        line.y.push_back(waves::diffraction_coefficient(line.x.back() / length, y / length, breakwater.heading));
    }
    return {fmt::format("Diffraction along y = {:g} m", y),
            "x (m); the breakwater runs from 0 to the right",
            "Diffraction coefficient",
            {line}};
}

}  // namespace

CalculatorOutput shoal_output(const waves::ShoalInput& input, const BreakwaterPoints& breakwater) {
    const waves::ShoalResult result = waves::shoal(input);
    const waves::ShoaledWave& wave = result.wave;
    Summary summary;
    summary.add("height", result.broken ? "Height, had it not broken" : "Height", wave.height, "m")
        .add("depth_limited_height", "Height after breaking, at most", result.depth_limited_height, "m")
        .add("angle", "Angle", wave.angle, "°")
        .add("length", "Length", wave.length, "m")
        .add("celerity", "Celerity", wave.celerity, "m/s")
        .add("group_velocity", "Group velocity", wave.group_velocity, "m/s")
        .add("shoaling_coefficient", "Shoaling coefficient", wave.shoaling_coefficient)
        .add("refraction_coefficient", "Refraction coefficient", wave.refraction_coefficient)
        .add("reflection_coefficient", "Reflection coefficient", result.reflection_coefficient)
        .add_to_json("broken", result.broken)
        .add_section("breaker", "Where it breaks", breaker_summary(result.breaker))
        .add_water(input.water);
    add_diffraction(summary, result, breakwater);

    const Curves path = shoaling_path(input);
    const PlotSeries breaker{"breaker", {result.breaker.depth}, {result.breaker.height}, LineStyle::markers};
    std::vector<Plot> plots{{"Shoaling and refraction",
                             "Depth (m)",
                             "Height (m)",
                             {path.series("linear theory, limited by depth", path_depth, path_height), breaker}}};
    if (input.angle != 0) {
        plots.push_back(
            {"Direction", "Depth (m)", "Angle to the normal (°)", {path.series("", path_depth, path_angle)}});
    }
    if (!breakwater.points.empty()) plots.push_back(diffraction_plot(breakwater, wave.length));
    return summary.finish(result.warnings, path.csv(), plots);
}

}  // namespace havelock::io
