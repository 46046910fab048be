#include "havelock/io/results/structure_summary.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "havelock/mesh/findings.hpp"

namespace havelock::io {
namespace {

/// Of joints, and of sections. The others are left to the files.
constexpr std::size_t items_in_summary = 3;

std::string load_row(std::string_view label, std::string_view steady, std::string_view in_waves) {
    const std::string line = fmt::format("  {:<18}{:<16}{}", label, steady, in_waves);
    return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

/// The steady and the largest force and moment. One that is only rounding beside the other reads as zero.
std::string load_rows(const Results& results, const std::array<double, 6>& steady_load, const Array<Complex, 3>& load) {
    if (load.empty()) return "  Its loads need motions.\n";
    const std::array<double, 6> steady = model::without_rounding(steady_load, results);
    const std::array peaks{model::peak_force(load), model::peak_moment(load)};
    const double lever = model::rough_size(results.bodies.front());
    const std::array sizes{peaks[0].value * lever, peaks[1].value};
    std::string text = load_row("", "   Steady", "   Largest in waves");
    for (int k = 0; k < 2; ++k) {
        const std::string unit = k == 0 ? "N" : "N m";
        const std::string in_waves =
            sizes[k] > 1e-7 * sizes[1 - k] ? peak_in_words(results, peaks[k], 1, unit + "/m") : "        0";
        text +=
            load_row(k == 0 ? "force" : "moment",
                     fmt::format("{:>9.4g} {}", std::hypot(steady[3 * k], steady[3 * k + 1], steady[3 * k + 2]), unit),
                     in_waves);
    }
    return text;
}

std::string power_rows(const Results& results, const Array<double, 2>& power, const Array<double, 2>& capture_width) {
    return load_row("mean power", "", peak_in_words(results, model::peak_of(power), 1e-3, "kW/m^2")) +
           load_row("capture width", "", peak_in_words(results, model::peak_of(capture_width), 1, "m"));
}

std::string joint_in_words(const Results& results, const JointResults& joint) {
    std::string text = fmt::format("\nJoint '{}' ({}): {}{}\n", joint.name, joint.type, fmt::join(joint.bodies, " to "),
                                   joint.bodies.size() == 1 ? " to the ground" : "");
    text += load_rows(results, joint.steady_load, joint.load);
    if (const model::Peak peak = model::peak_of(joint.motion); peak.value > 1e-9) {
        text += load_row("motion", "",
                         peak_in_words(results, peak, joint.turns ? degrees(1) : 1, joint.turns ? "deg/m" : "m/m"));
    }
    return model::takes_power(joint) ? text + power_rows(results, joint.power, joint.capture_width) : text;
}

std::string section_in_words(const Results& results, const SectionResults& section) {
    std::string text = fmt::format("\nSection '{}' of {} at {} m\n", section.name, section.body,
                                   mesh::point_text(section.position, model::rough_size(results.bodies.front())));
    text += load_rows(results, section.steady_load, section.load);
    const auto add = [&](std::string_view label, int component, const model::Peak& whole, std::string_view unit) {
        const model::Peak peak = model::peak_of(section.local_load, component);
        if (peak.value > 1e-5 * whole.value) text += load_row(label, "", peak_in_words(results, peak, 1, unit));
    };
    add("vertical shear", 2, model::peak_force(section.load), "N/m");
    add("vertical bending", 4, model::peak_moment(section.load), "N m/m");
    return text;
}

std::string total_power_in_words(const Results& results) {
    Array<double, 2> power(results.omega.size(), results.headings.size());
    Array<double, 2> capture_width = power;
    int count = 0;
    for (const JointResults& joint : results.joints) {
        if (!model::takes_power(joint)) continue;
        ++count;
        std::ranges::transform(power, joint.power, power.begin(), std::plus{});
        std::ranges::transform(capture_width, joint.capture_width, capture_width.begin(), std::plus{});
    }
    if (count < 2) return {};
    return fmt::format("\nThe {} power take-offs together\n", count) + power_rows(results, power, capture_width);
}

/// The items whose load has the highest `peak`, in the order of the case.
template <class Item, class Describe>
std::string most_loaded_in_words(const Results& results, const std::vector<Item>& items, Describe describe,
                                 model::Peak (*peak)(const Array<Complex, 3>&), std::string_view remark) {
    std::vector<double> sizes;
    sizes.reserve(items.size());
    for (const Item& item : items) sizes.push_back(peak(item.load).value);
    std::vector<int> shown(items.size());
    std::iota(shown.begin(), shown.end(), 0);
    std::ranges::stable_sort(shown, std::greater{}, [&](int n) { return sizes[n]; });
    shown.resize(std::min(shown.size(), items_in_summary));
    std::ranges::sort(shown);
    std::string text;
    for (const int n : shown) text += describe(results, items[n]);
    if (shown.size() == items.size()) return text;
    return text + fmt::format("\nThe files have all {} {}.\n", items.size(), remark);
}

}  // namespace

std::string peak_in_words(const Results& results, const model::Peak& peak, double scale, std::string_view unit) {
    return fmt::format("{:>9.4g} {:<6} at {:>5.3g} s, {:g} deg", scale * peak.value, unit,
                       2 * pi / results.omega[peak.w], results.headings[peak.h]);
}

std::string structure_summary(const Results& results) {
    return most_loaded_in_words(results, results.joints, joint_in_words, model::peak_force,
                                "joints; no other has a larger force in waves") +
           total_power_in_words(results) +
           most_loaded_in_words(results, results.sections, section_in_words, model::peak_moment,
                                "sections; no other has a larger moment in waves");
}

}  // namespace havelock::io
