#include <algorithm>

#include "havelock/core/require.hpp"
#include "havelock/model/case_keys.hpp"
#include "havelock/model/key_fields.hpp"
#include "havelock/model/modes.hpp"

namespace havelock::model::keys {
namespace {

constexpr std::size_t most_parts = 100'000;
constexpr std::size_t most_further_modes = 1'000;
constexpr std::size_t most_joints = 10'000;
constexpr std::size_t most_sections = 10'000;
/// Of all bodies together. Each matrix over them then takes 800 MB.
constexpr int most_modes = 10'000;

void require_no_repeat(const Value& value, const Place& place) {
    for (auto word = value.words.begin(); word != value.words.end(); ++word) {
        if (std::find(value.words.begin(), word, *word) == word) continue;
        place.refuse(fmt::format("has '{}' twice; name each mode once", *word));
    }
}

void require_one_or_two_bodies(const Value& value, const Place& place) {
    const std::vector<std::string>& names = value.words;
    if (names.empty() || names.size() > 2) {
        place.refuse(fmt::format("has {} names; give two, or one for a joint to the ground", names.size()));
    }
    if (names.size() == 2 && names[0] == names[1]) {
        place.refuse(fmt::format("joins '{}' to itself; name another body, or this one alone for a joint to the ground",
                                 names[0]));
    }
}

void require_spring(const Joint& joint, const Place& place) {
    if (!joint.axis && !joint.to) place.refuse("is a spring, so it needs an axis, or its other end as to = [x, y, z]");
    if (joint.to && norm(*joint.to - joint.position) < smallest_magnitude) {
        (place / "to").refuse("is the same point as position; move it, or give an axis in its place");
    }
}

void require_keys_of_type(const Joint& joint, const Place& place) {
    if (joint.type == JointType::spring) return require_spring(joint, place);
    if (joint.to || joint.tension) {
        (place / (joint.to ? "to" : "tension")).refuse("is only for a spring; remove it, or write type = \"spring\"");
    }
    if (!joint.axis && (joint.type == JointType::hinge || joint.type == JointType::slider)) {
        place.refuse("needs an axis to turn about or slide along, as in axis = [0, 1, 0]");
    }
    if (joint.type == JointType::rigid && (joint.stiffness != 0 || joint.damping != 0 || joint.optimal_damping)) {
        (place / (joint.stiffness != 0 ? "stiffness" : "damping"))
            .refuse("does nothing in a rigid joint; remove it, or choose a type of joint that moves");
    }
    if (joint.type == JointType::ball && joint.optimal_damping && !joint.axis) {
        (place / "damping").refuse("can be \"optimal\" only about one axis; give the ball joint an axis, or a number");
    }
}

void require_own_name(const FurtherMode& mode, const Place& place) {
    if (std::ranges::find(rigid_mode_names, mode.name) == rigid_mode_names.end()) return;
    (place / "name").refuse(fmt::format("is '{}', which is a rigid mode; choose another name", mode.name));
}

/// A case holds the function that the expressions, or a file, have been made into.
Field shape_field(const ModeShape& shape) {
    return {.form = Form::expressions, .get = [&shape] { return shape ? std::optional(Value{}) : std::nullopt; }};
}

// clang-format off
void declare_box(Table& keys, PartBox& box) {
    keys.add("from", field(box.from), "One corner").in("m").required("from = [-40, -12, -6]");
    keys.add("to", field(box.to), "The opposite corner").in("m").required("to = [40, 12, 4]");
}

void declare_part(Table& keys, Part& part) {
    keys.origins = {&part.where};
    keys.add_name(part.name, "part", "For messages");
    keys.add("mass", coefficient(part.mass), "Of this part").in("kg").not_negative().required("mass = 1.0e6");
    keys.add("box", optional_table(part.box, declare_box), "The mass is spread evenly over it")
        .one_of("place").required("box = { from = [-40, -12, -6], to = [40, 12, 4] }");
    keys.add("position", field(part.position), "The part's centre of gravity").in("m")
        .one_of("place").required("position = [0, 0, 5]");
    keys.add("radii_of_gyration", field(part.radii_of_gyration), "About `position`").in("m").not_negative()
        .by_default("a point mass");
    keys.rule = [&](const Place& place) {
        if (!part.box || !part.radii_of_gyration) return;
        (place / "radii_of_gyration").refuse("follows from the box; leave it out, or give a position in place of box");
    };
}

void declare_mode(Table& keys, FurtherMode& mode) {
    keys.origins = {&mode.where};
    keys.add_name(mode.name, "mode", "The results call the mode `BODY.NAME`");
    keys.add("shape", shape_field(mode.shape), "The displacement at (x, y, z): three expressions")
        .one_of("shape").required(R"(shape = ["0", "0", "x^2 / 1600"])").indirect();
    keys.add("file", file_only(Form::text), "A table of displacements at points, relative to the case file")
        .one_of("shape").required("file = \"bend.csv\"").indirect();
    keys.add("mass", coefficient(mode.mass), "The modal mass").in("kg").not_negative()
        .by_default("from the parts, with its coupling to the other modes").after_solving();
    keys.add("stiffness", coefficient(mode.stiffness), "Of the structure").in("N/m").after_solving();
    keys.add("damping", coefficient(mode.damping), "Of the structure").in("N·s/m").not_negative().after_solving();
    keys.rule = [&](const Place& place) { require_own_name(mode, place); };
}

void declare_joint(Table& keys, Joint& joint) {
    keys.origins = {&joint.where};
    keys.add_name(joint.name, "joint", "In the results");
    keys.add("type", choice(joint.type, {"hinge", "slider", "ball", "rigid", "spring"}), "What the joint lets move")
        .required(R"(type = "hinge", "slider", "ball", "rigid" or "spring")");
    keys.add("bodies", field(joint.bodies), "Two names, or one for a joint to the ground").count(1, 2)
        .checked_by(require_one_or_two_bodies).required(R"(bodies = ["fore", "aft"])");
    keys.add("position", field(joint.position), "Global. For a spring, its end on the first body").in("m")
        .required("position = [0, 0, 0]");
    keys.add("axis", field(joint.axis), "Global, of any length. A hinge and a slider need one; a spring needs it or `to`")
        .checked_by(require_length).one_of("direction");
    keys.add("to", field(joint.to), "A spring's other end, global, on the second body or the ground").in("m")
        .one_of("direction");
    keys.add("stiffness", coefficient(joint.stiffness),
             "About or along the axis; about every axis for a ball joint without one").in("N·m/rad or N/m");
    keys.add("damping", coefficient_or("optimal", joint.damping, joint.optimal_damping),
             "A power take-off, acting as `stiffness` does. `optimal`: the best at each frequency and heading")
        .in("N·m·s/rad or N·s/m").not_negative();
    keys.add("tension", coefficient(joint.tension), "A spring's steady pull").in("N")
        .by_default("what holds the bodies at rest");
    keys.rule = [&](const Place& place) { require_keys_of_type(joint, place); };
}

void declare_section(Table& keys, Section& section) {
    keys.origins = {&section.where};
    keys.add_name(section.name, "section", "In the results");
    keys.add("body", field(section.body), "The name of the body that is cut").by_default("the only body");
    keys.add("position", field(section.position), "A point of the plane, in body coordinates. Moments are about it")
        .in("m").required("position = [0, 0, 0]");
    keys.add("normal", field(section.normal), "Of any length. The part that it points to puts the load on the rest")
        .checked_by(require_length);
}

}  // namespace

void declare_body_structure(Table& keys, Body& body) {
    keys.add("modes", choices(body.modes, {rigid_mode_names.begin(), rigid_mode_names.end()}),
             "The rigid modes that are free, along the global axes and about the reference point")
        .checked_by(require_no_repeat).by_default("all six").after_solving();
    keys.add("part", tables(body.parts, declare_part), "Pieces of mass, in place of the mass, its centre and the inertia")
        .count(0, most_parts).after_solving();
    keys.add("mode", tables(body.further_modes, declare_mode), "Modes beyond the six rigid ones")
        .count(0, most_further_modes);
}

void declare_structure(Table& keys, Case& input) {
    keys.add("joint", tables(input.joints, declare_joint), "Joints between bodies, or to the ground")
        .count(0, most_joints).after_solving();
    keys.add("section", tables(input.sections, declare_section), "Planes through a body that get the load across them")
        .count(0, most_sections).indirect();
}
// clang-format on

void require_length(const Value& direction, const Place& place) {
    if (norm({direction.numbers[0], direction.numbers[1], direction.numbers[2]}) < smallest_magnitude) {
        place.refuse("has no length; give a direction, such as [0, 1, 0]");
    }
}

void require_named_bodies(const Case& input, const Place& top) {
    if (const int count = mode_count(input); count > most_modes) {
        top.refuse(fmt::format("has {} modes, but the limit is {}", count, most_modes));
    }
    const ModeTable modes(input);
    const auto require_body = [&](const std::string& name, const Place& place) {
        if (name.empty() && modes.bodies() > 1) place.refuse("must name a body, since the case has several");
        return modes.body_name(modes.find_body(name, place.where()));
    };
    for (std::size_t j = 0; j < input.joints.size(); ++j) {
        const Place place = Place{"joint", input.joints[j].where, top.locator} / j / "bodies";
        std::vector<std::string> names;
        for (const std::string& name : input.joints[j].bodies) {
            const bool means_ground = name == "ground" || name == "seabed" || name == "world";
            if (means_ground && std::ranges::find(input.bodies, name, &Body::name) == input.bodies.end()) {
                place.refuse(
                    fmt::format("names '{}', which is no body; for a joint to the ground, name one body alone", name));
            }
            names.push_back(require_body(name, place));
        }
        require_one_or_two_bodies({.words = names}, place);
    }
    for (std::size_t s = 0; s < input.sections.size(); ++s) {
        require_body(input.sections[s].body, Place{"section", input.sections[s].where, top.locator} / s / "body");
    }
}

}  // namespace havelock::model::keys
