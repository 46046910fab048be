#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/mesh/quads.hpp"
#include "havelock/mesh/repair_stages.hpp"
#include "havelock/mesh/seams.hpp"

namespace havelock::mesh {

namespace {

/// A body's holes are closed only if together they are at most this share of its wetted area.
constexpr double largest_filled_share = 0.01;
constexpr std::size_t most_rim_edges = 100;

using Rim = std::vector<Edge>;

/// Whether a rim borders an opening, and not a seam with another patch or body.
bool borders_opening(const Shell& shell, const Rim& rim, const SeamMatcher& matcher) {
    double length = 0;
    double met = 0;
    bool hole = false;
    for (const Edge& edge : rim) {
        const Seam seam = matcher.match(edge);
        if (seam.other_body) return false;
        const double own = norm(shell.vertices[edge.to] - shell.vertices[edge.from]);
        length += own;
        if (seam.mark == Mark::good) met += own;
        hole = hole || seam.mark == Mark::hole;
    }
    return hole && met < 0.25 * length;
}

/// The facets that close a rim, if they are nearly flat and continue a facet beside them. The open end of a column and
/// the edge of a plate are no missing panels.
std::vector<Facet> plug(const Shell& shell, const Rim& rim) {
    std::vector<int> nodes;
    for (auto edge = rim.rbegin(); edge != rim.rend(); ++edge) nodes.push_back(edge->to);
    if (rim.front().from != rim.back().to) nodes.push_back(rim.front().from);
    Polygon outline;
    for (const int node : nodes) outline.push_back(shell.vertices[node]);
    const Vec3 span = vector_area(outline);
    const auto continued = [&](const Edge& edge) {
        return dot(shell.facets[edge.facet].panel.normal, span) > std::cos(crease_angle) * norm(span);
    };
    const auto beside = std::ranges::find_if(rim, continued);
    if (beside == rim.end()) return {};
    std::vector<Facet> facets;
    double area = 0;
    for (const Face& face : cover_polygon(nodes, shell.vertices, unit(span))) {
        Facet& facet = facets.emplace_back(shell.piece(shell.facets[beside->facet], face));
        facet.mark = Mark::hole;
        const Corners c = shell.corners(facet);
        area += norm(vector_area({c[0], c[1], c[2]})) + norm(vector_area({c[0], c[2], c[3]}));
    }
    return area <= 1.1 * norm(span) ? facets : std::vector<Facet>{};
}

struct Plugs {
    double wetted_area = 0;
    double top = -infinity;
    std::vector<Facet> facets;
    std::size_t holes = 0;
    double area = 0;
};

}  // namespace

std::vector<Rim> rims_of(const Shell& shell, const std::vector<Edge>& open) {
    std::multimap<int, Edge> unused;
    for (const Edge& edge : open) unused.emplace(edge.from, edge);
    std::vector<Rim> rims;
    const auto at_surface = [&](int vertex) { return shell.vertices[vertex].z == 0; };
    const auto follow = [&](int vertex) {
        Rim chain;
        for (auto next = unused.find(vertex); next != unused.end(); next = unused.find(vertex)) {
            chain.push_back(next->second);
            vertex = next->second.to;
            unused.erase(next);
            if (at_surface(vertex) && at_surface(chain.front().from)) return rims.push_back(chain);
            const auto start = std::ranges::find(chain, vertex, &Edge::from);
            if (start != chain.end()) rims.emplace_back(start, chain.end());
            chain.erase(start, chain.end());
        }
    };
    for (const Edge& edge : open) {
        if (at_surface(edge.from)) follow(edge.from);
    }
    for (const Edge& edge : open) follow(edge.from);
    return rims;
}

std::vector<Face> cover_polygon(std::vector<int> n, const std::vector<Vec3>& at, const Vec3& normal) {
    if (n.size() == 4 && reflex_corner({n[0], n[1], n[2], n[3]}, at) < 0) return {{n[0], n[1], n[2], n[3]}};
    const auto left_of = [&](int a, int b, int p) { return dot(cross(unit(at[b] - at[a]), at[p] - at[a]), normal); };
    std::vector<Face> faces;
    while (n.size() >= 3) {
        double shortest = infinity;
        Face ear{};
        for (std::size_t i = 0; i < n.size(); ++i) {
            const int a = n[i];
            const int b = n[(i + 1) % n.size()];
            const int c = n[(i + 2) % n.size()];
            const double diagonal = norm(at[c] - at[a]);
            const double slack = 1e-4 * diagonal;
            const auto inside = [&](int p) {
                return p != a && p != b && p != c &&
                       std::min({left_of(a, b, p), left_of(b, c, p), left_of(c, a, p)}) > -slack;
            };
            if (diagonal >= shortest || left_of(c, a, b) <= slack || std::ranges::any_of(n, inside)) continue;
            shortest = diagonal;
            ear = {a, b, c, c};
        }
        if (std::isinf(shortest)) return {};
        faces.push_back(ear);
        std::erase(n, ear[1]);
    }
    return faces;
}

std::vector<Facet> fill_small_holes(Shell& shell, const std::vector<Edge>& open, Findings& findings) {
    std::vector<Plugs> bodies(findings.names.size());
    for (const Facet& facet : shell.facets) {
        Plugs& body = bodies[facet.body];
        body.wetted_area += facet.panel.area;
        body.top = std::max(body.top, box_of(shell.corners(facet)).high.z);
    }
    const SeamMatcher matcher(shell, open);
    for (const Rim& rim : rims_of(shell, open)) {
        const Facet& first = shell.facets[rim.front().facet];
        Plugs& body = bodies[first.body];
        // A hull that is open at its top was more likely meant to reach the surface.
        const bool at_top = std::ranges::all_of(
            rim, [&](const Edge& edge) { return shell.vertices[edge.to].z > body.top - 1e-3 * first.body_size; });
        if (at_top || rim.size() > most_rim_edges || !borders_opening(shell, rim, matcher)) continue;
        const std::vector<Facet> facets = plug(shell, rim);
        if (!facets.empty()) ++body.holes;
        for (const Facet& facet : facets) body.area += facet.panel.area;
        body.facets.insert(body.facets.end(), facets.begin(), facets.end());
    }
    std::vector<Facet> added;
    for (std::size_t b = 0; b < bodies.size(); ++b) {
        const Plugs& body = bodies[b];
        if (body.holes == 0 || body.area > largest_filled_share * body.wetted_area) continue;
        const Facet largest = std::ranges::max(body.facets, {}, [](const Facet& facet) { return facet.panel.area; });
        findings.repairs[b].push_back(fmt::format("Filled {} of {:.2g} m²{} near {}.", counted(body.holes, "hole"),
                                                  body.area, body.holes > 1 ? " in all, one of them" : "",
                                                  point_text(largest.panel.centroid, largest.body_size)));
        added.insert(added.end(), body.facets.begin(), body.facets.end());
    }
    shell.facets.insert(shell.facets.end(), added.begin(), added.end());
    if (!added.empty()) std::ranges::stable_sort(shell.facets, {}, &Facet::body);
    return added;
}

}  // namespace havelock::mesh
