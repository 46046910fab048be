#include <fmt/ranges.h>

#include <algorithm>

#include "havelock/io/report/figures.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/modes.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/model/peaks.hpp"

namespace havelock::io::html {
namespace {

/// With more, the loads along a hull are plotted for the worst heading alone.
constexpr int most_headings_along_hull = 5;
constexpr std::size_t most_plotted_hulls = 4;

Row load_header(Row start) {
    start.insert(start.end(), {"Position (m)", "Steady force (N)", "Steady moment (N·m)", "Largest force (N/m)",
                               "Largest moment (N·m/m)"});
    return start;
}

/// A force or a moment that is only rounding beside the other reads as zero. Without motions, no load is known.
template <class Item>
Row load_cells(const Results& results, const Item& item, Row start) {
    const std::array<double, 6> steady = model::without_rounding(item.steady_load, results);
    const double lever = model::rough_size(results.bodies.front());
    const double force = model::peak_force(item.load).value;
    const double moment = model::peak_moment(item.load).value;
    start.push_back(point(item.position, lever));
    for (const double value : {std::hypot(steady[0], steady[1], steady[2]), std::hypot(steady[3], steady[4], steady[5]),
                               force * lever > 1e-7 * moment ? force : 0, moment > 1e-7 * force * lever ? moment : 0}) {
        start.push_back(item.load.empty() ? "–" : number(value));
    }
    return start;
}

std::string power_listing(const Results& results) {
    Table content{"Power take-offs, at their best",
                  {"Joint", "Mean power (kW/m²)", "In the wave", "Capture width (m)", "In the wave"}};
    const auto wave = [&](const model::Peak& peak) {
        return fmt::format("{} s, {:g}°", number(2 * pi / results.omega[peak.w], 3), results.headings[peak.h]);
    };
    for (const JointResults& joint : results.joints) {
        if (!model::takes_power(joint)) continue;
        const model::Peak power = model::peak_of(joint.power);
        const model::Peak width = model::peak_of(joint.capture_width);
        content.rows.push_back({joint.name, number(power.value / 1e3), wave(power), number(width.value), wave(width)});
    }
    return content.rows.empty() ? "" : table(content);
}

/// Parallel sections of one body, in order along their normal.
using SectionRow = std::vector<const SectionResults*>;

std::vector<SectionRow> section_rows(const Results& results) {
    std::vector<SectionRow> rows;
    for (const SectionResults& section : results.sections) {
        const auto row = std::ranges::find_if(rows, [&](const SectionRow& other) {
            return other[0]->body == section.body && norm(other[0]->normal - section.normal) < 1e-6;
        });
        (row == rows.end() ? rows.emplace_back() : *row).push_back(&section);
    }
    std::erase_if(rows, [](const SectionRow& row) { return row.size() < 3; });
    rows.resize(std::min(rows.size(), most_plotted_hulls));
    for (SectionRow& row : rows) {
        std::ranges::stable_sort(row, {}, [](const SectionResults* s) { return dot(s->position, s->normal); });
    }
    return rows;
}

/// The largest amplitude over the frequencies, at the heading `h` or, if that is negative, at any.
double section_envelope(const SectionResults& section, int h, int component) {
    if (h < 0) return model::peak_of(section.local_load, component).value;
    double largest = 0;
    for (int w = 0; w < section.local_load.extent(0); ++w) {
        largest = std::max(largest, std::abs(section.local_load(w, h, component)));
    }
    return largest;
}

std::vector<Plot> plots_along_hull(const Results& results, const model::ModeTable& modes, const SectionRow& row) {
    static constexpr std::array titles{"Axial force", "Horizontal shear", "Vertical shear",
                                       "Torsion",     "Vertical bending", "Horizontal bending"};
    const BodyResults& body = results.bodies[modes.find_body(row[0]->body, {})];
    const Vec3 normal = row[0]->normal;
    const auto curve = [&](std::string label, auto value) {
        PlotSeries series{std::move(label)};
        for (const SectionResults* section : row) {
            series.x.push_back(dot(section->position - body.reference_point, normal));
            series.y.push_back(value(*section));
        }
        return series;
    };
    std::vector<Plot> plots;
    const auto add = [&](int component, std::string_view when, std::string_view per, std::vector<PlotSeries> series) {
        plots.push_back({fmt::format("{}{} {}", titles[component], modes.bodies() > 1 ? " of " + body.name : "", when),
                         "Distance along the normal (m)",
                         fmt::format("{} ({}{})", component < 3 ? "Force" : "Moment", component < 3 ? "N" : "N·m", per),
                         std::move(series)});
    };

    if (const Vec3 level = cross({0, 0, 1}, normal); norm(level) > 1e-6) {
        const Vec3 across = mesh::unit(level);
        for (const auto& [component, direction] : {std::pair{2, cross(normal, across)}, {4, across}}) {
            const PlotSeries steady = curve("", [&, first = component < 3 ? 0 : 3, along = direction](const auto& s) {
                const std::array<double, 6> load = model::without_rounding(s.steady_load, results);
                return dot({load[first], load[first + 1], load[first + 2]}, along);
            });
            if (std::ranges::count(steady.y, 0.0) < std::ssize(row)) add(component, "in still water", "", {steady});
        }
    }

    std::array<double, 6> sizes{};
    for (int k = 0; k < std::ssize(sizes); ++k) {
        const PlotSeries worst = curve("", [&](const auto& s) { return section_envelope(s, -1, k); });
        sizes[k] = std::ranges::max(worst.y) / (k < 3 ? 1 : model::rough_size(body));
    }
    const int headings = static_cast<int>(results.headings.size());
    const bool each_heading = headings <= most_headings_along_hull;
    for (const int k : {2, 4, 1, 5, 0, 3}) {
        if (sizes[k] <= 1e-4 * std::ranges::max(sizes)) continue;
        std::vector<PlotSeries> series;
        for (int h = each_heading ? 0 : -1; h < (each_heading ? headings : 0); ++h) {
            series.push_back(curve(h < 0 ? "Worst heading" : fmt::format("{:g}°", results.headings[h]),
                                   [&](const auto& s) { return section_envelope(s, h, k); }));
        }
        add(k, "in waves", "/m", std::move(series));
    }
    return plots;
}

}  // namespace

std::string joints_section(const Results& results) {
    if (results.joints.empty()) return {};
    Table loads{.header = load_header({"Joint", "Type", "Between"}), .text_columns = 3};
    for (const JointResults& joint : results.joints) {
        const std::string ends =
            fmt::format("{}{}", fmt::join(joint.bodies, " and "), joint.bodies.size() == 1 ? " and the ground" : "");
        loads.rows.push_back(load_cells(results, joint, {joint.name, joint.type, ends}));
    }
    return section("joints", "Joints",
                   paragraph("The size of each load in still water, and its largest amplitude in any of the waves.") +
                       table(loads) + power_listing(results));
}

std::string sections_section(const Results& results) {
    if (results.sections.empty()) return {};
    Table loads{.header = load_header({"Section", "Body"}), .text_columns = 2};
    for (const SectionResults& cut : results.sections)
        loads.rows.push_back(load_cells(results, cut, {cut.name, cut.body}));
    const model::ModeTable modes(results);
    std::string along;
    for (const SectionRow& row : section_rows(results)) along += figures(plots_along_hull(results, modes, row));
    if (!along.empty()) {
        along.insert(0, paragraph("Along the hull, from its reference point. In waves, each section has its largest "
                                  "amplitude over the frequencies."));
    }
    return section("sections", "Sections",
                   paragraph("The size of each load in still water, and its largest amplitude in any of the waves.") +
                       table(loads) + along);
}

}  // namespace havelock::io::html
