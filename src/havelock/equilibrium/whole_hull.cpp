#include "havelock/equilibrium/whole_hull.hpp"

#include <algorithm>
#include <optional>

#include "havelock/mesh/repair.hpp"

namespace havelock::equilibrium {
namespace {

constexpr int halvings = 12;

struct Dipped {
    double level = 0;  ///< The body's z at the surface.
    mesh::Hulls hulls{};
    std::string fault{};  ///< Empty if the part under that level is sound.
};

Dipped dip(const Body& body, double level) {
    const mesh::Placement placement{&body.mesh, body.name, {0, 0, -level}, 0, body.where, mesh::FaceRole::shape};
    Dipped dipped{level, mesh::repair({&placement, 1}, infinity)};
    for (const mesh::Fault& fault : dipped.hulls.findings.faults) {
        if (fault.fatal && dipped.fault.empty()) dipped.fault = fault.message;
    }
    if (dipped.fault.empty() && dipped.hulls.bodies[0].hydrostatics.volume_mismatch() > 0.01)
        dipped.fault = fmt::format("body '{}' is not closed under water; close its hull", body.name);
    return dipped;
}

/// As deep as the hull can go before an opening, or anything else that repair refuses, is under water.
Dipped deepest_sound_dip(const Body& body) {
    const mesh::Box box = mesh::box_of(body.mesh.vertices);
    const double size = norm(box.extent());
    if (Dipped whole = dip(body, std::isfinite(size) ? box.high.z + size / 10 : 0); whole.fault.empty()) return whole;
    Dipped to_top = dip(body, box.high.z);
    if (to_top.fault.empty()) return to_top;
    std::optional<Dipped> best;
    double low = box.low.z, high = box.high.z;
    for (int n = 0; n < halvings && (best || n < 3); ++n) {
        Dipped trial = dip(body, (low + high) / 2);
        (trial.fault.empty() ? low : high) = trial.level;
        if (trial.fault.empty()) best = std::move(trial);
    }
    if (!best) throw InputError(body.mesh.source.empty() ? body.where : Location{body.mesh.source}, "{}", to_top.fault);
    return std::move(*best);
}

}  // namespace

WholeHull::WholeHull(const Body& body) {
    const Dipped dipped = deepest_sound_dip(body);
    const mesh::Shell& shell = dipped.hulls.shell;
    mesh_ = {.source = body.mesh.source};
    std::vector<int> numbers(shell.vertices.size(), -1);
    const auto number_of = [&](int vertex) {
        if (numbers[vertex] < 0) {
            numbers[vertex] = static_cast<int>(mesh_.vertices.size());
            mesh_.vertices.push_back(shell.vertices[vertex] + Vec3{0, 0, dipped.level});
        }
        return numbers[vertex];
    };
    for (const mesh::Facet& facet : shell.facets) {
        mesh::Face& face = mesh_.faces.emplace_back();
        std::ranges::transform(facet.nodes, face.begin(), number_of);
        triangles_.push_back({face[0], face[1], face[2]});
        if (facet.corner_count() == 4) triangles_.push_back({face[0], face[2], face[3]});
    }
    for (const mesh::Edge& edge : dipped.hulls.waterline) {
        rim_.push_back(number_of(edge.from));
        triangles_.push_back({number_of(edge.to), rim_.back(), rim_.front()});
    }
    box_ = mesh::box_of(mesh_.vertices);
    volume_ = dipped.hulls.bodies[0].hydrostatics.volume;
}

mesh::Hydrostatics WholeHull::immersed(const Pose& pose) const {
    std::vector<Vec3> placed(mesh_.vertices.size());
    std::ranges::transform(mesh_.vertices, placed.begin(), [&](const Vec3& vertex) { return pose.placed(vertex); });
    std::vector<mesh::Panel> wet;
    wet.reserve(triangles_.size());
    for (const auto& [a, b, c] : triangles_) {
        const auto [low, high] = std::minmax({placed[a].z, placed[b].z, placed[c].z});
        if (low >= 0) continue;
        if (high <= 0) {
            wet.push_back(mesh::make_panel({placed[a], placed[b], placed[c], placed[c]}));
            continue;
        }
        const mesh::Polygon part = mesh::keep_side({placed[a], placed[b], placed[c]}, {}, {0, 0, -1});
        if (part.size() >= 3) wet.push_back(mesh::make_panel({part[0], part[1], part[2], part.back()}));
    }
    return mesh::hydrostatics(wet);
}

std::pair<double, double> WholeHull::heights(const Pose& pose) const {
    const auto height = [&](const Vec3& vertex) { return pose.placed(vertex).z; };
    const auto [lowest, highest] = std::ranges::minmax(mesh_.vertices, {}, height);
    return {height(lowest), height(highest)};
}

double WholeHull::opening_height(const Pose& pose) const {
    double lowest = infinity;
    for (const int vertex : rim_) lowest = std::min(lowest, pose.placed(mesh_.vertices[vertex]).z);
    return lowest;
}

bool WholeHull::floods(const Pose& pose) const { return opening_height(pose) < -mesh::tolerance::on_plane * size(); }

}  // namespace havelock::equilibrium
