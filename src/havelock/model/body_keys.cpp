#include "havelock/core/numbers.hpp"
#include "havelock/core/require.hpp"
#include "havelock/model/case_keys.hpp"
#include "havelock/model/key_fields.hpp"

namespace havelock::model::keys {
namespace {

void require_inertia(const Value& tensor, const Place& place) {
    const auto inertia = [&](int i, int j) { return tensor.numbers[3 * i + j]; };
    const double size = std::abs(inertia(0, 0)) + std::abs(inertia(1, 1)) + std::abs(inertia(2, 2));
    double determinant = 0;
    bool negative = false;
    for (int i = 0; i < 3; ++i) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        if (inertia(i, i) < 0)
            place.refuse(fmt::format("has the moment {:g}, but none can be negative", inertia(i, i)));
        if (std::abs(inertia(i, j) - inertia(j, i)) > 1e-4 * size) {
            place.refuse(fmt::format("has {:g} in row {}, column {}, but {:g} opposite; it must be symmetric",
                                     inertia(i, j), i + 1, j + 1, inertia(j, i)));
        }
        negative = negative || inertia(i, i) * inertia(j, j) - square(inertia(i, j)) < -1e-12 * square(size);
        determinant += inertia(0, i) * (inertia(1, j) * inertia(2, k) - inertia(1, k) * inertia(2, j));
    }
    if (negative || determinant < -1e-12 * size * square(size)) {
        place.refuse("is negative about some axis; check its signs and its products of inertia");
    }
}

void require_one_source_of_mass(const Body& body, const Place& place) {
    if (body.parts.empty()) return;
    for (const auto& [key, is_given] : {std::pair{"mass", body.mass.has_value()},
                                        {"center_of_gravity", body.center_of_gravity.has_value()},
                                        {"radii_of_gyration", body.radii_of_gyration.has_value()},
                                        {"inertia", body.inertia.has_value()}}) {
        if (is_given) (place / key).refuse("follows from the body's parts; leave it out, or give it as one more part");
    }
    double mass = 0;
    for (const Part& part : body.parts) mass += part.mass;
    if (mass == 0) (place / "part").refuse("has no mass in all; give at least one part a mass above zero");
}

void require_consistent(const Body& body, const Place& place) {
    require_one_source_of_mass(body, place);
    require_means_to_rest(body, place);
    if (body.fixed && body.modes && !body.modes->empty()) {
        (place / "modes").refuse("frees modes of a body that is fixed; remove it, or remove fixed = true");
    }
}

}  // namespace

void require_dissipation(const Value& matrix, const Place& place) {
    for (std::size_t i = 0; i < matrix.rows; ++i) {
        const double own = matrix.numbers[i * matrix.rows + i];
        if (own < 0) {
            place.refuse(fmt::format("is {:g} in mode {}, which would feed the motion; give zero or more", own, i + 1));
        }
    }
}

// clang-format off
void declare_body(Table& keys, Body& body, Case& input) {
    keys.origins = {&body.where};
    keys.add_name(body.name, "body", "In the results, and for joints and sections")
        .by_default("`body`, or `body1`, `body2` …");
    keys.add("mesh", file_only(Form::text), "A mesh or geometry file, relative to the case file")
        .required("mesh = \"hull.gdf\"").indirect();
    keys.add("panel_size", file_only(Form::number), "The largest panel, for geometry and faceted files").in("m")
        .within(smallest_magnitude, largest_magnitude).by_default("from the shortest wave and the curvature").indirect();
    keys.add("parameters", file_only(Form::named_numbers), "Numbers for a `.geo` file: `{ length = 80, draft = 6 }`")
        .indirect();
    keys.add("scale", file_only(Form::number), "Metres per unit of the mesh file: 0.001 for millimetres")
        .within(smallest_magnitude, largest_magnitude).by_default("1").indirect();
    keys.add("mirror", Field{.form = Form::choices, .words = {"x", "y"}, .may_be_absent = true},
             "The file holds one side of its own plane x = 0, y = 0, or both: `[\"y\"]` for half a ship")
        .by_default("as the file declares").indirect();
    keys.add("trim", file_only(Form::numbers),
             "`[rise, pitch, roll]` in m and degrees: turns the mesh or geometry about y, then x, and raises it")
        .count(3, 3).indirect();
    keys.add("position", field(body.position), "Where the mesh's origin goes, in global coordinates").in("m").indirect();
    keys.add("yaw", field(body.yaw), "Turn about the vertical through the mesh's origin")
        .in("degrees").within(-720, 720).indirect();
    keys.add("reference_point", field(body.reference_point), "Rotations and moments are about it").in("m").indirect();
    keys.add("fixed", field(body.fixed), "Holds all six rigid modes. The body still gets loads and coefficients")
        .after_solving();
    keys.add("mass", coefficient(body.mass), "Of the whole body").in("kg").positive().by_default("the displaced mass")
        .after_solving();
    keys.add("center_of_gravity", field(body.center_of_gravity), "Of the whole body").in("m").after_solving();
    keys.add("radii_of_gyration", field(body.radii_of_gyration), "About the centre of gravity").in("m").not_negative()
        .one_of("inertia").after_solving();
    keys.add("inertia", field(body.inertia),
             "About the centre of gravity: 3 moments, or the 3×3 tensor, whose off-diagonal terms are −∫xy dm")
        .in("kg·m²").checked_by(require_inertia).one_of("inertia").after_solving();
    keys.add("stiffness", field(body.stiffness), "Moorings, about the reference point: 6 diagonal values or 6 rows of 6")
        .after_solving();
    keys.add("damping", field(body.damping), "Linear damping, in the form of `stiffness`")
        .checked_by(require_dissipation).after_solving();
    declare_body_at_rest(keys, body);
    declare_body_structure(keys, body);
    declare_body_in_seas(keys, input.sea);
    keys.rule = [&](const Place& place) { require_consistent(body, place); };
}
// clang-format on

}  // namespace havelock::model::keys
