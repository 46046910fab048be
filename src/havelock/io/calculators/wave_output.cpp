#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/io/calculators/outputs.hpp"
#include "havelock/waves/wave_field.hpp"

namespace havelock::io {
namespace {

waves::Flow flow_in_water(const waves::Wave& wave, double z, double t) { return wave.field().column(0, t, {&z, 1})[0]; }

/// The seabed, or the level below which nothing moves.
double lowest_level(const waves::Wave& wave) { return -std::min(wave.input().water.depth, wave.properties().length); }

Curves flow_curves() {
    return Curves({"phase (deg)", "time (s)", "elevation (m)", "z (m)", "u (m/s)", "w (m/s)", "du/dt (m/s^2)",
                   "dw/dt (m/s^2)", "dynamic pressure (Pa)"});
}
enum FlowColumn { flow_phase, flow_time, flow_elevation, flow_z, flow_u, flow_w, flow_du_dt, flow_dw_dt };

/// `level` runs from 0 at the lowest level to 1 at the surface.
void add_flow_row(Curves& curves, const waves::Wave& wave, double phase, double level) {
    const double t = phase / 360 * wave.properties().period;
    const double z = std::lerp(lowest_level(wave), wave.field().wetted_level(0, t), level);
    const waves::Flow flow = flow_in_water(wave, z, t);
    curves.add_row({phase, t, wave.elevation(0, t), z, flow.velocity.x, flow.velocity.z, flow.acceleration.x,
                    flow.acceleration.z, flow.pressure});
}

void add_profile(Curves& curves, const waves::Wave& wave, double phase) {
    constexpr int levels = 40;
    for (int i = 0; i <= levels; ++i) add_flow_row(curves, wave, phase, static_cast<double>(i) / levels);
}

Summary point_summary(const waves::Wave& wave, const std::array<double, 3>& point) {
    const auto [x, z, t] = point;
    const std::optional<waves::Flow> flow = wave.flow(x, z, t);
    Summary summary;
    summary.add_to_json("x", x).add_to_json("z", z).add_to_json("t", t).add_to_json("wet", flow.has_value());
    summary.add("elevation", flow ? "Elevation" : "Elevation (the point is dry)", wave.elevation(x, t), "m");
    if (!flow) return summary;
    const Water& water = wave.input().water;
    return summary.add("u", "Velocity u", flow->velocity.x, "m/s")
        .add("w", "Velocity w", flow->velocity.z, "m/s")
        .add("du_dt", "Local acceleration du/dt", flow->acceleration.x, "m/s²")
        .add("dw_dt", "Local acceleration dw/dt", flow->acceleration.z, "m/s²")
        .add("ax", "Total acceleration along x", flow->acceleration.x + flow->convective.x, "m/s²")
        .add("az", "Total acceleration along z", flow->acceleration.z + flow->convective.z, "m/s²")
        .add("dynamic_pressure", "Dynamic pressure", flow->pressure, "Pa")
        .add("pressure", "Gauge pressure", flow->pressure - water.density * water.gravity * z, "Pa");
}

std::vector<Plot> wave_plots(const waves::Wave& wave, const Curves& surface) {
    Curves crest = flow_curves();
    Curves trough = flow_curves();
    add_profile(crest, wave, 0);
    add_profile(trough, wave, 180);
    const waves::WaveProperties& properties = wave.properties();
    const std::string title =
        fmt::format("Surface: {}, H = {:g} m, T = {:.4g} s", name_in(waves::theory_names, properties.theory),
                    properties.height, properties.period);
    const std::string phase = "Phase ωt (°)";
    return {{title, phase, "Elevation (m)", {surface.series("", flow_phase, flow_elevation)}},
            {"Velocity at the surface",
             phase,
             "Velocity (m/s)",
             {surface.series("u", flow_phase, flow_u), surface.series("w", flow_phase, flow_w)}},
            {"Local acceleration at the surface",
             phase,
             "Acceleration (m/s²)",
             {surface.series("du/dt", flow_phase, flow_du_dt), surface.series("dw/dt", flow_phase, flow_dw_dt)}},
            {"Horizontal velocity through the depth",
             "u (m/s)",
             "z (m)",
             {crest.series("under the crest", flow_u, flow_z), trough.series("under the trough", flow_u, flow_z)}}};
}

}  // namespace

Summary wave_summary(const waves::Wave& wave) {
    const waves::WaveProperties& p = wave.properties();
    const double depth = wave.input().water.depth;
    Summary summary;
    return summary.add_text("theory", "Theory", name_in(waves::theory_names, p.theory))
        .add_text("reason", "Chosen because", p.reason)
        .add("order", "Order", p.order)
        .add("height", "Height", p.height, "m")
        .add("period", "Period", p.period, "s")
        .add("length", "Length", p.length, "m")
        .add("celerity", "Celerity", p.celerity, "m/s")
        .add("crest", "Crest", p.crest, "m")
        .add("trough", "Trough", p.trough, "m")
        .add("crest_velocity", "Velocity at the crest",
             flow_in_water(wave, wave.field().wetted_level(0, 0), 0).velocity.x, "m/s")
        .add("bed_velocity", "Velocity at the bed, under the crest",
             std::isinf(depth) ? std::nullopt : std::optional(flow_in_water(wave, -depth, 0).velocity.x), "m/s")
        .add("eulerian_current", "Eulerian current", p.eulerian_current, "m/s")
        .add("mass_transport_current", "Mass-transport current", p.mass_transport_current, "m/s")
        .add("ursell", "Ursell number", p.ursell)
        .add("limiting_height", "Limiting height", p.limiting_height, "m")
        .add("surface_error", "Surface pressure error / ρgH", p.surface_error);
}

CalculatorOutput wave_output(const waves::Wave& wave, const std::vector<std::array<double, 3>>& points) {
    Summary summary = wave_summary(wave).add_water(wave.input().water);
    Json list = Json::list();
    for (const auto& point : points) {
        const Summary at = point_summary(wave, point);
        list.push(at.json());
        summary.add_to_table(
            fmt::format("At x = {:g} m, z = {:g} m, t = {:g} s\n{}", point[0], point[1], point[2], at.table()));
    }
    summary.add_to_json("points", list);

    Curves surface = flow_curves();
    const int per_degree =
        std::clamp(static_cast<int>(wave.properties().length / wave.field().feature_length() / 5), 1, 50);
    for (int i = -180 * per_degree; i <= 180 * per_degree; ++i) {
        add_flow_row(surface, wave, static_cast<double>(i) / per_degree, 1);
    }
    return summary.finish(wave.properties().warnings, surface.csv(), wave_plots(wave, surface));
}

std::string wave_profiles_csv(const waves::Wave& wave) {
    Curves curves = flow_curves();
    for (int phase = -180; phase <= 180; phase += 15) add_profile(curves, wave, phase);
    return curves.csv();
}

}  // namespace havelock::io
