#include <algorithm>
#include <set>

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/io/case/sections.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::io {
namespace {

constexpr double lowest_omega = 1e-6;
constexpr double highest_omega = 1e4;

double to_omega(std::string_view key, double value, const Water& water) {
    if (key == "period") return 2 * pi / value;
    if (key == "frequency") return 2 * pi * value;
    if (key == "wavenumber") return waves::angular_frequency(value, water);
    if (key == "wavelength") return waves::angular_frequency(2 * pi / value, water);
    return value;
}

void warn_of_repeats(const Toml& table, std::size_t count, std::string_view what, Case& input) {
    if (count == 0) return;
    const std::string message = fmt::format("{} of the {} repeat others, and are solved only once", count, what);
    input.warnings.push_back({"repeated_values", located(table.where(), message)});
}

}  // namespace

Water read_water(const Toml& table) {
    check_keys(table, "water");
    const Toml* depth = table.find("depth");
    if (!depth) table.refuse("needs a depth in metres, such as depth = 50.0, or depth = inf for deep water");
    if (depth->is_text()) depth->refuse("must be a number of metres, or inf for deep water, without quotes");
    Water water{.depth = depth->number(Allowed::positive_or_infinite)};
    if (!water.is_deep()) depth->number_between(1e-6, 1e9);
    if (const Toml* density = table.find("density")) water.density = density->number_between(1e-3, 1e6);
    if (const Toml* gravity = table.find("gravity")) water.gravity = gravity->number_between(1e-3, 1e6);
    return water;
}

const std::vector<std::string>& frequency_keys() {
    static const std::vector<std::string> keys{"omega", "period", "frequency", "wavenumber", "wavelength"};
    return keys;
}

std::optional<std::vector<double>> read_frequencies(const Toml& table, const Water& water) {
    const Toml* given = table.one_of(frequency_keys());
    if (!given) return std::nullopt;
    std::vector<double> values = given->series(limits::frequencies, Allowed::not_negative);
    for (double& value : values) {
        if (value == 0) given->refuse("includes 0; start above it, as waves.limits gives the limits ω = 0 and ω = ∞");
        const double omega = to_omega(given->key(), value, water);
        if (!(omega >= lowest_omega && omega <= highest_omega)) {
            given->refuse(fmt::format("includes {:g}, which is ω = {:g} rad/s; stay from {:g} to {:g} rad/s", value,
                                      omega, lowest_omega, highest_omega));
        }
        value = omega;
    }
    return values;
}

std::vector<double> read_headings(const Toml& value) {
    std::vector<double> headings = value.series(limits::headings);
    for (const double heading : headings) {
        if (std::abs(heading) > 720) value.refuse(fmt::format("includes {:g}; give degrees within ±720", heading));
    }
    return headings;
}

void read_waves(const Toml& table, Case& input) {
    check_keys(table, "waves");

    input.omega = read_frequencies(table, input.water).value_or(std::vector<double>{});
    if (input.omega.empty()) {
        const Toml* given = table.one_of(frequency_keys());
        (given ? *given : table)
            .refuse(
                "needs at least one frequency, as in omega = { from = 0.2, to = 2.0, step = 0.05 }; "
                "period, frequency, wavenumber or wavelength will also do");
    }
    std::ranges::sort(input.omega);
    const auto same = [](double a, double b) { return b - a <= 1e-12 * b; };
    const auto repeats = std::unique(input.omega.begin(), input.omega.end(), same);
    warn_of_repeats(table, input.omega.end() - repeats, "frequencies", input);
    input.omega.erase(repeats, input.omega.end());

    if (const Toml* headings = table.find("headings")) {
        input.headings.clear();
        std::set<double> seen;
        const std::vector<double> listed = read_headings(*headings);
        if (listed.empty()) headings->refuse("is empty; give at least one heading, or leave it out for [0]");
        for (const double heading : listed) {
            if (seen.insert(heading).second) input.headings.push_back(heading);
        }
        warn_of_repeats(*headings, listed.size() - seen.size(), "headings", input);
    }
    input.limits = table.boolean("limits").value_or(true);
}

}  // namespace havelock::io
