#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

/// Patches that cross in this share of the area only meet badly. Any part that one buries in the other is found by
/// rays.
constexpr double harmless_clash_share = 1e-4;

/// The segment in which a panel passes through another's plane, if it reaches farther than `margin` on both sides.
std::optional<std::array<Vec3, 2>> passage(const Panel& panel, const Panel& plane, double margin) {
    std::array<double, 4> height{};
    for (int i = 0; i < 4; ++i) height[i] = dot(panel.corners[i] - plane.centroid, plane.normal);
    const auto [lowest, highest] = std::ranges::minmax(height);
    if (lowest > -margin || highest < margin) return std::nullopt;
    std::array<Vec3, 2> ends;
    for (int i = 0; i < 4; ++i) {
        const int j = (i + 1) % 4;
        if ((height[i] < 0) == (height[j] < 0)) continue;
        ends[height[i] < 0 ? 0 : 1] = lerp(panel.corners[i], panel.corners[j], height[i] / (height[i] - height[j]));
    }
    return ends;
}

/// A point where two facets cut through each other by more than their faceting explains.
std::optional<Vec3> crossing_point(const Facet& a, const Facet& b) {
    const double margin =
        tolerance::touching * std::min(a.body_size, b.body_size) + 0.02 * std::min(a.panel.radius, b.panel.radius) +
        std::min(1.2 * std::max(a.sagitta, b.sagitta), 0.2 * std::min(a.panel.radius, b.panel.radius));
    const auto first = passage(a.panel, b.panel, margin);
    const auto second = first ? passage(b.panel, a.panel, margin) : std::nullopt;
    if (!first || !second) return std::nullopt;
    const auto& [start, end] = *first;
    const Vec3 along = unit(end - start);
    const double s = dot((*second)[0] - start, along);
    const double t = dot((*second)[1] - start, along);
    const double from = std::max(0.0, std::min(s, t));
    const double to = std::min(norm(end - start), std::max(s, t));
    if (!(to - from > margin)) return std::nullopt;
    return start + (from + to) / 2 * along;
}

/// A point where two wet facets lie on top of each other, facing the same way.
std::optional<Vec3> doubling_point(const Facet& a, const Facet& b) {
    if (a.mark == Mark::inner || b.mark == Mark::inner || dot(a.panel.normal, b.panel.normal) < 0) return std::nullopt;
    const Polygon part = covered_part(a, b, contact_gap(a, b));
    if (norm(vector_area(part)) < 0.3 * std::min(a.panel.area, b.panel.area)) return std::nullopt;
    return part.front();
}

bool share_vertex(const Facet& a, const Facet& b) {
    return std::ranges::find_first_of(a.nodes, b.nodes) != a.nodes.end();
}

struct Clash {
    Vec3 place;
    double scale = 0;
    std::size_t pairs = 0;
    double area = 0;   ///< Of the smaller panel of each pair.
    bool fold = true;  ///< All within one patch: a local fault of the mesher, not two solids.
};

Fault describe_clash(int body, int other, const Clash& clash, const Shell& shell, const Findings& findings) {
    const std::string place = point_text(clash.place, clash.scale);
    if (body != other) {
        return {
            "mesh_crossing",
            fmt::format("bodies '{}' and '{}' cross or overlap near {}; move them apart with position, or unite them "
                        "into one body",
                        findings.names[body], findings.names[other], place),
            other, true};
    }
    double area = 0;
    for (const Facet& facet : shell.facets) area += facet.panel.area;
    const bool slight =
        100 * clash.pairs < shell.facets.size() && (clash.fold || clash.area < harmless_clash_share * area);
    return {
        "mesh_crossing",
        fmt::format("body '{}' crosses or overlaps itself near {} ({} of panels); unite its parts into one solid (a "
                    "boolean union) and mesh it again",
                    findings.names[body], place, counted(clash.pairs, "pair")),
        body, !slight};
}

}  // namespace

void find_crossings(Shell& shell, Pairs pairs, Findings& findings) {
    const BoxTree tree = contact_tree(shell);
    std::map<std::pair<int, int>, Clash> clashes;
    std::vector<int> marked;
    for (int f = 0; f < shell.size(); ++f) {
        const Facet& a = shell.facets[f];
        tree.near(box_of(a.panel.corners), [&](int o) {
            const Facet& b = shell.facets[o];
            if (o <= f || (a.body == b.body) != (pairs == Pairs::within_body)) return;
            if (a.mark == Mark::inner && b.mark == Mark::inner) return;
            const bool one_patch = a.body == b.body && a.patch == b.patch;
            std::optional<Vec3> place = share_vertex(a, b) ? std::nullopt : crossing_point(a, b);
            if (!place && !one_patch) place = doubling_point(a, b);
            if (!place) return;
            Clash& clash = clashes.try_emplace({a.body, b.body}, Clash{*place, a.body_size}).first->second;
            ++clash.pairs;
            clash.area += std::min(a.panel.area, b.panel.area);
            clash.fold = clash.fold && one_patch;
            marked.insert(marked.end(), {f, o});
        });
    }
    for (const int f : marked) {
        if (shell.facets[f].mark != Mark::inner) shell.facets[f].mark = Mark::crossing;
    }
    for (const auto& [bodies, clash] : clashes) {
        findings.faults.push_back(describe_clash(bodies.first, bodies.second, clash, shell, findings));
    }
}

void find_buried(Shell& shell, Findings& findings) {
    std::vector<Box> bounds(findings.names.size());
    for (const Facet& facet : shell.facets) bounds[facet.body].add(box_of(facet.panel.corners));
    const BoxTree bodies(bounds);
    std::optional<RayCaster> caster;

    // From inside a body, rays in any direction meet the back of its hull first.
    const auto lies_inside = [&](const Facet& facet, int body) {
        if (!caster) caster.emplace(shell.all_corners());
        for (int i = 0; i < 8; ++i) {
            const Vec3 direction = rotate_about_z({1, 0, 0}, 0.3 + 3 * i * pi / 4);
            const Hit hit =
                caster->cast({facet.panel.centroid, direction}, [&](int f) { return shell.facets[f].body == body; });
            if (hit.face < 0) return false;
            const Facet& met = shell.facets[hit.face];
            if (hit.distance * dot(met.panel.normal, direction) <= contact_gap(facet, met)) return false;
        }
        return true;
    };
    std::map<std::pair<int, int>, Vec3> buried;
    for (Facet& facet : shell.facets) {
        bodies.near(box_around(facet.panel.centroid, 0), [&](int body) {
            if (body == facet.body || !lies_inside(facet, body)) return;
            buried.try_emplace({facet.body, body}, facet.panel.centroid);
            facet.mark = Mark::crossing;
        });
    }
    for (const auto& [pair, place] : buried) {
        const auto [inner, outer] = pair;
        findings.faults.push_back(
            {"mesh_crossing",
             fmt::format(
                 "bodies '{0}' and '{1}' overlap: '{0}' lies inside '{1}' at {2}; move them apart with position, "
                 "or unite them into one body",
                 findings.names[inner], findings.names[outer], point_text(place, norm(bounds[inner].extent()))),
             inner, true});
    }
}

}  // namespace havelock::mesh
