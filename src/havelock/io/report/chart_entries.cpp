#include "havelock/io/report/chart_entries.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/report/modes.hpp"

namespace havelock::io::html {
namespace {

/// No axis spans less than this fraction of the largest like value.
constexpr double noise_fraction = 1e-4;
/// A coupling is plotted from this fraction of the geometric mean of its two diagonal terms.
constexpr double weakest_coupling = 0.02;
constexpr std::size_t most_couplings = 6;

/// The largest magnitude of each entry; NaN for one that has no values.
std::vector<double> entry_peaks(const ChartLayout& layout, const model::Values& values) {
    std::vector<double> peaks(layout.before * layout.after, -1);
    const std::size_t waves = static_cast<std::size_t>(layout.frequencies) * layout.headings;
    for (std::size_t row = 0; row < layout.before * waves; ++row) {
        double* peak = &peaks[row / waves * layout.after];
        for (std::size_t k = 0; k < layout.after; ++k) {
            const Complex value = values.number(row * layout.after + k);
            const double size = square(value.real()) + square(value.imag());
            if (size > peak[k] && size < infinity) peak[k] = size;
        }
    }
    for (double& peak : peaks) peak = peak < 0 ? std::nan("") : std::sqrt(peak);
    return peaks;
}

struct ModePair {
    int force = 0;
    int motion = 0;
    double strength = 0;
};

/// Each body's diagonal, its strongest couplings, and its strongest couplings to the motions of other bodies.
std::vector<ChartEntry> matrix_entries(const ChartContext& context, const std::vector<double>& peaks) {
    const model::ModeTable& modes = context.modes;
    const auto number = [&](int i, int j) { return static_cast<std::size_t>(i) * modes.size() + j; };
    const auto diagonal = [&](int i) { return peaks[number(i, i)]; };
    const auto levers = [&](int i) { return square(mode_lever(context.results, modes[i])); };
    std::vector<double> floors(modes.size());
    for (int i = 0; i < modes.size(); ++i) {
        for (const int j : modes.of_body(modes[i].body)) {
            floors[i] = std::max(floors[i], noise_fraction * diagonal(j) / levers(j) * levers(i));
        }
    }
    const auto couplings = [&](int body, bool own) {
        std::vector<ModePair> found;
        for (const int i : modes.of_body(body)) {
            for (int j = own ? i + 1 : 0; j < modes.size(); ++j) {
                if ((modes[j].body == body) != own || diagonal(i) <= floors[i] || diagonal(j) <= floors[j]) continue;
                const double strength = peaks[number(i, j)] / std::sqrt(diagonal(i) * diagonal(j));
                if (strength >= weakest_coupling) found.push_back({i, j, strength});
            }
        }
        std::ranges::stable_sort(found, std::greater{}, &ModePair::strength);
        found.resize(std::min(found.size(), most_couplings));
        std::ranges::sort(found, {}, [&](const ModePair& pair) { return number(pair.force, pair.motion); });
        return found;
    };
    std::vector<ChartEntry> entries;
    for (int body = 0; body < modes.bodies(); ++body) {
        const auto add = [&](int i, int j, const std::string& start) {
            entries.push_back({number(i, j), start + mode_title(modes, j), body, i, std::sqrt(floors[i] * floors[j])});
        };
        for (const int i : modes.of_body(body)) add(i, i, "");
        for (const bool own : {true, false}) {
            for (const auto& [i, j, strength] : couplings(body, own)) {
                add(i, j, (own ? mode_title(modes[i]) : mode_title(modes, i)) + " – ");
            }
        }
    }
    return entries;
}

ChartEntry describe_entry(const ChartContext& context, const ChartLayout& layout, std::size_t number) {
    const std::vector<int> index = layout.index(number);
    ChartEntry entry{number};
    for (auto axis = layout.axes.rbegin(); axis != layout.axes.rend(); ++axis) {
        const int k = index[axis->place];
        const bool is_item = layout.has_items && axis->place == 0;
        if (axis->is_mode) entry.mode = k;
        if (axis->is_mode || is_item) entry.item = is_item ? k : context.modes[k].body;
        const std::string& label = axis->labels[k];
        entry.title += (entry.title.empty() ? "" : " of ") + (axis->is_mode ? mode_title(context.modes, k)
                                                              : is_item     ? label
                                                                            : name_as_title(label));
    }
    return entry;
}

bool is_shown(const model::Mode& mode, Shown shown) {
    if (shown == Shown::rigid_modes) return mode.is_rigid();
    return shown != (mode.held ? Shown::free_modes : Shown::held_modes);
}

/// What an entry is divided by, to be compared with those of translations and forces.
double entry_lever(const ChartContext& context, const ChartLayout& layout, const ChartEntry& entry) {
    const model::Variable& variable = layout.variable;
    const double size = model::rough_size(context.results.bodies[entry.mode < 0 ? 0 : context.modes[entry.mode].body]);
    const std::vector<int> index = layout.index(entry.number);
    double lever = 1;
    for (const int place : context.variables.unit_axes(variable)) {
        if (context.variables.axis(variable.axes[place]).measures[index[place]].unit == "rad") lever *= size;
    }
    return variable.unit.pattern.starts_with("{unit}") ? 1 / lever : lever;
}

}  // namespace

ChartLayout::ChartLayout(const model::Variables& variables, const model::Variable& of)
    : variable(of), has_items(!of.pieces.front().index.empty()) {
    for (int place = 0; place < std::ssize(of.axes); ++place) {
        const std::string& name = of.axes[place];
        const int size = variables.axis(name).size;
        if (name == "omega") {
            frequencies = size;
        } else if (name == "heading") {
            headings = size;
            by_heading = true;
        } else {
            (frequencies == 0 ? before : after) *= size;
            axes.push_back(
                {name, variables.values(variables[name]).texts, place, name == "dof" || name == "radiating_dof"});
        }
    }
}

std::vector<int> ChartLayout::index(std::size_t entry) const {
    std::vector<int> places(variable.axes.size());
    for (auto axis = axes.rbegin(); axis != axes.rend(); ++axis) {
        places[axis->place] = static_cast<int>(entry % axis->labels.size());
        entry /= axis->labels.size();
    }
    return places;
}

std::vector<ChartEntry> chart_entries(const ChartContext& context, const ChartLayout& layout,
                                      const model::Values& values, Shown shown) {
    const std::vector<double> peaks = entry_peaks(layout, values);
    if (layout.axes.size() == 2 && layout.axes[0].is_mode && layout.axes[1].is_mode) {
        return matrix_entries(context, peaks);
    }
    // Modes are measured against those of their own body, and all else against the whole variable.
    const auto group = [&](const ChartEntry& entry) { return entry.mode < 0 ? 0 : context.modes[entry.mode].body; };
    std::vector<double> largest(context.modes.bodies());
    std::vector<ChartEntry> entries;
    for (std::size_t number = 0; number < peaks.size(); ++number) {
        if (std::isnan(peaks[number]) || (shown == Shown::not_zero && peaks[number] == 0)) continue;
        ChartEntry entry = describe_entry(context, layout, number);
        if (entry.mode >= 0 && !is_shown(context.modes[entry.mode], shown)) continue;
        largest[group(entry)] = std::max(largest[group(entry)], peaks[number] / entry_lever(context, layout, entry));
        entries.push_back(std::move(entry));
    }
    for (ChartEntry& entry : entries) {
        entry.floor = noise_fraction * largest[group(entry)] * entry_lever(context, layout, entry);
    }
    std::ranges::stable_sort(entries, {}, &ChartEntry::item);
    return entries;
}

}  // namespace havelock::io::html
