#include "havelock/io/results/mooring_summary.hpp"

#include <algorithm>

#include "havelock/io/results/structure_summary.hpp"
#include "havelock/mesh/findings.hpp"

namespace havelock::io {
namespace {

constexpr std::size_t lines_in_summary = 12;

/// To a thousandth of a degree.
std::string degrees_text(double angle) { return mesh::coordinate_text(degrees(angle), 100); }

}  // namespace

std::string attitude_in_words(const BodyResults& body) {
    return fmt::format("draft {:.5g} m, heel {} deg, trim {} deg", body.draft, degrees_text(body.heel),
                       degrees_text(body.trim));
}

std::string offset_in_words(const BodyResults& body) {
    const std::array<double, 6>& offset = body.offset;
    return fmt::format("{} m and ({}, {}, {}) deg",
                       mesh::point_text({offset[0], offset[1], offset[2]}, model::rough_size(body)),
                       degrees_text(offset[3]), degrees_text(offset[4]), degrees_text(offset[5]));
}

std::string mooring_summary(const Results& results) {
    if (!results.mooring) return {};
    std::vector<const LineResults*> shown;
    for (const LineResults& line : results.mooring->lines) shown.push_back(&line);
    std::ranges::stable_sort(shown, std::greater{}, &LineResults::tension);
    shown.resize(std::min(shown.size(), lines_in_summary));
    std::ranges::sort(shown);

    const bool rated =
        std::ranges::any_of(shown, [](const LineResults* line) { return line->utilisation.has_value(); });
    const bool moves = !shown.front()->dynamic_tension.empty();
    const auto row = [&](std::string_view name, std::string_view tension, std::string_view share,
                         std::string_view lying, std::string_view in_waves) {
        return fmt::format("{:<14}{:>12}{:>{}}{:>11}{}\n", name, tension, rated ? share : "", rated ? 13 : 0, lying,
                           in_waves);
    };
    std::string text = row("Lines", "Tension", "Of breaking", "On seabed", moves ? "     Largest in waves" : "");
    for (const LineResults* line : shown) {
        text += row("  " + line->name, fmt::format("{:.5g} kN", line->tension / 1e3),
                    line->utilisation ? fmt::format("{:.1f} %", 100 * *line->utilisation) : "",
                    fmt::format("{:.4g} m", line->length_on_seabed),
                    moves ? "  " + peak_in_words(results, model::peak_of(line->dynamic_tension), 1e-3, "kN/m") : "");
    }
    if (shown.size() < results.mooring->lines.size())
        text += fmt::format("  No other of the {} lines has a larger tension.\n", results.mooring->lines.size());
    return text;
}

}  // namespace havelock::io
