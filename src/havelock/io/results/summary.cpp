#include <algorithm>

#include "havelock/io/results/write_results.hpp"
#include "havelock/io/sea/write_results.hpp"
#include "havelock/io/text/escape.hpp"

namespace havelock::io {
namespace {

/// A farm's other bodies are left to the files.
constexpr int bodies_in_summary = 3;

std::string summary_line(std::string_view label, const std::string& text) {
    return fmt::format("  {:<10}{}\n", label, text);
}

std::string axis_in_words(const std::vector<double>& values, const char* one, const char* many, const char* unit) {
    const auto [lowest, highest] = std::ranges::minmax(values);
    if (values.size() == 1) return fmt::format("{} {:.4g}{}", one, lowest, unit);
    return fmt::format("{} {} from {:.4g} to {:.4g}{}", values.size(), many, lowest, highest, unit);
}

struct Peak {
    double value = 0;
    int w = 0;
    int h = 0;
};

Peak peak_of_mode(const Array<Complex, 3>& values, int mode) {
    Peak peak;
    for (int w = 0; w < values.extent(0); ++w) {
        for (int h = 0; h < values.extent(1); ++h) {
            // The margin picks the first of headings that symmetry makes equal.
            const double value = std::sqrt(square(values(w, h, mode).real()) + square(values(w, h, mode).imag()));
            if (value > peak.value * (1 + 1e-4)) peak = {value, w, h};
        }
    }
    return peak;
}

/// A mode that no wave excites shows only rounding, which is left out.
std::array<bool, 6> excited_modes(const Results& results, int body) {
    const double length = std::sqrt(results.bodies[body].wetted_area);
    std::array<double, 6> forces{};
    for (int i = 0; i < 6; ++i) forces[i] = peak_of_mode(results.excitation, 6 * body + i).value / (i < 3 ? 1 : length);
    std::array<bool, 6> excited{};
    for (int i = 0; i < 6; ++i) excited[i] = forces[i] > 1e-5 * std::ranges::max(forces);
    return excited;
}

std::string peak_in_words(const Results& results, const Peak& peak, double scale, const char* unit) {
    return fmt::format("{:>9.4g} {:<6} at {:>5.3g} s, {:g} deg", scale * peak.value, unit,
                       2 * pi / results.omega[peak.w], results.headings[peak.h]);
}

std::string modes_in_words(const Results& results, int body) {
    constexpr std::array names{"surge", "sway", "heave", "roll", "pitch", "yaw"};
    const bool moves = !results.rao.empty() && !results.bodies[body].fixed;
    const auto row = [&](std::string_view mode, std::string_view force, std::string_view period, std::string_view rao) {
        std::string line = fmt::format("  {:<7}{:<39}", mode, force);
        if (moves) line += fmt::format("{:>14}  {}", period, rao);
        return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    };
    std::string text = row("", "   Largest wave load", "Natural period", "   Largest motion");
    const std::array<bool, 6> excited = excited_modes(results, body);
    for (int i = 0; i < 6; ++i) {
        const int mode = 6 * body + i;
        std::string force = "        0";
        std::string motion;
        if (excited[i])
            force = peak_in_words(results, peak_of_mode(results.excitation, mode), 1, i < 3 ? "N/m" : "N m/m");
        if (moves) {
            const Peak peak = peak_of_mode(results.rao, mode);
            motion = !excited[i] && peak.value < 1e-5
                         ? "        0"
                         : peak_in_words(results, peak, i < 3 ? 1 : degrees(1), i < 3 ? "m/m" : "deg/m");
        }
        const auto natural = std::ranges::find(results.natural_periods, mode, &NaturalPeriod::mode);
        const bool has_period = natural != results.natural_periods.end() && std::isfinite(natural->period);
        text += row(names[i], force, has_period ? fmt::format("{:.4g} s", natural->period) : "none", motion);
    }
    return text;
}

std::string body_in_words(const Results& results, int index) {
    const BodyResults& body = results.bodies[index];
    std::string text =
        fmt::format("\n{}{}: {} panels and {} on the lid, volume {:.6g} m^3, waterplane {:.6g} m^2\n", body.name,
                    body.fixed ? " (fixed)" : "", body.panels, body.lid_panels, body.volume, body.waterplane_area);
    for (const std::string& repair : body.repairs) text += fmt::format("  {}\n", repair);
    return text + modes_in_words(results, index);
}

std::string checks_in_words(const Results& results) {
    std::string failed;
    for (const Check& check : results.checks) {
        if (!(check.value <= check.threshold)) failed += (failed.empty() ? "" : ", ") + check.code;
    }
    if (failed.empty()) return fmt::format("all {} passed", results.checks.size());
    return "failed: " + failed;
}

}  // namespace

std::string results_summary(const Results& results) {
    const Water& water = results.water;
    std::string text = (results.title.empty() ? results.name : results.title) + '\n';
    text += summary_line(
        "Water", fmt::format("{}, {:g} kg/m^3", water.is_deep() ? "deep" : fmt::format("{:g} m deep", water.depth),
                             water.density));
    text += summary_line("Waves", axis_in_words(results.omega, "frequency", "frequencies", " rad/s") + ", " +
                                      axis_in_words(results.headings, "heading", "headings", " deg"));
    text += summary_line("Solver", fmt::format("{} formulation; {}", results.formulation, results.method));
    text += summary_line("Symmetry", results.symmetry);
    text += summary_line("Checks", checks_in_words(results));
    const int bodies = static_cast<int>(results.bodies.size());
    for (int body = 0; body < std::min(bodies, bodies_in_summary); ++body) text += body_in_words(results, body);
    if (bodies > bodies_in_summary) text += fmt::format("\nThe files have {} more.\n", bodies - bodies_in_summary);
    return printable(text + sea_summary(results.sea));
}

}  // namespace havelock::io
