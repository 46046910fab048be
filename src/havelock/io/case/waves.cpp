#include <algorithm>
#include <set>

#include "havelock/io/case/derived_keys.hpp"

namespace havelock::io {
namespace {

void warn_of_repeats(const Toml& table, std::size_t count, std::string_view what, Case& input) {
    if (count == 0) return;
    const std::string message = fmt::format("{} of the {} repeat others, and are solved only once", count, what);
    input.warnings.push_back({"repeated_values", located(table.where(), message)});
}

}  // namespace

void drop_repeated_waves(const Toml& waves, Case& input) {
    std::ranges::sort(input.omega);
    const auto same = [](double a, double b) { return b - a <= 1e-12 * b; };
    const auto repeats = std::unique(input.omega.begin(), input.omega.end(), same);
    warn_of_repeats(waves, input.omega.end() - repeats, "frequencies", input);
    input.omega.erase(repeats, input.omega.end());

    const Toml* headings = waves.find("headings");
    if (!headings) return;
    std::set<double> seen;
    const std::size_t dropped = std::erase_if(input.headings, [&](double h) { return !seen.insert(h).second; });
    warn_of_repeats(*headings, dropped, "headings", input);
}

}  // namespace havelock::io
