#include <fmt/core.h>

#include <algorithm>

#include "havelock/io/report/html.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/io/text/shown_unit.hpp"

namespace havelock::io::html {
namespace {

/// With more take-offs, only their sum is shown for each sea, and as a matrix.
constexpr std::size_t most_take_offs = 3;

std::string all_take_offs(std::size_t count) { return fmt::format("all {} take-offs", count); }

std::string sea_power_listing(const std::vector<SeaStateResults>& states) {
    Table content{
        "In each sea", {"Sea", "Take-off", "Wave power (kW/m)", "Mean power (kW)", "Capture width (m)"}, {}, 2};
    for (const SeaStateResults& state : states) {
        const auto add = [&](const SeaPower& power) {
            content.rows.push_back({state.name, power.joint, number(state.wave_power / 1e3),
                                    number(power.mean_power / 1e3), number(power.capture_width)});
        };
        SeaPower total{all_take_offs(state.power.size())};
        for (const SeaPower& power : state.power) {
            if (state.power.size() <= most_take_offs) add(power);
            total.mean_power += power.mean_power;
            total.capture_width += power.capture_width;
        }
        if (state.power.size() > 1) add(total);
    }
    return content.rows.empty() ? "" : table(content);
}

/// Every cell has the decimals that give the largest one three or four digits.
Table power_matrix(const LongTermResults& long_term, const LongTermPower& power) {
    const double largest = std::ranges::max(power.matrix);
    const auto [unit, factor] = largest >= 1e4 ? std::pair{"kW", 1e-3} : std::pair{"W", 1.0};
    const int decimals =
        largest > 0 ? std::clamp(2 - static_cast<int>(std::floor(std::log10(factor * largest))), 0, 9) : 0;
    Table matrix{fmt::format("Power matrix of {} ({}), by significant height and period", power.joint, unit), {""}};
    for (const double period : long_term.power_periods) matrix.header.push_back(fmt::format("{:.3g} s", period));
    for (int h = 0; h < power.matrix.extent(0); ++h) {
        Row& row = matrix.rows.emplace_back(Row{fmt::format("{:.3g} m", long_term.power_heights[h])});
        std::vector<double>& shades = matrix.shades.emplace_back(1);
        for (const double value : power.matrix.slice(h)) {
            row.push_back(fmt::format("{:.{}f}", factor * value, decimals));
            shades.push_back(largest > 0 ? value / largest : 0);
        }
    }
    return matrix;
}

std::string long_term_power_listing(const LongTermResults& long_term) {
    if (long_term.power.empty()) return {};
    std::vector<LongTermPower> all = long_term.power;
    if (all.size() > 1) {
        LongTermPower total{all_take_offs(all.size()), {all[0].matrix}};
        std::ranges::fill(total.matrix, 0);
        for (const LongTermPower& power : all) {
            std::ranges::transform(total.matrix, power.matrix, total.matrix.begin(), std::plus{});
            total.mean_power += power.mean_power;
            total.annual_energy += power.annual_energy;
        }
        all.insert(all.begin(), std::move(total));
    }
    Table energy{"In the long term", {"Take-off", "Mean power (kW)", "Annual energy (MWh)"}};
    std::string matrices;
    for (const LongTermPower& power : all) {
        energy.rows.push_back(
            {power.joint, number(power.mean_power / 1e3), number(power.annual_energy / joules_per_megawatt_hour)});
        if (power.matrix.empty() || (!matrices.empty() && long_term.power.size() > most_take_offs)) continue;
        matrices += table(power_matrix(long_term, power));
    }
    return table(energy) + matrices;
}

}  // namespace

std::string sea_power_section(const SeaResults& sea) {
    return section("sea-power", "Power in seas",
                   sea_power_listing(sea.states) + (sea.long_term ? long_term_power_listing(*sea.long_term) : ""));
}

}  // namespace havelock::io::html
