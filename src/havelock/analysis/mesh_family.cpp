#include "havelock/analysis/mesh_family.hpp"

#include <algorithm>

#include "havelock/accuracy/coarsen.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/mesh/subdivide.hpp"

namespace havelock::analysis {
namespace {

constexpr double script_step = 0.5;
constexpr int fewest_panels_round = 24;

bool have_same_mesh(const Body& a, const Body& b) {
    return a.mesh.source == b.mesh.source && a.mesh.faces == b.mesh.faces && a.mesh.vertices == b.mesh.vertices &&
           a.position.z == b.position.z && a.refinement_step == b.refinement_step && bool(a.remesh) == bool(b.remesh);
}

/// A body's wetted panels, which share their vertices once they are prepared, in its own coordinates.
mesh::Mesh wetted_mesh(const mesh::Surface& surface, int number, const Body& body) {
    mesh::Mesh wet{.source = body.mesh.source};
    std::map<int, int> places;
    for (const int p : mesh::wetted(surface, number)) {
        mesh::Face face = surface.faces[p];
        for (int& vertex : face) {
            const auto [entry, is_new] = places.try_emplace(vertex, wet.vertices.size());
            if (is_new)
                wet.vertices.push_back(rotate_about_z(surface.vertices[vertex] - body.position, -radians(body.yaw)));
            vertex = entry->second;
        }
        wet.faces.push_back(face);
    }
    return wet;
}

}  // namespace

MeshFamily::MeshFamily(const Case& input, const Prepared& own, bool reruns_scripts)
    : input_(input), surface_(own.surface), is_round_(own.symmetry.rotations >= fewest_panels_round) {
    for (int b = 0; const Body& body : input.bodies) {
        const auto alike =
            std::ranges::find_if(input.bodies, [&](const Body& one) { return have_same_mesh(one, body); });
        const int first = std::min(b, static_cast<int>(alike - input.bodies.begin()));
        const bool graded = body.remesh && body.refinement_step > 0;
        first_alike_.push_back(first);
        remeshes_.push_back(first < b ? bool(remeshes_[first])
                                      : graded || (body.remesh && reruns_scripts && follows_refinement(b)));
        subdivides_ = subdivides_ || !remeshes_[b];
        keeps_shape_ = keeps_shape_ && (graded || !remeshes_[b]);
        step_ = std::max(step_, graded ? body.refinement_step : remeshes_[b] ? script_step : 1);
        ++b;
    }
    using enum accuracy::MeshKind;
    if (!keeps_shape_) {
        kind_ = subdivides_ || has_sharp_edges(surface_) ? edged : smooth;
    } else if (subdivides_) {
        kind_ = subdivided;
    }
}

/// A script may fix its counts of panels, or keep them above a least number.
bool MeshFamily::follows_refinement(int body) {
    const Body& given = input_.bodies[body];
    const auto own = static_cast<double>(given.mesh.faces.size());
    try {
        const mesh::Mesh& half = halves_[body] = given.remesh(script_step);
        return static_cast<double>(half.faces.size()) < 0.7 * own ||
               static_cast<double>(given.remesh(2).faces.size()) > 1.5 * own;
    } catch (const InputError&) {
        return false;
    }
}

mesh::Mesh MeshFamily::mesh_of(int body, double refinement) const {
    const Body& given = input_.bodies[body];
    if (remeshes_[body]) {
        return refinement == script_step && halves_.contains(body) ? halves_.at(body) : given.remesh(refinement);
    }
    if (refinement < 1) return accuracy::coarsen(wetted_mesh(surface_, body, given));
    return mesh::subdivide(given.mesh, static_cast<int>(std::lround(refinement)));
}

Case MeshFamily::refined(double refinement) const {
    Case other = input_;
    for (int b = 0; b < std::ssize(other.bodies) && refinement != 1; ++b) {
        const int first = first_alike_[b];
        other.bodies[b].mesh = first < b && remeshes_[b] ? other.bodies[first].mesh : mesh_of(b, refinement);
        other.bodies[b].refinement = refinement;
    }
    return other;
}

bool has_sharp_edges(const mesh::Surface& surface) {
    std::vector<Vec3> first_normal(surface.vertices.size());
    for (const int p : mesh::wetted(surface)) {
        for (const int vertex : surface.faces[p]) {
            if (first_normal[vertex] == Vec3{}) first_normal[vertex] = surface.panels[p].normal;
            if (dot(first_normal[vertex], surface.panels[p].normal) < 0.5) return true;
        }
    }
    return false;
}

}  // namespace havelock::analysis
