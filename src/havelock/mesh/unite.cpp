// The union of closed solids. Each face is cut along the lines where other solids meet it, so that every piece is
// wholly inside, outside or on each of them. A point just before a piece and one just behind it then tell which.

#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

/// The patches that enclose a volume, with the free surface and the seabed. Their facets are turned outwards.
std::vector<std::vector<int>> closed_solids(Shell& shell, double depth) {
    std::vector<std::vector<int>> patches = find_patches(shell, depth);
    if (patches.size() < 2) return {};
    for_each_edge(shell, [&](std::span<const Edge> sides) {
        if (lies_at(shell, sides[0], 0) || lies_at(shell, sides[0], -depth)) return;
        std::map<int, int> balance;
        for (const Edge& side : sides) balance[shell.facets[side.facet].patch] += side.from < side.to ? 1 : -1;
        for (const auto& [patch, sum] : balance) {
            if (sum != 0) patches[patch].clear();
        }
    });
    std::erase(patches, std::vector<int>{});
    for (const std::vector<int>& solid : patches) {
        double volume = 0;
        for (const int f : solid) {
            const Panel& panel = shell.facets[f].panel;
            volume += (panel.centroid.x - shell.facets[solid[0]].panel.centroid.x) * panel.normal.x * panel.area;
        }
        if (volume >= 0) continue;
        for (const int f : solid) shell.facets[f].reverse();
    }
    return patches;
}

/// The face itself if it is flat, else the two triangles that rays meet.
std::vector<Polygon> flat_parts(const Corners& c, const Panel& panel, double margin) {
    if (norm(c[0] - panel.corners[0]) <= 0.1 * margin) return {distinct_corners(c)};
    return {{c[0], c[1], c[2]}, {c[0], c[2], c[3]}};
}

/// The segment in which a flat polygon meets a plane, also if it only touches it; nothing if it lies in the plane.
Polygon trace_in_plane(const Polygon& polygon, const Vec3& origin, const Vec3& normal, double margin) {
    Polygon ends;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& next = polygon[(i + 1) % polygon.size()];
        const double from = dot(polygon[i] - origin, normal);
        const double to = dot(next - origin, normal);
        if (std::abs(from) <= margin) {
            ends.push_back(polygon[i] - from * normal);
        } else if (std::abs(to) > margin && from * to < 0) {
            ends.push_back(lerp(polygon[i], next, from / (from - to)));
        }
    }
    return ends.size() == 2 && norm(ends[1] - ends[0]) > margin ? ends : Polygon{};
}

class SolidUnion {
public:
    SolidUnion(const Shell& shell, const std::vector<std::vector<int>>& solids, double depth)
        : shell_(shell),
          depth_(depth),
          margin_(tolerance::on_plane * shell.facets.front().body_size),
          solid_of_(shell.facets.size(), -1),
          facets_(contact_tree(shell)),
          solids_(solid_boxes(solids)),
          caster_(shell.all_corners()) {
        for (int s = 0; s < std::ssize(solids); ++s) {
            for (const int f : solids[s]) solid_of_[f] = s;
        }
    }

    struct Remainder {
        std::vector<Polygon> pieces;  ///< What is on the surface of the union.
        bool whole = true;
        bool shares_volume = false;  ///< Another solid is behind some part.
        bool exposed = false;        ///< No other solid is before some part.
    };

    Remainder remainder(int f) const {
        Remainder result;
        for (const Polygon& part : parts_of(f)) {
            const Vec3 normal = unit(vector_area(part));
            for (Polygon& piece : cut_by_others(f, part, normal)) {
                Vec3 middle;
                for (const Vec3& corner : piece) middle += corner / static_cast<double>(piece.size());
                const bool covered = first_around(middle + margin_ * normal, solid_of_[f]) >= 0;
                const int behind = first_around(middle - margin_ * normal, solid_of_[f]);
                result.shares_volume = result.shares_volume || behind >= 0;
                result.exposed = result.exposed || !covered;
                // Of faces that lie on each other and face the same way, the first solid's is kept.
                if (covered || (behind >= 0 && behind < solid_of_[f])) {
                    result.whole = false;
                } else {
                    result.pieces.push_back(std::move(piece));
                }
            }
        }
        return result;
    }

private:
    std::vector<Box> solid_boxes(const std::vector<std::vector<int>>& solids) const {
        std::vector<Box> boxes(solids.size());
        for (std::size_t s = 0; s < solids.size(); ++s) {
            for (const int f : solids[s]) boxes[s].add(box_of(shell_.corners(shell_.facets[f])));
        }
        return boxes;
    }

    std::vector<Polygon> parts_of(int f) const {
        return flat_parts(caster_.corners(f), shell_.facets[f].panel, margin_);
    }

    std::vector<Polygon> cut_by_others(int f, const Polygon& part, const Vec3& normal) const {
        std::vector<Polygon> pieces{part};
        facets_.near(box_of(part), [&](int o) {
            if (solid_of_[o] < 0 || solid_of_[o] == solid_of_[f]) return;
            for (const Polygon& other : parts_of(o)) {
                const Polygon segment = trace_in_plane(other, part[0], normal, margin_);
                if (!segment.empty()) cut_along(pieces, segment, normal, margin_);
            }
        });
        return pieces;
    }

    /// The first solid but `own` that holds a point, or −1. Level rays cannot leave by the free surface or the seabed.
    int first_around(Vec3 point, int own) const {
        // The odd shift keeps the rays off level edges.
        point.z = std::min(std::max(point.z, -depth_ + 0.1 * margin_), 0.0) - 0.0137 * margin_;
        int first = -1;
        solids_.near(box_around(point, 0), [&](int solid) {
            if (solid == own || (first >= 0 && first < solid)) return;
            int from_within = 0;
            for (const double angle : {0.31, 2.47, 4.59}) {
                const Vec3 direction = rotate_about_z({1, 0, 0}, angle);
                const Hit hit = caster_.cast({point, direction}, [&](int f) { return solid_of_[f] == solid; });
                if (hit.face >= 0 && dot(shell_.facets[hit.face].panel.normal, direction) > 0) ++from_within;
            }
            if (from_within >= 2) first = solid;
        });
        return first;
    }

    const Shell& shell_;
    double depth_;
    double margin_;
    std::vector<int> solid_of_;
    BoxTree facets_;
    BoxTree solids_;
    RayCaster caster_;
};

/// Adds a convex piece of a facet as quads. It keeps the facet's own vertices, and so its neighbours.
void add_convex_piece(Shell& shell, const Facet& facet, const Polygon& piece, std::vector<Facet>& kept) {
    std::vector<int> n;
    for (const Vec3& corner : piece) {
        const auto own = std::ranges::find_if(facet.nodes, [&](int node) { return shell.vertices[node] == corner; });
        n.push_back(own != facet.nodes.end() ? *own : shell.add_vertex(corner));
    }
    for (std::size_t i = 1; i + 1 < n.size(); i += 2) {
        const Facet part = shell.piece(facet, {n[0], n[i], n[i + 1], n[std::min(i + 2, n.size() - 1)]});
        if (part.panel.area > tolerance::identical * part.body_size * part.panel.radius) kept.push_back(part);
    }
}

}  // namespace

void unite_solids(Shell& shell, double depth, Findings& findings) {
    Shell turned = shell;
    const std::vector<std::vector<int>> solids = closed_solids(turned, depth);
    if (solids.size() < 2) return;
    const SolidUnion all(turned, solids, depth);
    std::map<int, std::vector<Polygon>> remainders;
    bool overlap = false;
    for (const std::vector<int>& solid : solids) {
        bool shares_volume = false;
        bool exposed = false;
        for (const int f : solid) {
            SolidUnion::Remainder rest = all.remainder(f);
            shares_volume = shares_volume || rest.shares_volume;
            exposed = exposed || rest.exposed;
            if (!rest.whole) remainders[f] = std::move(rest.pieces);
        }
        overlap = overlap || (shares_volume && exposed);
    }
    // Solids that only touch, or lie wholly within another, are left to the later stages, which cut less.
    if (!overlap) return;

    std::vector<Facet> kept;
    std::size_t removed = 0;
    for (int f = 0; f < turned.size(); ++f) {
        const Facet& facet = turned.facets[f];
        const auto rest = remainders.find(f);
        if (rest == remainders.end()) {
            kept.push_back(shell.facets[f]);
        } else if (rest->second.empty()) {
            findings.removed.push_back({shell.corners(facet), facet.body, Mark::inner});
            ++removed;
        } else {
            for (const Polygon& piece : rest->second) add_convex_piece(shell, facet, piece, kept);
        }
    }
    findings.repairs[shell.facets.front().body].push_back(
        fmt::format("United solids that overlap: removed {} and trimmed {}.", counted(removed, "panel"),
                    remainders.size() - removed));
    shell.facets = std::move(kept);
}

}  // namespace havelock::mesh
