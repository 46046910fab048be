#include "havelock/io/gmsh/surface_mesher.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "havelock/core/error.hpp"
#include "havelock/io/gmsh/session.hpp"

namespace havelock::io {
namespace {

/// Curvature alone makes panels at most this many times smaller, so that fillets do not swamp the mesh.
constexpr double most_curvature_refinement = 5;

/// All surfaces but those between two volumes.
gmsh::Tags outer_surfaces() {
    std::map<int, int> volumes_at;
    for (const int volume : gmsh::entities(3)) {
        for (const int surface : gmsh::boundary_of(3, volume)) ++volumes_at[surface];
    }
    gmsh::Tags surfaces = gmsh::entities(2);
    std::erase_if(surfaces, [&](int surface) { return volumes_at[surface] > 1; });
    return surfaces;
}

/// What cannot be cut here is clipped later, panel by panel.
gmsh::Tags wetted_surfaces(const MeshingPlan& plan) {
    const bool reshape = plan.reshape && gmsh::occ::entities(2).size() == gmsh::entities(2).size();
    gmsh::Tags surfaces = hull_surfaces(reshape);
    const gmsh::Box box = gmsh::bounding_box();
    const double margin = 1e-6 * norm(box.high - box.low);
    if (!reshape || box.low.z > plan.waterline - margin || box.high.z < plan.waterline + margin) return surfaces;
    return gmsh::occ::keep_below(surfaces, plan.waterline);
}

void set_sizes(const MeshingPlan& plan) {
    const gmsh::Box box = gmsh::bounding_box();
    double size = plan.size.value_or(norm(box.high - box.low) / 10);
    if (!plan.size_overrides) size = std::min(size, gmsh::option("Mesh.MeshSizeMax"));
    gmsh::set_option("Mesh.MeshSizeMax", size);
    gmsh::set_option("Mesh.MeshSizeMin", std::min(size, gmsh::option("Mesh.MeshSizeMin")));
    if (plan.panels_per_circle > 0) {
        gmsh::set_option("Mesh.MeshSizeFromCurvature", plan.panels_per_circle);
        gmsh::set_option("Mesh.MeshSizeMin", size / most_curvature_refinement);
    }
    const double factor = plan.size_overrides ? 1 : gmsh::option("Mesh.MeshSizeFactor");
    gmsh::set_option("Mesh.MeshSizeFactor", factor / plan.refinement);
    gmsh::set_option("Mesh.MinimumCircleNodes", std::round(gmsh::option("Mesh.MinimumCircleNodes") * plan.refinement));
    // The script's transfinite curves are refined already.
    if (plan.refinement != 1) gmsh::set_option("Mesh.FlexibleTransfinite", 0);
    gmsh::set_option("Mesh.ElementOrder", 1);
}

/// The default algorithm gives up on some closed surfaces, such as a stretched sphere, with no error. One that has no
/// neighbour would not even leave a hole.
void recover_lost_surfaces(const gmsh::Tags& surfaces) {
    gmsh::Tags lost = gmsh::without_elements(surfaces);
    if (lost.empty()) return;
    std::map<int, std::set<int>> surfaces_at;
    for (const int surface : surfaces) {
        for (const int curve : gmsh::boundary_of(2, surface)) surfaces_at[curve].insert(surface);
    }
    std::erase_if(lost, [&](int surface) {
        const gmsh::Tags curves = gmsh::boundary_of(2, surface);
        return std::ranges::any_of(curves, [&](int curve) { return surfaces_at[curve].size() > 1; });
    });
    if (lost.empty()) return;
    gmsh::start_again_with_mesh_adapt(lost);
    gmsh::set_option("Mesh.MeshSizeFromCurvature", 0);  // With it, that algorithm takes minutes at a pole.
    gmsh::generate_surface_mesh();
}

/// A flat deck at the waterline is neither wetted nor a lid that the user chose.
void drop_deck(mesh::Mesh& mesh, double waterline, double margin) {
    const auto in_deck = [&](const mesh::Face& face) {
        return std::ranges::all_of(face, [&](int v) { return std::abs(mesh.vertices[v].z - waterline) < margin; });
    };
    if (!std::ranges::all_of(mesh.faces, in_deck)) std::erase_if(mesh.faces, in_deck);
}

}  // namespace

gmsh::Tags hull_surfaces(bool join_solids) {
    gmsh::Tags surfaces = gmsh::physical_surfaces();
    if (!surfaces.empty()) return surfaces;
    if (join_solids && gmsh::occ::entities(3).size() > 1) gmsh::occ::fuse(gmsh::occ::entities(3));
    return outer_surfaces();
}

void set_meshing_defaults(const MeshingPlan& plan) {
    gmsh::set_option("Geometry.OCCUnionUnify", plan.merge_faces ? 1 : 0);
    gmsh::set_option("Mesh.RecombineAll", plan.quads ? 1 : 0);
    // The default, Blossom, leaves fewer triangles but varies from run to run, which would defeat --resume and MPI.
    gmsh::set_option("Mesh.RecombinationAlgorithm", 0);
    gmsh::set_option("Mesh.MinimumCircleNodes", 12);
}

mesh::Mesh mesh_open_model(const MeshingPlan& plan) {
    if (gmsh::entities(2).empty()) return {};
    const gmsh::Tags surfaces = wetted_surfaces(plan);
    if (surfaces.empty()) return {};
    // Extruded and periodic meshes are copied from surfaces that may not be wanted themselves.
    if (plan.reshape) gmsh::keep_surfaces(surfaces);
    set_sizes(plan);
    gmsh::generate_surface_mesh();
    recover_lost_surfaces(surfaces);
    mesh::Mesh mesh = gmsh::surface_mesh(surfaces);
    const gmsh::Box box = gmsh::bounding_box();
    drop_deck(mesh, plan.waterline, 1e-7 * norm(box.high - box.low));
    return mesh;
}

}  // namespace havelock::io
