#include <algorithm>

#include "havelock/core/require.hpp"
#include "havelock/model/case_keys.hpp"
#include "havelock/model/key_fields.hpp"
#include "havelock/model/modes.hpp"

namespace havelock::model::keys {
namespace {

constexpr std::size_t most_loads = 10'000;
constexpr std::size_t most_lines = 10'000;
constexpr std::size_t most_segments = 200;
constexpr double shortest_segment = 1e-6;
constexpr double longest_segment = 1e6;
constexpr double largest_mass = 1e12;
/// Of the depth.
constexpr double rounded_depth = 1e-4;

void require_line(const MooringLine& line, const Water& water, const Place& place) {
    if (line.anchor && line.anchor->z < -water.depth * (1 + rounded_depth)) {
        throw InputError((place / "anchor").where(),
                         "the anchor of line '{}' is at z = {:g} m, which is {:.4g} m under the seabed; give it z = "
                         "{:g}, or correct water.depth",
                         line.name, line.anchor->z, -water.depth - line.anchor->z, -water.depth);
    }
    const LineSegment& last = line.segments.back();
    if (last.clump_mass > 0 || last.buoy_volume > 0) {
        (place / "segments" / (line.segments.size() - 1) / (last.clump_mass > 0 ? "clump_mass" : "buoy_volume"))
            .refuse("would be at the fairlead; segments run from the anchor, and it belongs to the one before it");
    }
    if (line.to && line.to->junction && line.to->junction == line.end.junction)
        (place / "to").refuse("is the junction that the line starts at; name another end");
}

void require_end(const Case& input, const ModeTable& modes, const LineEnd& end, const Place& place) {
    if (!end.junction) {
        if (end.body.empty() && modes.bodies() > 1)
            (place / "body").refuse("must name a body, since the case has several");
        modes.find_body(end.body, (place / "body").where());
    } else if (!end.body.empty()) {
        (place / "body").refuse("is given with a junction; give a fairlead on the body, or leave the body out");
    } else if (std::ranges::find(input.junctions, *end.junction, &LineJunction::name) == input.junctions.end()) {
        (place / "junction").refuse(fmt::format("is '{}', but no [[junction]] has that name; add one", *end.junction));
    }
}

// clang-format off
void declare_load(Table& keys, SteadyLoad& load) {
    keys.add("force", field(load.force), "Along the global axes").in("N").within(-largest_matrix_entry, largest_matrix_entry);
    keys.add("moment", field(load.moment), "Likewise").in("N·m").within(-largest_matrix_entry, largest_matrix_entry);
    keys.add("position", field(load.position), "Where the force acts, in body coordinates").in("m")
        .by_default("the reference point");
}

void declare_segment(Table& keys, LineSegment& segment) {
    keys.add("length", field(segment.length), "Unstretched").in("m").within(shortest_segment, longest_segment)
        .required("length = 850");
    keys.add("mass_per_length", field(segment.mass_per_length), "In air").in("kg/m").within(0, longest_segment)
        .required("mass_per_length = 113.35");
    keys.add("diameter", field(segment.diameter),
             "Of the cylinder that displaces as much: about 1.8 times the nominal one for chain").in("m").within(0, 20)
        .required("diameter = 0.14");
    keys.add("axial_stiffness", field(segment.axial_stiffness), "EA").in("N").within(1e-3, 1e16)
        .required("axial_stiffness = 7.5e8");
    keys.add("breaking_load", coefficient(segment.breaking_load), "Of this segment").in("N").positive()
        .by_default("the line's");
    keys.add("clump_mass", field(segment.clump_mass), "Of a clump weight or a buoy where it meets the next segment")
        .in("kg").within(0, largest_mass);
    keys.add("buoy_volume", field(segment.buoy_volume), "What that displaces").in("m³").within(0, largest_mass);
}

void declare_end(Table& keys, LineEnd& end) {
    keys.add("body", field(end.body), "The name of the body that has the fairlead").by_default("the only body");
    keys.add("fairlead", field(end.fairlead), "In body coordinates").in("m")
        .one_of("end").required("fairlead = [5.2, 0, -70]");
    keys.add("junction", field(end.junction), "The name of a junction").one_of("end").required("junction = \"bridle\"");
}

void declare_line(Table& keys, MooringLine& line, const Water& water) {
    keys.origins = {&line.where};
    keys.add_name(line.name, "line", "In the results");
    declare_end(keys, line.end);
    keys.add("anchor", field(line.anchor), "The other end, in global coordinates").in("m")
        .one_of("other end").required("anchor = [853.87, 0, -320]");
    keys.add("to", optional_table(line.to, declare_end), "The other end, on a body or at a junction")
        .one_of("other end").required("to = { body = \"other\", fairlead = [0, 0, 2] }");
    keys.add("segments", tables(line.segments, declare_segment), "From that other end").count(1, most_segments)
        .required("segments = [{ length = 850, mass_per_length = 113, diameter = 0.14, axial_stiffness = 7.5e8 }]");
    keys.add("breaking_load", coefficient(line.breaking_load), "Of the segments that have none of their own").in("N")
        .positive();
    keys.rule = [&](const Place& place) { require_line(line, water, place); };
}

void declare_junction(Table& keys, LineJunction& junction) {
    keys.origins = {&junction.where};
    keys.add_name(junction.name, "junction", "For the lines that meet there");
    keys.add("position", field(junction.position), "Global. Only a first guess").in("m").required("position = [40, 0, -90]");
    keys.add("mass", field(junction.mass), "Of a plate, clump weight or buoy there").in("kg").within(0, largest_mass);
    keys.add("volume", field(junction.volume), "What that displaces").in("m³").within(0, largest_mass);
}

void declare_mooring_file(Table& keys) {
    keys.add("file", file_only(Form::text), "A MoorDyn file of version 1 or 2, relative to the case file")
        .required("file = \"MoorDyn.dat\"");
    keys.add("bodies", file_only(Form::texts), "The names of the file's vessel, or of its bodies in their order")
        .by_default("the case's bodies in their order");
    keys.add("origin", file_only(Form::numbers), "Of the file's vessel, in body coordinates").in("m").count(3, 3)
        .within(-largest_magnitude, largest_magnitude).by_default("the body's own");
    keys.add("breaking_load", file_only(Form::number), "Of all the file's lines").in("N").positive();
}

}  // namespace

void declare_body_at_rest(Table& keys, Body& body) {
    keys.add("equilibrium", choice(body.equilibrium, {"given", "find"}),
             "`given`: it floats as meshed. `find`: it is moved to where it rests, and meshed there").indirect();
    keys.add("load", tables(body.loads, declare_load), "Steady loads: thrust, wind, a weight on a crane")
        .count(0, most_loads).after_solving();
}

void declare_lines(Table& keys, Case& input) {
    keys.add("line", tables(input.lines, [&](Table& own, MooringLine& line) { declare_line(own, line, input.water); }),
             "Mooring lines, tendons and hawsers").count(0, most_lines).after_solving();
    keys.add("junction", tables(input.junctions, declare_junction), "Free points where lines meet, as in a bridle")
        .count(0, most_lines).after_solving();
    keys.add("mooring", table(declare_mooring_file), "Lines from a file").after_solving();
}
// clang-format on

void require_means_to_rest(const Body& body, const Place& place) {
    if (body.equilibrium != Equilibrium::find) return;
    if (body.fixed) (place / "equilibrium").refuse("is \"find\", but the body is fixed; remove one of the two");
    const auto is_tilt = [](RigidMode mode) { return mode == RigidMode::roll || mode == RigidMode::pitch; };
    if (body.center_of_gravity || !body.parts.empty() || (body.modes && std::ranges::none_of(*body.modes, is_tilt)))
        return;
    (place / "equilibrium").refuse("is \"find\", so the body needs a center_of_gravity or parts; give one");
}

void require_line_ends(const Case& input, const Place& top) {
    const ModeTable modes(input);
    for (std::size_t l = 0; l < input.lines.size(); ++l) {
        const MooringLine& line = input.lines[l];
        const Place place = Place{"line", line.where, top.locator} / l;
        require_end(input, modes, line.end, place);
        if (line.to) require_end(input, modes, *line.to, place / "to");
    }
    for (const LineJunction& junction : input.junctions) {
        const auto ends_there = [&](const MooringLine& line) {
            return line.end.junction == junction.name || (line.to && line.to->junction == junction.name);
        };
        if (std::ranges::none_of(input.lines, ends_there))
            throw InputError(junction.where, "no line ends at junction '{}'; name it in a line, or remove it",
                             junction.name);
    }
}

}  // namespace havelock::model::keys
