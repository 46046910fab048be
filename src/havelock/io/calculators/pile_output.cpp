#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/io/calculators/outputs.hpp"

namespace havelock::io {
namespace {

/// A regular wave tells time by phase.
using OptionalPeriod = std::optional<double>;

void add_peak(Summary& summary, const std::string& key, std::string_view label, const loads::Peak& peak,
              std::string_view unit, OptionalPeriod period) {
    summary.add(key, label, peak.value, unit);
    if (period) {
        summary.add(key + "_phase", "  at the phase", std::round(360e3 * peak.time / *period) / 1e3, "°");
        summary.add_to_json(key + "_time", peak.time);
    } else {
        summary.add(key + "_time", "  at the time", peak.time, "s");
    }
}

std::string_view load_method(bool diffraction) { return diffraction ? "maccamy_fuchs" : "morison"; }

void add_members(Summary& summary, const std::vector<loads::MemberLoads>& members, OptionalPeriod period) {
    Json list = Json::list();
    std::string table = fmt::format("  {:<20}{:<15}{:>15}{:>10}{:>11}{:>10}\n", "Member", "Method", "Max force (kN)",
                                    "KC", "Re", "D/L");
    for (const loads::MemberLoads& member : members) {
        Summary row;
        row.add_text("name", "", member.name).add_text("method", "", load_method(member.diffraction));
        add_peak(row, "max_force", "", member.max_force, "N", period);
        row.add("kc", "", member.keulegan_carpenter).add("reynolds", "", member.reynolds);
        list.push(row.add("diameter_over_length", "", member.diameter_over_length).json());
        table += fmt::format("  {:<19} {:<15}{:>15.5g}{:>10.3g}{:>11.3g}{:>10.3g}\n", member.name,
                             load_method(member.diffraction), member.max_force.value / 1000, member.keulegan_carpenter,
                             member.reynolds, member.diameter_over_length);
    }
    summary.add_to_json("members", list);
    if (members.size() > 1) summary.add_to_table(table);
}

Summary pile_summary(const loads::PileLoads& loads, OptionalPeriod period) {
    const auto& members = loads.members;
    const auto wide = std::ranges::count(members, true, &loads::MemberLoads::diffraction);
    Summary summary;
    summary.add_text("method", "Method", wide == 0 || wide == std::ssize(members) ? load_method(wide > 0) : "mixed");
    add_peak(summary, "max_force", "Largest horizontal force", loads.max_force, "N", period);
    add_peak(summary, "max_moment", "Largest moment about the seabed", loads.max_moment, "N·m", period);
    add_peak(summary, "min_force", "Least force along the waves", loads.min_force, "N", period);
    if (std::ranges::any_of(loads.force, [](const Vec3& force) { return force.z != 0; })) {
        add_peak(summary, "max_uplift", "Largest upward force", loads.max_uplift, "N", period);
    } else {
        summary.add_to_json("max_uplift", 0);
    }
    const auto add_largest = [&](std::string_view key, std::string_view label, double loads::MemberLoads::*field) {
        const std::string text = fmt::format("{}{}", label, members.size() > 1 ? ", largest" : "");
        summary.add(key, text, std::ranges::max(members, {}, field).*field);
    };
    add_largest("kc", "Keulegan-Carpenter number", &loads::MemberLoads::keulegan_carpenter);
    add_largest("reynolds", "Reynolds number", &loads::MemberLoads::reynolds);
    add_largest("diameter_over_length", "D/L", &loads::MemberLoads::diameter_over_length);
    add_members(summary, members, period);
    return summary;
}

enum PileColumn { pile_time, pile_elevation, pile_force, pile_moment = 5, pile_drag = 8, pile_phase = 11 };

/// The samples from `from` to `to` seconds.
Curves pile_curves(const loads::PileLoads& loads, OptionalPeriod period, double from = -infinity,
                   double to = infinity) {
    std::vector<std::string> names{"time (s)", "elevation (m)", "Fx (N)",      "Fy (N)",      "Fz (N)",     "Mx (N m)",
                                   "My (N m)", "Mz (N m)",      "drag Fx (N)", "drag Fy (N)", "drag Fz (N)"};
    if (period) names.emplace_back("phase (deg)");
    Curves curves(names);
    for (std::size_t i = 0; i < loads.time.size(); ++i) {
        if (loads.time[i] < from || loads.time[i] > to) continue;
        std::vector<double> row{loads.time[i], loads.elevation[i]};
        for (const Vec3& v : {loads.force[i], loads.moment[i], loads.drag[i]}) row.insert(row.end(), {v.x, v.y, v.z});
        if (period) row.push_back(std::round(360e6 * loads.time[i] / *period) / 1e6);
        curves.add_row(row);
    }
    return curves;
}

std::vector<Plot> pile_plots(const Curves& curves, const loads::PileLoads& loads, OptionalPeriod period) {
    const std::size_t x = period ? pile_phase : pile_time;
    const std::string x_label = period ? "Phase ωt (°)" : "Time (s)";
    Plot force{period ? "Force" : "Force around its largest value", x_label, "Force (kN)"};
    Plot moment{"Overturning moment about the seabed", x_label, "Moment (kN·m)"};
    const auto add_if_loaded = [&](Plot& plot, const std::string& label, int column, double peak, LineStyle style) {
        PlotSeries series = curves.series(label, x, column, 1e-3, style);
        const auto matters = [&](double value) { return std::abs(value) > 1e-9 * peak; };
        if (std::ranges::any_of(series.y, matters)) plot.series.push_back(std::move(series));
    };
    for (int axis = 0; axis < 3; ++axis) {
        const char name = "xyz"[axis];
        add_if_loaded(force, fmt::format("F{}", name), pile_force + axis, loads.max_force.value, LineStyle::solid);
        if (axis == 2) break;
        add_if_loaded(force, fmt::format("drag in F{}", name), pile_drag + axis, loads.max_force.value,
                      LineStyle::dashed);
        add_if_loaded(moment, fmt::format("M{}", name), pile_moment + axis, loads.max_moment.value, LineStyle::solid);
    }
    return {force, moment, {"Surface at the origin", x_label, "Elevation (m)", {curves.series("", x, pile_elevation)}}};
}

}  // namespace

CalculatorOutput pile_output(const waves::Wave& wave, const loads::PileLoads& loads) {
    const waves::WaveProperties& properties = wave.properties();
    Summary summary = pile_summary(loads, properties.period);
    summary.add_to_json("theory", name_in(waves::theory_names, properties.theory));
    summary.add_section("wave", "Wave", wave_summary(wave)).add_water(wave.input().water);
    const Curves curves = pile_curves(loads, properties.period);
    return summary.finish(loads.warnings, curves.csv(), pile_plots(curves, loads, properties.period));
}

CalculatorOutput pile_output(const loads::RandomSea& sea, const loads::PileLoads& loads) {
    const auto count = static_cast<double>(loads.time.size());
    Vec3 mean;
    for (const Vec3& force : loads.force) mean += force / count;
    double force_variance = 0;
    for (const Vec3& force : loads.force)
        force_variance += (square(force.x - mean.x) + square(force.y - mean.y)) / count;
    double variance = 0;
    for (const double elevation : loads.elevation) variance += square(elevation) / count;

    Summary record;
    record.add_text("spectrum", "Spectrum", sea::shape_name(sea.spectrum.shape))
        .add("significant_height", "Significant height of the record", 4 * std::sqrt(variance), "m")
        .add("crest", "Highest crest", std::ranges::max(loads.elevation), "m")
        .add("duration", "Duration", sea.duration, "s")
        .add("time_step", "Time step", loads.time[1], "s")
        .add_to_json("seed", sea.seed)
        .add("mean_force", "Mean horizontal force", std::hypot(mean.x, mean.y), "N")
        .add("force_deviation", "Standard deviation of the force", std::sqrt(force_variance), "N");
    Summary summary = pile_summary(loads, std::nullopt);
    summary.add_to_json("theory", "linear").add_water(sea.water);
    summary.add_section("sea", fmt::format("Random sea, seed {}; the largest values vary with the seed", sea.seed),
                        record);

    const double reach = 300 * loads.time[1];
    const Curves near_peak =
        pile_curves(loads, std::nullopt, loads.max_force.time - reach, loads.max_force.time + reach);
    return summary.finish(loads.warnings, pile_curves(loads, std::nullopt).csv(),
                          pile_plots(near_peak, loads, std::nullopt));
}

}  // namespace havelock::io
