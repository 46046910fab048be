#include "cli/check_structure.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "havelock/mesh/findings.hpp"
#include "havelock/model/peaks.hpp"

namespace havelock::cli {
namespace {

/// Of joints, and of sections. --json has them all.
constexpr std::size_t most_listed_items = 8;

std::string place_in_words(const Results& results, const Vec3& position) {
    return mesh::point_text(position, model::rough_size(results.bodies.front())) + " m";
}

std::string joint_place(const Results& results, const JointResults& joint) {
    return fmt::format("{}, {}{}, at {}{}", joint.type, fmt::join(joint.bodies, " to "),
                       joint.bodies.size() == 1 ? " to the ground" : "", place_in_words(results, joint.position),
                       joint.axis ? ", axis " + mesh::point_text(*joint.axis, 1) : "");
}

std::string section_place(const Results& results, const SectionResults& section) {
    return fmt::format("of {}, at {}, normal {}", section.body, place_in_words(results, section.position),
                       mesh::point_text(section.normal, 1));
}

template <class Item, class Describe>
std::string item_rows(const Results& results, std::string_view title, const std::vector<Item>& items, Describe place) {
    if (items.empty()) return {};
    std::string text = fmt::format("{}\n", title);
    for (std::size_t n = 0; n < std::min(items.size(), most_listed_items); ++n) {
        text += report_row(items[n].name + " ", place(results, items[n]));
        const std::array<double, 6> load = model::without_rounding(items[n].steady_load, results);
        if (load == std::array<double, 6>{}) continue;
        text += report_row("", fmt::format("steady load ({:.4g}, {:.4g}, {:.4g}) N and ({:.4g}, {:.4g}, {:.4g}) N m",
                                           load[0], load[1], load[2], load[3], load[4], load[5]));
    }
    if (items.size() > most_listed_items) {
        text += fmt::format("  and {} more, which --json lists\n", items.size() - most_listed_items);
    }
    return text + '\n';
}

}  // namespace

std::string report_row(std::string_view label, const std::string& text) {
    return fmt::format("  {:<22}{}\n", label, text);
}

std::string mode_rows(const model::ModeTable& modes, int body, bool fixed) {
    std::vector<std::string> held;
    std::vector<std::string> further;
    for (const int number : modes.of_body(body)) {
        const model::Mode& mode = modes[number];
        if (mode.held && !fixed) held.push_back(mode.name);
        if (!mode.is_rigid()) further.push_back(mode.name);
    }
    const auto row = [](std::string_view label, const std::vector<std::string>& names) {
        return names.empty() ? "" : report_row(label, fmt::format("{}", fmt::join(names, ", ")));
    };
    return row("Held modes", held) + row("Further modes", further);
}

std::string structure_text(const Results& results) {
    return item_rows(results, "Joints", results.joints, joint_place) +
           item_rows(results, "Sections", results.sections, section_place);
}

void add_structure(const Results& results, io::Json& json) {
    const model::ModeTable modes(results);
    io::Json held = io::Json::list();
    for (int mode = 0; mode < modes.size(); ++mode) {
        if (modes[mode].held) held.push(modes.dof_name(mode));
    }
    // Without the masses, no load is known.
    const auto steady = [&](const std::array<double, 6>& load) {
        return results.mass_matrix.empty() ? io::Json() : load;
    };
    io::Json joints = io::Json::list();
    for (const JointResults& joint : results.joints) {
        io::Json entry = io::Json::object().set("name", joint.name).set("type", joint.type).set("bodies", joint.bodies);
        joints.push(entry.set("position", joint.position)
                        .set("axis", joint.axis)
                        .set("steady_load", steady(joint.steady_load)));
    }
    io::Json sections = io::Json::list();
    for (const SectionResults& section : results.sections) {
        io::Json entry = io::Json::object().set("name", section.name).set("body", section.body);
        entry.set("position", section.position).set("normal", section.normal);
        sections.push(entry.set("steady_load", steady(section.steady_load)));
    }
    json.set("dofs", results.dofs).set("held", held).set("joints", joints).set("sections", sections);
}

}  // namespace havelock::cli
