#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/repair_stages.hpp"
#include "havelock/mesh/seams.hpp"

namespace havelock::mesh {

namespace {

/// Holes that add up to less than this share of a body's wetted area change its results by about as little.
constexpr double harmless_share = 1e-3;

/// Narrow gaps are common in meshes that do not conform, and are solved with a warning up to this share.
constexpr double largest_gap_share = 0.02;

struct Hole {
    Polygon rim;  ///< Both ends of each edge.
    Vec3 center;
    double area = 0;
};

/// Groups the edges that hang together, largest hole first.
std::vector<Hole> group_holes(const Shell& shell, const std::vector<Edge>& edges) {
    DisjointSets sets(shell.vertices.size());
    for (const Edge& edge : edges) sets.join(edge.from, edge.to);
    std::map<int, Hole> by_root;
    for (const Edge& edge : edges) {
        Polygon& rim = by_root[sets.find(edge.from)].rim;
        rim.insert(rim.end(), {shell.vertices[edge.from], shell.vertices[edge.to]});
    }
    std::vector<Hole> holes;
    for (auto& [root, hole] : by_root) {
        for (const Vec3& p : hole.rim) hole.center += p / static_cast<double>(hole.rim.size());
        for (std::size_t i = 0; i < hole.rim.size(); i += 2) {
            hole.area += norm(cross(hole.rim[i] - hole.center, hole.rim[i + 1] - hole.center)) / 2;
        }
        // A straight rim spans no area, but the opening beside it does.
        hole.area = std::max(hole.area, 0.05 * square(norm(box_of(hole.rim).extent())));
        holes.push_back(std::move(hole));
    }
    std::ranges::stable_sort(holes, std::greater{}, &Hole::area);
    return holes;
}

/// The value of `mirror` that would close much of a rim: the body's own planes in which the rim and the mesh end.
std::string closing_mirrors(const Hole& hole, const Placement& body, double size) {
    const double margin = 2e-3 * size;
    const auto local = [&](const Vec3& p) { return rotate_about_z(p - body.position, -body.yaw); };
    Box bounds;
    for (const Face& face : body.mesh->faces) {
        for (const int node : face) bounds.add(body.mesh->vertices[node]);
    }
    std::string planes;
    for (int axis = 0; axis < 2; ++axis) {
        if (std::min(-bounds.low[axis], bounds.high[axis]) > margin || bounds.extent()[axis] < margin) continue;
        double length = 0;
        double in_plane = 0;
        for (std::size_t i = 0; i < hole.rim.size(); i += 2) {
            const Vec3 from = local(hole.rim[i]);
            const Vec3 to = local(hole.rim[i + 1]);
            length += norm(to - from);
            if (std::max(std::abs(from[axis]), std::abs(to[axis])) < margin) in_plane += norm(to - from);
        }
        if (in_plane > 0.1 * length) planes += fmt::format("{}\"{}\"", planes.empty() ? "" : ", ", "xy"[axis]);
    }
    return planes;
}

/// The likeliest remedy, judged by where the rim lies on the body.
std::string hole_remedy(const Hole& hole, const Box& body, const Placement& placement) {
    const double size = norm(body.extent());
    const Box rim = box_of(hole.rim);
    const auto spans = [&](int axis) { return rim.extent()[axis] > 0.5 * body.extent()[axis]; };
    const auto lies_in = [&](int axis, double level) {
        return std::max(std::abs(rim.low[axis] - level), std::abs(rim.high[axis] - level)) < 1e-3 * size;
    };
    if (lies_in(2, body.high.z)) {
        return fmt::format(
            "the hull is open at its top, z = {} m, so raise it to the waterline with position, or close it",
            coordinate_text(body.high.z, size));
    }
    if (lies_in(2, body.low.z) && spans(0) && spans(1)) {
        return fmt::format("the hull is open at its base, so close it, or set depth = {} if it stands on the seabed",
                           coordinate_text(-body.low.z, size));
    }
    if (const std::string planes = closing_mirrors(hole, placement, size); !planes.empty()) {
        return fmt::format(
            "if the file holds one side of a symmetric hull, give the body mirror = [{}] or set the file's symmetry "
            "flag; otherwise close it",
            planes);
    }
    for (int axis = 0; axis < 2; ++axis) {
        const bool at_end = lies_in(axis, body.low[axis]) != lies_in(axis, body.high[axis]);  // at both, it is a plate
        if (at_end && spans(1 - axis) && spans(2)) {
            return fmt::format(
                "the hull is open in the plane {0} = {1} m, so close it; if it is half a hull, draw it with that plane "
                "at {0} = 0 and give the body mirror = [\"{0}\"]",
                axis == 0 ? 'x' : 'y', coordinate_text(rim.low[axis], size));
        }
    }
    return "close it, join parts along their edges, and give any plate a thickness";
}

/// The openings in one body, and what they are measured against.
struct Openings {
    Box bounds;
    double wetted_area = 0;
    std::vector<Edge> hole_edges;
    double gap_area = 0;
    double widest_gap = 0;
    Vec3 widest_place;
};

Fault describe_holes(const Shell& shell, int body, const Openings& openings, const Placement& placement) {
    const Box& bounds = openings.bounds;
    const std::vector<Hole> holes = group_holes(shell, openings.hole_edges);
    double area = 0;
    for (const Hole& hole : holes) area += hole.area;
    const Hole& largest = holes.front();
    return {"mesh_hole",
            fmt::format("body '{}' has {} under water, {}round {}, with {} and an area of about {:.2g} m²; {}",
                        placement.name, holes.size() == 1 ? "a hole" : counted(holes.size(), "hole"),
                        holes.size() == 1 ? "" : "the largest ", point_text(largest.center, norm(bounds.extent())),
                        counted(largest.rim.size() / 2, "open edge"), largest.area,
                        hole_remedy(largest, bounds, placement)),
            body, area > harmless_share * openings.wetted_area};
}

void report_gaps(int body, const Openings& openings, Findings& findings) {
    const double share = openings.gap_area / openings.wetted_area;
    const std::string gaps = fmt::format(
        "narrow gaps between panels, {:.2g} % of the wetted area and up to {:.2g} m wide near {}", 100 * share,
        openings.widest_gap, point_text(openings.widest_place, norm(openings.bounds.extent())));
    if (share <= harmless_share) return findings.repairs[body].push_back(fmt::format("Left open some {}.", gaps));
    findings.faults.push_back({"mesh_gap",
                               fmt::format("body '{}' has {} (limit {:g} %); close these holes so that the panels meet",
                                           findings.names[body], gaps, 100 * harmless_share),
                               body, share > largest_gap_share});
}

}  // namespace

std::vector<Edge> find_holes(Shell& shell, const std::vector<Edge>& open, std::span<const Placement> bodies,
                             Findings& findings) {
    std::vector<Openings> openings(findings.names.size());
    for (const Facet& facet : shell.facets) {
        openings[facet.body].bounds.add(box_of(facet.panel.corners));
        openings[facet.body].wetted_area += facet.panel.area;
    }
    const SeamMatcher matcher(shell, open);
    std::vector<Edge> shared;
    for (const Edge& edge : open) {
        const Seam seam = matcher.match(edge);
        Facet& facet = shell.facets[edge.facet];
        Openings& found = openings[facet.body];
        facet.mark = std::max(facet.mark, seam.mark);
        if (seam.other_body) shared.push_back(edge);
        if (seam.mark == Mark::hole) found.hole_edges.push_back(edge);
        if (seam.mark != Mark::gap) continue;
        const Vec3& from = shell.vertices[edge.from];
        const Vec3& to = shell.vertices[edge.to];
        found.gap_area += seam.gap * norm(to - from) / 2;  // each gap has two sides
        if (seam.gap > found.widest_gap) found.widest_place = (from + to) / 2;
        found.widest_gap = std::max(found.widest_gap, seam.gap);
    }
    for (int body = 0; body < std::ssize(openings); ++body) {
        if (!openings[body].hole_edges.empty()) {
            findings.faults.push_back(describe_holes(shell, body, openings[body], bodies[body]));
        }
        if (openings[body].gap_area > 0) report_gaps(body, openings[body], findings);
    }
    return shared;
}

}  // namespace havelock::mesh
