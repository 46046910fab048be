#include "havelock/io/mesh/facets.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/mesh/repair_stages.hpp"
#include "havelock/mesh/resolution.hpp"
#include "havelock/meshing/shape_clean.hpp"

namespace havelock::io {
namespace {

constexpr int fewest_fit_facets = 500;
constexpr int most_fit_facets = 20'000;
constexpr double sliver_ratio = 10;  ///< Of a facet's length to its width.
constexpr double tolerated_share = 0.1;
/// Facets along a sharp edge must be this many times narrower than the body is thick.
constexpr double edge_facets_per_thickness = 20;
constexpr std::string_view coarse_edges = "are too coarse at the edges";

/// The mean width of the facets along the edges that the flow must turn round; zero if there are none.
double width_at_edges(const mesh::Shell& shell) {
    double length = 0, sum = 0;
    mesh::for_each_edge(shell, [&](std::span<const mesh::Edge> sides) {
        if (sides.size() != 2) return;
        const mesh::Panel &a = shell.facets[sides[0].facet].panel, &b = shell.facets[sides[1].facet].panel;
        if (dot(a.normal, b.normal) > std::cos(mesh::crease_angle) || dot(a.normal, b.centroid - a.centroid) > 0)
            return;
        const double own = norm(shell.vertices[sides[0].to] - shell.vertices[sides[0].from]);
        length += own;
        sum += own * (mesh::width(a) + mesh::width(b)) / 2;
    });
    return length > 0 ? sum / length : 0;
}

/// Ends the sentence "Its N wetted facets …". Empty if they are fit.
std::string why_unfit(const mesh::Hulls& hulls, double shortest_wavelength) {
    const mesh::Hydrostatics& hull = hulls.bodies[0].hydrostatics;
    double slivers = 0, coarse = 0;
    for (const mesh::Facet& facet : hulls.shell.facets) {
        const mesh::Panel& panel = facet.panel;
        if (2 * panel.radius > sliver_ratio * mesh::width(panel)) slivers += panel.area;
        if (mesh::shortest_wavelength(panel) > shortest_wavelength) coarse += panel.area;
    }
    if (hulls.shell.size() > most_fit_facets) return "are far more than the flow needs";
    if (slivers > tolerated_share * hull.wetted_area) return "include long slivers";
    if (coarse > 0) return "are too coarse for the waves";
    if (hulls.shell.size() < fewest_fit_facets) return "are too few to be panels";
    const double thickness = 2 * hull.volume / hull.wetted_area;
    return std::string(width_at_edges(hulls.shell) * edge_facets_per_thickness > thickness ? coarse_edges : "");
}

}  // namespace

std::optional<mesh::Hulls> repaired_alone(const mesh::Mesh& mesh, mesh::FaceRole role, const BodyForm& form) {
    const mesh::Placement placement{
        .mesh = &mesh, .name = form.use.name, .position = {0, 0, form.options.origin_height}, .faces = role};
    try {
        return mesh::repair({&placement, 1}, form.options.depth);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void shape_from_facets(BodyForm& form) {
    const std::optional<mesh::Hulls> hulls = repaired_alone(form.file.mesh, mesh::FaceRole::shape, form);
    if (!hulls || hulls->findings.fatal()) return;
    const std::string reason =
        form.options.panel_size ? "were given a panel_size" : why_unfit(*hulls, form.options.shortest_wavelength);
    if (reason.empty()) return;

    const double waterline = -form.options.origin_height, seabed = waterline - form.options.depth;
    mesh::Mesh wetted{hulls->shell.vertices};
    for (Vec3& vertex : wetted.vertices) vertex.z += waterline;
    for (const mesh::Facet& facet : hulls->shell.facets) wetted.faces.push_back(facet.nodes);
    meshing::Shape shape = meshing::shape_of(wetted);
    meshing::sew(shape, waterline, seabed);
    const std::string capped = meshing::cap_small_openings(shape, waterline, seabed);
    form.unfit = fmt::format("Its {} {}", mesh::counted(wetted.faces.size(), "wetted facet"), reason);
    form.facets_would_do = reason == coarse_edges;
    form.shape = std::move(shape);
    form.notes = hulls->findings.repairs[0];
    if (!capped.empty()) form.notes.push_back(capped);
    for (const mesh::Fault& fault : hulls->findings.faults) form.shape_warnings.push_back({fault.code, fault.message});
}

}  // namespace havelock::io
