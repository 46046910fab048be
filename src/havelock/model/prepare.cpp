#include "havelock/model/prepare.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/core/limits.hpp"
#include "havelock/mesh/lid.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/mesh/repair.hpp"
#include "havelock/mesh/symmetry.hpp"

namespace havelock {

namespace {

/// Messages about a mesh name its file, or failing that the place where the body was declared.
Location mesh_location(const Body& body) { return body.mesh.source.empty() ? body.where : Location{body.mesh.source}; }

std::vector<mesh::Placement> placements_of(const Case& input) {
    if (input.bodies.empty()) throw InputError(input.where, "the case has no body; add a [[body]] with a mesh");
    if (input.bodies.size() > limits::bodies) {
        throw InputError(input.where, "the case has {} bodies, and the limit is {}", input.bodies.size(),
                         limits::bodies);
    }
    if (!(input.water.depth > 0)) {
        throw InputError(input.where, "depth is {} m; give a positive depth, or inf for deep water", input.water.depth);
    }
    std::vector<mesh::Placement> placements;
    placements.reserve(input.bodies.size());
    for (const Body& body : input.bodies) {
        placements.push_back({&body.mesh, body.name, body.position, radians(body.yaw), mesh_location(body),
                              body.refinement_step > 0 ? mesh::FaceRole::graded_panels : mesh::FaceRole::panels});
    }
    return placements;
}

mesh::Surface hull_surface(const mesh::Shell& shell) {
    mesh::Surface surface;
    std::vector<int> number(shell.vertices.size(), -1);
    for (const mesh::Facet& facet : shell.facets) {
        mesh::Face face = facet.nodes;
        for (int& node : face) {
            if (number[node] < 0) {
                number[node] = static_cast<int>(surface.vertices.size());
                surface.vertices.push_back(shell.vertices[node]);
            }
            node = number[node];
        }
        mesh::add_panel(surface, face, facet.panel, facet.body, {mesh::PanelKind::hull});
    }
    return surface;
}

void append_lid(mesh::Surface& surface, const std::vector<mesh::Corners>& lid, int body) {
    std::map<std::pair<double, double>, int> number;
    for (const mesh::Corners& given : lid) {
        mesh::Polygon corners = mesh::distinct_corners(given);
        corners.resize(4, Vec3{corners.back()});
        mesh::Face face{};
        for (int i = 0; i < 4; ++i) {
            const auto [entry, is_new] = number.try_emplace({corners[i].x, corners[i].y}, surface.vertices.size());
            if (is_new) surface.vertices.push_back(corners[i]);
            face[i] = entry->second;
        }
        const mesh::Panel panel = mesh::make_panel({corners[0], corners[1], corners[2], corners[3]});
        mesh::add_panel(surface, face, panel, body, {mesh::PanelKind::lid});
    }
}

/// Generated lids follow the hulls' symmetry whatever the `symmetry` option, so that it never changes the panels.
void add_lids(const Case& input, mesh::Hulls& hulls, const mesh::SymmetryGroup& hull_symmetry, mesh::Lids lids,
              Prepared& prepared) {
    std::vector<int> panels_per_cell;
    for (const Body& body : input.bodies) {
        const bool graded = body.refinement_step > 0;
        panels_per_cell.push_back(graded ? static_cast<int>(std::lround(body.refinement / body.refinement_step)) : 0);
    }
    for (std::size_t b = 0; b < lids.size(); ++b) prepared.bodies[b].own_lid = !lids[b].empty();
    if (mesh::lacks_lid(hulls, lids))
        mesh::generate_lids(hulls, hull_symmetry, radians(input.bodies.front().yaw), lids, panels_per_cell);
    for (int b = 0; b < std::ssize(lids); ++b) append_lid(prepared.surface, lids[b], b);
}

std::vector<mesh::MirrorPlane> declared_planes(const Case& input) {
    std::vector<mesh::MirrorPlane> planes;
    for (const Body& body : input.bodies) {
        if (body.mesh.mirror_y) planes.push_back({body.position, radians(body.yaw)});
        if (body.mesh.mirror_x) planes.push_back({body.position, radians(body.yaw + 90)});
    }
    return planes;
}

void add_lids_and_symmetry(const Case& input, mesh::Hulls& hulls, Prepared& prepared) {
    mesh::Surface& surface = prepared.surface;
    const bool detect = input.solver.symmetry == Symmetry::detect;
    const bool with_lids = input.solver.lid == Lid::automatic;
    mesh::Lids own = with_lids ? mesh::valid_own_lids(hulls) : mesh::Lids{};
    mesh::SymmetryGroup group;
    if (detect || (with_lids && mesh::lacks_lid(hulls, own))) group = mesh::find_symmetry(surface);
    if (with_lids) add_lids(input, hulls, group, std::move(own), prepared);

    const int hull_order = group.order();
    if (!detect) {
        const bool declared = input.solver.symmetry == Symmetry::declared;
        group = declared ? mesh::symmetry_from_planes(surface, declared_planes(input)) : mesh::SymmetryGroup{};
    } else if (hull_order > 1 && surface.size() > mesh::wetted_count(surface)) {
        group = mesh::find_symmetry(surface);
    }
    const double scale = norm(mesh::box_of(surface.vertices).extent());
    const double deviation = mesh::symmetrise(surface, group);
    std::string& text = prepared.symmetry_description = mesh::describe(group, scale);
    if (deviation > 1e-7 * scale) text += fmt::format(", to within {:.1g} m", deviation);
    if (detect && group.order() < hull_order) {
        text += fmt::format(
            "; the lid is less symmetric than the hull, which has {} symmetries and would keep them with a generated "
            "lid",
            hull_order);
    }
    prepared.symmetry = std::move(group);
}

void warn_of_idle_method(const SolverOptions& solver, Warnings& warnings) {
    const bool reduced = solver.method == bem::Method::reduced;
    if ((solver.method != bem::Method::compressed && !reduced) || solver.precision != bem::Precision::double_only)
        return;
    warnings.push_back(
        {"not_compressed",
         fmt::format("solver.method = \"{}\" works in single precision only, so with solver.precision = "
                     "\"double\" dense matrices are solved instead, which takes more time and memory; leave one of "
                     "the two on \"auto\"",
                     reduced ? "reduced" : "compressed")});
}

}  // namespace

Prepared examine(const Case& input) {
    mesh::Hulls hulls = mesh::repair(placements_of(input), input.water.depth);
    Prepared prepared;
    prepared.surface = hull_surface(hulls.shell);
    prepared.bodies.resize(input.bodies.size());
    if (!hulls.findings.fatal()) add_lids_and_symmetry(input, hulls, prepared);

    const mesh::Surface& surface = prepared.surface;
    for (int p = 0; p < surface.size(); ++p) {
        const bool hull = surface.role(p).kind == mesh::PanelKind::hull;
        PreparedBody& body = prepared.bodies[surface.body[p]];
        ++(hull ? body.panels : body.lid_panels);
        prepared.marks.push_back(hull ? hulls.shell.facets[p].mark : mesh::Mark::lid);
    }
    for (std::size_t b = 0; b < input.bodies.size(); ++b) {
        PreparedBody& body = prepared.bodies[b];
        body.reference_point = to_global(input.bodies[b], input.bodies[b].reference_point);
        body.on_seabed = hulls.bodies[b].on_seabed;
        body.touches = hulls.bodies[b].touches;
        body.hydrostatics = hulls.bodies[b].hydrostatics;
        body.enclosure = std::move(hulls.bodies[b].enclosure);
        body.repairs = input.bodies[b].mesh_notes;
        std::ranges::move(hulls.findings.repairs[b], std::back_inserter(body.repairs));
    }
    for (const mesh::Fault& fault : hulls.findings.faults) {
        if (fault.fatal) {
            prepared.faults.push_back({fault.code, located(mesh_location(input.bodies[fault.body]), fault.message)});
        } else {
            prepared.warnings.push_back({fault.code, fault.message});
        }
    }
    warn_of_idle_method(input.solver, prepared.warnings);
    prepared.removed = std::move(hulls.findings.removed);
    return prepared;
}

Prepared prepare(const Case& input) {
    Prepared prepared = examine(input);
    if (!prepared.faults.empty()) {
        throw InputError({}, "{}; 'havelock check' writes a file that shows the panels",
                         prepared.faults.front().message);
    }
    return prepared;
}

}  // namespace havelock
