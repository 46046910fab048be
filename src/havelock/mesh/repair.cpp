#include "havelock/mesh/repair.hpp"

#include <algorithm>

#include "havelock/core/limits.hpp"
#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

/// A mesh that no file has rounded gets this share of the usual tolerances.
constexpr double exact_mesh_share = 0.01;

/// The faces that would close a body where it stands on the seabed: a fan over the edges that lie there.
std::vector<Panel> footprint(const Shell& shell, double depth) {
    std::vector<Panel> panels;
    if (shell.bounds().low.z > -depth) return panels;
    const Vec3 hub{shell.facets.front().panel.centroid.x, shell.facets.front().panel.centroid.y, -depth};
    for (const Edge& edge : open_edges(shell)) {
        if (lies_at(shell, edge, -depth))
            panels.push_back(make_panel({shell.vertices[edge.to], shell.vertices[edge.from], hub, hub}));
    }
    return panels;
}

Shell repair_body(const Placement& placement, int body, double depth, Hulls& hulls, std::optional<Fault>& overlap) {
    Findings& findings = hulls.findings;
    Shell shell = place(placement, body, depth, findings);
    const auto require_panels = [&](std::string_view cause) {
        if (shell.facets.empty())
            throw InputError(placement.where, "body '{}' has no wetted panels: {}", placement.name, cause);
    };
    // The tolerances for rounding go by this size.
    const double size = shell.facets.front().body_size;
    const auto set_size = [&](double value) {
        for (Facet& facet : shell.facets) facet.body_size = value;
    };
    if (placement.faces == FaceRole::graded_panels) set_size(exact_mesh_share * size);
    weld(shell, findings);
    tidy(shell, findings);
    require_panels("none has an area; check the mesh's coordinates");
    hulls.bodies[body].own_lid = clip_at_waterline(shell, placement.faces, findings);
    require_panels("none lies below z = 0; lower it with position");
    clip_at_seabed(shell, depth, findings);
    require_panels("all lie on the seabed; raise it with position");
    set_size(size);
    split_warped_quads(shell, findings);
    unite_solids(shell, depth, findings);
    require_panels("its solids enclose nothing; give the body a thickness");
    const bool several_patches = orient(shell, depth, findings) > 1;
    if (several_patches) remove_contacts(shell, Pairs::within_body, findings);
    find_crossings(shell, Pairs::within_body, findings);
    if (several_patches && !findings.fatal()) overlap = find_half_wet_patches(shell, depth, findings);
    if (const std::size_t count = shell.remove(Mark::inner, findings)) {
        findings.repairs[body].push_back(
            fmt::format("Removed {} that no water reaches.", counted(count, "inner panel")));
    }
    require_panels("they lie face to face and enclose nothing; give the body a thickness");
    return shell;
}

std::vector<Edge> submerged_edges(const Shell& shell, double depth) {
    std::vector<Edge> open = open_edges(shell);
    std::erase_if(open, [&](const Edge& edge) { return lies_at(shell, edge, 0) || lies_at(shell, edge, -depth); });
    return open;
}

/// Where a file leaves out the wall against another body, that wall is taken to rise straight to the surface.
Panel wall_above(const Shell& shell, const Edge& edge) {
    const Vec3& a = shell.vertices[edge.from];
    const Vec3& b = shell.vertices[edge.to];
    return make_panel({b, a, Vec3{a.x, a.y, 0}, Vec3{b.x, b.y, 0}});
}

/// Panels that enclose one body's displaced water, but for the waterplane.
struct Enclosure {
    std::vector<Panel> hull;
    std::vector<Panel> closing;
};

void measure_bodies(Hulls& hulls, const std::vector<Enclosure>& enclosures) {
    for (std::size_t b = 0; b < enclosures.size(); ++b) {
        Hydrostatics& result = hulls.bodies[b].hydrostatics = hydrostatics(enclosures[b].hull, enclosures[b].closing);
        if (result.volume <= 1e-7 * std::pow(result.wetted_area, 1.5) && !hulls.findings.fatal()) {
            hulls.findings.faults.push_back(
                {"mesh_no_volume",
                 fmt::format("body '{}' encloses a volume of {:.3g} m³; close its hull and give it a thickness",
                             hulls.findings.names[b], result.volume),
                 static_cast<int>(b), true});
        }
        result.wetted_area = 0;
        if (RepairedBody& body = hulls.bodies[b]; body.on_seabed || body.touches) {
            body.enclosure = enclosures[b].hull;
            body.enclosure.insert(body.enclosure.end(), enclosures[b].closing.begin(), enclosures[b].closing.end());
        }
    }
    for (const Facet& facet : hulls.shell.facets) hulls.bodies[facet.body].hydrostatics.wetted_area += facet.panel.area;
    for (int b = 0; b < std::ssize(enclosures); ++b) {
        if (hulls.bodies[b].hydrostatics.wetted_area > 0) continue;
        hulls.findings.faults.push_back(
            {"mesh_dry",
             fmt::format("no water reaches body '{}', as others enclose it; leave it out", hulls.findings.names[b]), b,
             true});
    }
}

}  // namespace

Hulls repair(std::span<const Placement> bodies, double depth) {
    Hulls hulls;
    Findings& findings = hulls.findings;
    Shell& all = hulls.shell;
    hulls.bodies.resize(bodies.size());
    findings.repairs.resize(bodies.size());
    for (const Placement& body : bodies) findings.names.push_back(body.name);

    std::vector<Enclosure> enclosures;
    std::vector<std::optional<Fault>> overlaps(bodies.size());
    for (int b = 0; b < std::ssize(bodies); ++b) {
        const Shell shell = repair_body(bodies[b], b, depth, hulls, overlaps[b]);
        enclosures.push_back({shell.panels(), footprint(shell, depth)});
        hulls.bodies[b].on_seabed = !enclosures.back().closing.empty();
        all.append(shell);
        if (all.facets.size() > limits::panels) {
            throw InputError(bodies[b].where,
                             "with body '{}' there are {} wetted panels, and the limit is {}; use coarser meshes",
                             bodies[b].name, all.facets.size(), limits::panels);
        }
    }

    std::vector<bool> lost_walls(bodies.size());
    if (bodies.size() > 1) {
        lost_walls = remove_contacts(all, Pairs::between_bodies, findings);
        find_crossings(all, Pairs::between_bodies, findings);
        if (!findings.fatal()) find_buried(all, findings);
        for (std::size_t b = 0; b < bodies.size(); ++b) hulls.bodies[b].touches = lost_walls[b];
    }

    for (const Facet& plug : fill_small_holes(all, submerged_edges(all, depth), findings))
        enclosures[plug.body].hull.push_back(plug.panel);
    hulls.waterline = open_edges(all);
    std::erase_if(hulls.waterline, [&](const Edge& edge) { return !lies_at(all, edge, 0); });
    for (const Edge& edge : find_holes(all, submerged_edges(all, depth), bodies, findings)) {
        const int body = all.facets[edge.facet].body;
        hulls.bodies[body].touches = true;
        if (!lost_walls[body]) enclosures[body].closing.push_back(wall_above(all, edge));
    }
    // Rays also go astray at plates and large holes, which are then the true cause.
    for (const std::optional<Fault>& overlap : overlaps) {
        if (overlap && !findings.fatal()) findings.faults.push_back(*overlap);
    }
    measure_bodies(hulls, enclosures);
    return hulls;
}

}  // namespace havelock::mesh
