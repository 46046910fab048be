#include "havelock/io/case/expression_shape.hpp"
#include "havelock/io/case/sections.hpp"

namespace havelock::io {
namespace {

std::vector<std::string> read_texts(const Toml& value) {
    if (value.is_text()) return {value.text()};
    std::vector<std::string> texts;
    for (const Toml& item : value.items()) texts.push_back(item.text());
    return texts;
}

std::optional<Vec3> read_optional_point(const Toml& table, std::string_view key) {
    const Toml* value = table.find(key);
    return value ? std::optional(read_point(*value)) : std::nullopt;
}

void read_body_structure(const Toml& table, Body& body) {
    if (const Toml* modes = table.find("modes")) {
        body.modes.emplace();
        for (const Toml& item : modes->items()) {
            body.modes->push_back(
                static_cast<RigidMode>(item.choice({"surge", "sway", "heave", "roll", "pitch", "yaw"})));
        }
    }
    for (const Toml* part : table.tables("part")) {
        part->allow_only({"name", "mass", "box", "position", "radii_of_gyration"});
        const Toml* box = part->find("box");
        body.parts.push_back(
            {read_name(*part, fmt::format("part{}", body.parts.size() + 1)), part->at("mass").number(),
             box ? std::optional(PartBox{read_point(box->at("from")), read_point(box->at("to"))}) : std::nullopt,
             read_optional_point(*part, "position"), read_optional_point(*part, "radii_of_gyration"), part->where()});
    }
    for (const Toml* mode : table.tables("mode")) {
        mode->allow_only({"name", "shape", "mass", "stiffness", "damping"});
        body.further_modes.push_back({read_name(*mode, fmt::format("mode{}", body.further_modes.size() + 1)),
                                      expression_shape(mode->at("shape")), mode->number("mass"),
                                      mode->number("stiffness").value_or(0), mode->number("damping").value_or(0),
                                      mode->where()});
    }
}

Joint read_joint(const Toml& table, std::size_t number) {
    table.allow_only({"name", "type", "bodies", "position", "axis", "stiffness", "damping", "to", "tension"});
    const Toml* damping = table.find("damping");
    const bool optimal = damping && damping->is_text() && damping->choice({"optimal"}) == 0;
    return {read_name(table, fmt::format("joint{}", number)),
            static_cast<JointType>(table.at("type").choice({"hinge", "slider", "ball", "rigid", "spring"})),
            read_texts(table.at("bodies")),
            read_point(table.at("position")),
            read_optional_point(table, "axis"),
            table.number("stiffness").value_or(0),
            damping && !optimal ? damping->number() : 0,
            optimal,
            read_optional_point(table, "to"),
            table.number("tension"),
            table.where()};
}

}  // namespace

void read_structure(const Toml& root, Case& input) {
    auto body = input.bodies.begin();
    for (const Toml* table : root.tables("body")) read_body_structure(*table, *body++);
    for (const Toml* table : root.tables("joint")) input.joints.push_back(read_joint(*table, input.joints.size() + 1));
    for (const Toml* table : root.tables("section")) {
        table->allow_only({"name", "body", "position", "normal"});
        input.sections.push_back({read_name(*table, fmt::format("section{}", input.sections.size() + 1)),
                                  table->text("body").value_or(""), read_point(table->at("position")),
                                  read_optional_point(*table, "normal").value_or(Vec3{1, 0, 0}), table->where()});
    }
    for (const Toml* table : root.tables("relative_motion")) {
        table->allow_only({"name", "points"});
        auto& motions = input.sea.relative_motions;
        motions.push_back({read_name(*table, fmt::format("relative{}", motions.size() + 1)),
                           read_texts(table->at("points")), table->where()});
    }
}

}  // namespace havelock::io
