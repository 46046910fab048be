#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

/// A vertex slides to the waterline if that lies within this fraction of one of its edges.
constexpr double sliver_fraction = 0.2371;

void refresh_panels(Shell& shell) {
    for (Facet& facet : shell.facets) facet.panel = make_panel(shell.corners(facet));
}

/// Puts the vertices within `band` of height z on it, and returns the largest move.
double snap_to_level(Shell& shell, double z, double band) {
    double farthest = 0;
    for (Vec3& vertex : shell.vertices) {
        if (std::abs(vertex.z - z) > band) continue;
        farthest = std::max(farthest, std::abs(vertex.z - z));
        vertex.z = z;
    }
    if (farthest > 0) refresh_panels(shell);
    return farthest;
}

/// Whether moving the vertices within `band` of the surface straight into it would shift the waterline on a flare.
bool snapping_shifts_waterline(const Shell& shell, double band, double size) {
    return std::ranges::any_of(shell.facets, [&](const Facet& facet) {
        const Vec3& normal = facet.panel.normal;
        const double sine = std::hypot(normal.x, normal.y);
        if (sine < std::sin(radians(1))) return false;  // a deck or a lid, and its rounding
        return std::ranges::any_of(shell.corners(facet), [&](const Vec3& p) {
            return std::abs(p.z) <= band && std::abs(p.z * normal.z) > tolerance::touching * size * sine;
        });
    });
}

/// Whether an edge of only one facet has an end between two heights.
bool has_rim_between(const Shell& shell, double low, double high) {
    bool found = false;
    for_each_edge(shell, [&](std::span<const Edge> sides) {
        for (const int node : {sides[0].from, sides[0].to})
            found = found || (sides.size() == 1 && shell.vertices[node].z >= low && shell.vertices[node].z < high);
    });
    return found;
}

/// A mesh that ends almost at the surface was meant to end there, and gets a wider band than one that passes through.
double waterline_band(const Shell& shell, double size) {
    const Box box = shell.bounds();
    const double narrow = tolerance::on_plane * size;
    double wide = std::min(1e-3 * size, -0.02 * box.low.z);
    for (const Facet& facet : shell.facets) {
        const Box face = box_of(shell.corners(facet));
        if (face.high.z > -1e-3 * size && std::abs(facet.panel.normal.z) < 0.99)
            wide = std::min(wide, 0.1 * face.extent().z);
    }
    if (wide <= narrow || std::abs(box.high.z) > wide) return narrow;
    // A flared hull that does reach the surface is cut there instead, which keeps its waterplane.
    const bool reaches_surface = box.high.z >= -narrow && !has_rim_between(shell, -wide, -narrow);
    return reaches_surface && snapping_shifts_waterline(shell, wide, size) ? narrow : wide;
}

/// How much moving a vertex changes the wetted shape (m); infinite if it would cut a corner or crush a face.
double distortion(const Shell& shell, int vertex, const std::vector<int>& around, const Vec3& target) {
    const Vec3 move = target - shell.vertices[vertex];
    double off_surface = 0;
    for (const int f : around) {
        const Facet& facet = shell.facets[f];
        Corners corners = shell.corners(facet);
        if (box_of(corners).low.z >= 0) continue;
        std::ranges::replace(corners, shell.vertices[vertex], target);
        const Panel moved = make_panel(corners);
        if (moved.area * dot(moved.normal, facet.panel.normal) < 0.4 * facet.panel.area) return infinity;
        const double off_panel = std::abs(dot(move, facet.panel.normal));
        if (off_panel > 0.02 * facet.panel.radius) return infinity;
        off_surface = std::max(off_surface, off_panel);
    }
    return off_surface > 0.3 * norm(move) ? infinity : norm(move) + 10 * off_surface;
}

/// Where a vertex goes so that the cut leaves no sliver beside it: along an edge, so that it stays on the hull.
Vec3 slid_position(const Shell& shell, int vertex, const std::vector<int>& around) {
    const Vec3 here = shell.vertices[vertex];
    std::vector<Vec3> neighbours;
    for (const int f : around) {
        const Face& n = shell.facets[f].nodes;
        for (int i = 0; i < 4; ++i) {
            if ((n[i] == vertex) != (n[(i + 1) % 4] == vertex))
                neighbours.push_back(shell.vertices[n[i] + n[(i + 1) % 4] - vertex]);
        }
    }
    // A thin strip is no sliver if it is all the draft there is.
    if (here.z < 0 && here.z < sliver_fraction * box_of(neighbours).low.z) return here;

    double least = infinity;
    std::vector<Vec3> best;
    for (const Vec3& other : neighbours) {
        if (here.z * other.z >= 0 || here.z / (here.z - other.z) > sliver_fraction) continue;
        const Vec3 target = lerp(here, other, here.z / (here.z - other.z));
        const double cost = distortion(shell, vertex, around, target);
        if (std::isinf(cost) || cost > 1.001 * least) continue;
        if (cost < 0.999 * least) best.clear();
        least = std::min(least, cost);
        best.push_back(target);
    }
    if (best.empty()) return here;
    // Edges that tie are mirror images, and their mean keeps the symmetry.
    Vec3 sum;
    for (const Vec3& target : best) sum += Vec3{target.x, target.y, 0};
    return sum / static_cast<double>(best.size());
}

std::size_t slide_to_waterline(Shell& shell) {
    std::map<int, std::vector<int>> around;
    for (const Facet& facet : shell.facets) {
        const Box box = box_of(shell.corners(facet));
        if (box.low.z >= 0 || box.high.z <= 0) continue;
        for (const int node : facet.nodes) around[node];
    }
    if (around.empty()) return 0;
    for (int f = 0; f < shell.size(); ++f) {
        for (int i = 0; i < shell.facets[f].corner_count(); ++i) {
            if (const auto found = around.find(shell.facets[f].nodes[i]); found != around.end())
                found->second.push_back(f);
        }
    }
    std::vector<Vec3> slid = shell.vertices;
    std::size_t moved = 0;
    for (const auto& [vertex, facets] : around) {
        slid[vertex] = slid_position(shell, vertex, facets);
        if (slid[vertex] != shell.vertices[vertex]) ++moved;
    }
    shell.vertices = std::move(slid);
    refresh_panels(shell);
    return moved;
}

/// Cuts facets at z = 0, so that neighbours share the new vertices.
class WaterlineCutter {
public:
    explicit WaterlineCutter(Shell& shell) : shell_(shell) {}

    void add_wet_part(const Facet& facet, std::vector<Facet>& wet) {
        std::vector<int> n;
        for (int i = 0; i < facet.corner_count(); ++i) {
            const int from = facet.nodes[i];
            const int to = facet.nodes[(i + 1) % facet.corner_count()];
            if (height(from) <= 0) n.push_back(from);
            if (height(from) * height(to) < 0) n.push_back(crossing(from, to));
        }
        // Start at the second vertex of the cut, so that the split below is the same for a mirror image.
        const auto starts_cut = [&] { return height(n.front()) == 0 && height(n.back()) == 0; };
        for (std::size_t i = 0; i < n.size() && !starts_cut(); ++i) std::rotate(n.begin(), n.begin() + 1, n.end());
        const auto add = [&](const Face& nodes) {
            const Facet piece = shell_.piece(facet, nodes);
            if (piece.panel.area > tolerance::identical * piece.body_size * piece.panel.radius) wet.push_back(piece);
        };
        const std::size_t last = n.size() - 1;
        if (n.size() <= 4) return add({n[0], n[1], n[2], n[last]});
        add({n[0], n[1], n[last - 1], n[last]});
        add({n[1], n[2], n[3], n[last - 1]});
    }

private:
    double height(int vertex) const { return shell_.vertices[vertex].z; }

    int crossing(int a, int b) {
        if (height(a) > 0) std::swap(a, b);
        const auto [entry, is_new] = crossings_.try_emplace({a, b});
        if (is_new) {
            const Vec3 p = lerp(shell_.vertices[a], shell_.vertices[b], height(a) / (height(a) - height(b)));
            entry->second = shell_.add_vertex({p.x, p.y, 0});
        }
        return entry->second;
    }

    Shell& shell_;
    std::map<std::pair<int, int>, int> crossings_;
};

}  // namespace

std::vector<Corners> clip_at_waterline(Shell& shell, FaceRole role, Findings& findings) {
    const double size = shell.facets.front().body_size;
    std::vector<std::string>& repairs = findings.repairs[shell.facets.front().body];
    if (const double move = snap_to_level(shell, 0, waterline_band(shell, size)); move > tolerance::identical * size) {
        repairs.push_back(fmt::format("Moved vertices by up to {:.2g} m into the free surface.", move));
    }
    std::vector<Corners> level;
    std::erase_if(shell.facets, [&](const Facet& facet) {
        const Corners corners = shell.corners(facet);
        if (std::ranges::any_of(corners, [](const Vec3& p) { return p.z != 0; })) return false;
        if (facet.panel.area > 0) level.push_back(facet.panel.normal.z < 0 ? corners : turned_over(corners));
        return true;
    });
    const std::size_t slid = role == FaceRole::shape ? 0 : slide_to_waterline(shell);

    WaterlineCutter cutter(shell);
    std::vector<Facet> wet;
    wet.reserve(shell.facets.size());
    std::size_t dry = 0;
    std::size_t cut = 0;
    for (const Facet& facet : shell.facets) {
        const Box box = box_of(shell.corners(facet));
        if (box.low.z >= 0) {
            ++dry;
        } else if (box.high.z <= 0) {
            wet.push_back(facet);
        } else {
            ++cut;
            cutter.add_wet_part(facet, wet);
        }
    }
    shell.facets = std::move(wet);
    if (dry > 0) repairs.push_back(fmt::format("Removed {} above the water.", counted(dry, "panel")));
    if (cut > 0) repairs.push_back(fmt::format("Cut {} at the waterline.", counted(cut, "panel")));
    if (slid > 0)
        repairs.push_back(
            fmt::format("Slid {} along the hull to the waterline, to avoid slivers.", counted(slid, "corner")));
    return level;
}

std::string seabed_contact_note(double gap) {
    return fmt::format("Moved vertices on to the seabed: a gap or overlap of up to {:.2g} m was taken for contact.",
                       gap);
}

void clip_at_seabed(Shell& shell, double depth, Findings& findings) {
    if (std::isinf(depth)) return;
    const int body = shell.facets.front().body;
    const double size = shell.facets.front().body_size;
    const double band = std::min(tolerance::touching * size, 0.01 * depth);
    const Box box = shell.bounds();
    const double gap = box.low.z + depth;
    // A closed keel that is clear of the seabed floats. An open base was meant to stand on it.
    if (gap > band || (gap > tolerance::on_plane * size && !has_rim_between(shell, -depth, band - depth))) {
        if (gap > std::max(band, tolerance::touching * norm(box.extent()))) return;
        findings.faults.push_back(
            {"mesh_keel_gap",
             fmt::format(
                 "body '{}' floats with a gap of only {:.3g} m ({:.3g} mm) under its keel, which was not taken for "
                 "contact; its added mass in heave is then huge and uncertain, so set "
                 "depth = {:g} if it stands on the seabed",
                 findings.names[body], gap, 1000 * gap, -box.low.z),
             body});
        return;
    }
    for (Vec3& vertex : shell.vertices) {
        if (vertex.z < -depth - band) vertex.z = -depth - band / 2;
    }
    if (const double move = snap_to_level(shell, -depth, band); move > tolerance::identical * size) {
        findings.repairs[body].push_back(seabed_contact_note(move));
    }
    for (Facet& facet : shell.facets) {
        if (box_of(shell.corners(facet)).high.z == -depth) facet.mark = Mark::seabed;
    }
    if (const std::size_t count = shell.remove(Mark::seabed, findings)) {
        findings.repairs[body].push_back(fmt::format("Removed {} on the seabed.", counted(count, "panel")));
    }
}

}  // namespace havelock::mesh
