// The part of the list of variables that has the lines.

#include "havelock/model/variable_scope.hpp"

namespace havelock::model {
namespace {

void list_line(Scope in, const LineResults& line) {
    in.label("name", line.name, "The name of each line");
    in.add({"line_tension", "tension"}, {}, "N", line.tension, "Steady tension at the fairlead");
    in.add({"line_horizontal_tension", "horizontal_tension"}, {}, "N", line.horizontal_tension, "Its horizontal part");
    in.add({"line_anchor_tension", "anchor_tension"}, {}, "N", line.anchor_tension, "Steady tension at the other end");
    in.add({"line_anchor_uplift", "anchor_uplift"}, {}, "N", line.anchor_uplift, "Its upward part");
    in.add({"line_length_on_seabed", "length_on_seabed"}, {}, "m", line.length_on_seabed,
           "Unstretched length that lies on the seabed");
    in.add({"line_utilisation", "utilisation"}, {}, "1", line.utilisation,
           "Largest ratio of a segment's tension to its breaking load, if one is given");
    in.add({"line_shape", "shape"}, {"line_point", axes::xyz}, "m", line.shape,
           "Global points from the anchor to the fairlead");
    in.add({"line_tension_along", "tension_along"}, {"line_point"}, "N", line.tension_along, "Steady tension at each");
    in.add({"line_dynamic_tension", "dynamic_tension"}, {axes::omega, axes::heading}, "N/m", line.dynamic_tension,
           "Change of the tension at the fairlead");
}

}  // namespace

void list_mooring_variables(Scope in, const std::optional<MooringResults>& given) {
    static const MooringResults absent;
    const MooringResults& mooring = given ? *given : absent;
    in = in.only_if(given.has_value()).within("mooring");
    in.add({"mooring_stiffness", "stiffness"}, {axes::dof, axes::radiating_dof}, units::stiffness, mooring.stiffness,
           "Stiffness of the lines at rest, with the terms from their pretension");
    in.add({"mooring_force", "force"}, {axes::dof}, "{force}", mooring.force, "Their steady load on the bodies");
    in.each({"lines[]", "line"}, mooring.lines, list_line);
    in = in.only_if(!mooring.offsets.empty());
    in.coordinate({"restoring_axis", "restoring.axis"}, {"restoring_axis"}, "", std::vector<std::string>{"x", "y"},
                  "The global axis along which one body is shifted");
    in.coordinate({"restoring_offset", "restoring.offset"}, {"restoring_offset"}, "m", mooring.offsets,
                  "That shift, from rest");
    in.add({"restoring_force", "restoring.force"}, {"body", "restoring_axis", "restoring_offset"}, "N",
           mooring.restoring_force, "Force of the lines against it, beyond that at rest");
    in.add({"restoring_tension", "restoring.tension"}, {"body", "restoring_axis", "restoring_offset"}, "N",
           mooring.restoring_tension, "Largest tension at a fairlead of that body");
}

}  // namespace havelock::model
