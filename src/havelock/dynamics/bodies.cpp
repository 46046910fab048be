#include "havelock/dynamics/bodies.hpp"

#include <algorithm>

#include "havelock/body/mass.hpp"
#include "havelock/dynamics/further_modes.hpp"
#include "havelock/dynamics/parts.hpp"
#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::dynamics {
namespace {

/// Its motions then need no more than its mass.
bool only_translates(const Body& body) {
    return body.modes && !body.modes->empty() &&
           std::ranges::all_of(*body.modes, [](RigidMode mode) { return mode <= RigidMode::heave; });
}

/// Sets the mass and the centre of gravity, and gives the inertia about that centre, as far as they are known.
std::optional<Matrix3> add_mass_properties(const Body& body, const Water& water, BodyResults& result) {
    if (!body.parts.empty()) {
        const Lump whole = joined(lumps_of(body));
        result.mass = whole.mass;
        result.center_of_gravity = whole.position;
        return whole.inertia;
    }
    result.mass = body.mass.value_or(water.density * result.volume);
    if (body.center_of_gravity) result.center_of_gravity = to_global(body, *body.center_of_gravity);
    const std::optional<Matrix3> inertia =
        body.radii_of_gyration ? body::principal_inertia(result.mass, *body.radii_of_gyration) : body.inertia;
    if (only_translates(body) && !result.center_of_gravity) result.center_of_gravity = result.center_of_buoyancy;
    if (!inertia && !only_translates(body)) return std::nullopt;
    return tensor_to_global(body, inertia.value_or(Matrix3{}));
}

BodyResults describe_body(const Body& body, const PreparedBody& hull, const Water& water) {
    BodyResults result;
    result.panels = hull.panels;
    result.lid_panels = hull.lid_panels;
    result.fixed = body.fixed;
    result.reference_point = hull.reference_point;
    result.volume = hull.hydrostatics.volume;
    result.wetted_area = hull.hydrostatics.wetted_area;
    result.waterplane_area = hull.hydrostatics.waterplane_area;
    result.center_of_buoyancy = hull.hydrostatics.center_of_buoyancy;
    result.buoyancy_stiffness = mesh::buoyancy_stiffness(hull.hydrostatics, hull.reference_point, water);
    result.stiffness = result.buoyancy_stiffness;
    result.repairs = hull.repairs;
    if (body.rest) {
        result.offset = body.rest->offset;
        result.heel = radians(body.rest->heel);
        result.trim = radians(body.rest->trim);
    }
    const std::optional<Matrix3> inertia = add_mass_properties(body, water, result);
    if (!result.center_of_gravity) return result;

    const Vec3 center = *result.center_of_gravity - hull.reference_point;
    const Matrix6 weight = body::weight_stiffness(result.mass * water.gravity, center);
    for (int i = 0; i < 6; ++i) {
        for (int j = 0; j < 6; ++j) result.stiffness[i][j] += weight[i][j];
    }
    if (inertia) result.mass_matrix = body::rigid_body_mass(result.mass, center, *inertia);
    return result;
}

void assemble_motion_matrices(const Case& input, const Prepared& prepared, const Kinematics& kinematics,
                              Results& results) {
    const auto over_all_modes = [&](const Array<double, 2>& given) {
        Array<double, 2> matrix(results.dofs.size(), results.dofs.size());
        for (int i = 0; i < given.extent(0); ++i) std::ranges::copy(given.slice(i), matrix.slice(i).begin());
        return matrix;
    };
    results.mass_matrix = over_all_modes(input.coupling.mass);
    results.external_stiffness = over_all_modes(input.coupling.stiffness);
    results.external_damping = over_all_modes(input.coupling.damping);
    results.hydrostatic_stiffness = over_all_modes({});
    for (int b = 0; b < std::ssize(input.bodies); ++b) {
        const Body& body = input.bodies[b];
        const int first = model::ModeTable::first_rigid(b);
        body::add_block(results.mass_matrix, first, results.bodies[b].mass_matrix.value_or(Matrix6{}));
        body::add_block(results.hydrostatic_stiffness, first, results.bodies[b].stiffness);
        body::add_block(results.external_stiffness, first, body::turned(body.stiffness, radians(body.yaw)));
        body::add_block(results.external_damping, first, body::turned(body.damping, radians(body.yaw)));
        add_further_matrices(input, prepared, kinematics, b, results);
    }
}

/// Why there can be no motions; nothing if there can.
std::optional<std::string> missing_mass(const Case& input, const model::ModeTable& modes,
                                        const std::vector<BodyResults>& bodies) {
    for (const int i : modes.free_modes()) {
        const int b = modes[i].body;
        const Body& body = input.bodies[b];
        if (modes[i].is_rigid()) {
            if (bodies[b].mass_matrix) continue;
            const bool has_inertia = body.inertia || body.radii_of_gyration;
            return fmt::format("There are no motions: body '{}' needs {}, or fixed = true.", bodies[b].name,
                               body.center_of_gravity ? "radii_of_gyration or inertia"
                               : has_inertia          ? "a center_of_gravity"
                                                      : "a center_of_gravity and radii_of_gyration or inertia");
        }
        const bool coupled = i < input.coupling.mass.extent(0) && input.coupling.mass(i, i) > 0;
        const FurtherMode& mode = body.further_modes[i - modes.of_body(b)[model::rigid_modes_per_body]];
        if (mode.mass || coupled || !body.parts.empty()) continue;
        return fmt::format("There are no motions: mode '{}' needs a mass, or its body needs parts.",
                           modes.full_name(i));
    }
    return std::nullopt;
}

}  // namespace

void describe_bodies(const Case& input, const Prepared& prepared, Results& results) {
    const Kinematics kinematics(input, prepared.surface);
    const model::ModeTable& modes = kinematics.modes();
    require_distinct_modes(input, kinematics, prepared.surface);
    for (int b = 0; b < modes.bodies(); ++b) {
        results.bodies.push_back(describe_body(input.bodies[b], prepared.bodies[b], input.water));
        results.bodies[b].name = modes.body_name(b);
        const Body& body = input.bodies[b];
        if (!only_translates(body) || !body.parts.empty() || body.center_of_gravity) continue;
        results.notes.push_back(
            fmt::format("Body '{}' does not turn, so its mass is taken to be at its centre of buoyancy; only the "
                        "moments that hold it depend on that.",
                        modes.body_name(b)));
    }
    for (const int p : mesh::wetted(prepared.surface)) {
        double& draft = results.bodies[prepared.surface.body[p]].draft;
        for (const int vertex : prepared.surface.faces[p])
            draft = std::max(draft, -prepared.surface.vertices[vertex].z);
    }
    for (int i = 0; i < modes.size(); ++i) {
        const model::Mode& mode = modes[i];
        results.dofs.push_back(modes.dof_name(i));
        if (mode.is_rigid()) {
            results.bodies[mode.body].held[i - model::ModeTable::first_rigid(mode.body)] = mode.held;
        } else {
            results.further_modes.push_back({mode.name, mode.body, mode.shape});
        }
    }
    const std::optional<std::string> missing = missing_mass(input, modes, results.bodies);
    if (!missing || !results.further_modes.empty()) assemble_motion_matrices(input, prepared, kinematics, results);
    if (!missing) return;
    results.notes.push_back(*missing);
    results.mass_matrix = results.external_stiffness = results.external_damping = {};
}

}  // namespace havelock::dynamics
