#include <algorithm>
#include <utility>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

void renumber_nodes(Shell& shell, const std::vector<int>& number) {
    for (Facet& facet : shell.facets) {
        for (int& node : facet.nodes) node = number[node];
    }
}

/// Keeps one vertex for each position that a face uses, sorted by position.
void merge_identical(Shell& shell) {
    std::vector<int> number(shell.vertices.size(), -1);
    std::vector<std::pair<Vec3, int>> used;
    for (const Facet& facet : shell.facets) {
        for (const int node : facet.nodes) {
            // Adding zero turns −0 into +0.
            if (std::exchange(number[node], 0) < 0) used.emplace_back(shell.vertices[node] + Vec3{}, node);
        }
    }
    std::sort(used.begin(), used.end(), [](const auto& a, const auto& b) { return point_less(a.first, b.first); });
    shell.vertices.clear();
    for (const auto& [point, node] : used) {
        if (shell.vertices.empty() || shell.vertices.back() != point) shell.vertices.push_back(point);
        number[node] = static_cast<int>(shell.vertices.size()) - 1;
    }
    renumber_nodes(shell, number);
}

/// Whether an edge is the repeated corner of a triangle, which rounding has pulled apart.
bool is_torn_corner(const Shell& shell, const Edge& edge) {
    const Polygon corners = distinct_corners(shell.corners(shell.facets[edge.facet]));
    const double length = norm(shell.vertices[edge.to] - shell.vertices[edge.from]);
    int long_sides = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        if (norm(corners[(i + 1) % corners.size()] - corners[i]) > 100 * length) ++long_sides;
    }
    return long_sides == 3;
}

/// How far each vertex may move: little where faces already meet, and more along open edges, where files that round
/// their numbers leave cracks, but never far enough to collapse a small panel.
std::vector<double> merging_reach(const Shell& shell, double size) {
    std::vector<double> shortest(shell.vertices.size(), infinity);
    std::vector<char> on_open_edge(shell.vertices.size());
    const auto same_face = [&](const Edge& a, const Edge& b) {
        const Face& other = shell.facets[b.facet].nodes;
        return std::ranges::all_of(shell.facets[a.facet].nodes,
                                   [&](int node) { return std::ranges::count(other, node) > 0; });
    };
    for_each_edge(shell, [&](std::span<const Edge> sides) {
        const Edge& edge = sides.front();
        const double length = norm(shell.vertices[edge.to] - shell.vertices[edge.from]);
        const bool open = std::ranges::all_of(sides, [&](const Edge& side) { return same_face(edge, side); });
        const bool counts = length > tolerance::on_plane * size && !(open && is_torn_corner(shell, edge));
        for (const int node : {edge.from, edge.to}) {
            if (counts) shortest[node] = std::min(shortest[node], length);
            if (open) on_open_edge[node] = 1;
        }
    });
    std::vector<double> reach(shell.vertices.size(), tolerance::identical * size);
    for (std::size_t v = 0; v < reach.size(); ++v) {
        if (on_open_edge[v]) reach[v] = std::clamp(0.1 * shortest[v], reach[v], tolerance::seam * size);
    }
    return reach;
}

DisjointSets cluster_vertices(const std::vector<Vec3>& vertices, const std::vector<double>& reach) {
    std::vector<Box> boxes;
    boxes.reserve(vertices.size());
    for (const Vec3& vertex : vertices) boxes.push_back({vertex, vertex});
    const BoxTree tree(boxes);
    DisjointSets clusters(vertices.size());
    for (int v = 0; v < std::ssize(vertices); ++v) {
        tree.near(box_around(vertices[v], reach[v]), [&](int other) {
            if (other > v && norm(vertices[other] - vertices[v]) <= std::min(reach[v], reach[other]))
                clusters.join(v, other);
        });
    }
    return clusters;
}

}  // namespace

void weld(Shell& shell, Findings& findings) {
    const double size = shell.facets.front().body_size;
    merge_identical(shell);
    DisjointSets clusters = cluster_vertices(shell.vertices, merging_reach(shell, size));

    // A cluster goes to its mean, which keeps any symmetry.
    std::vector<int> number(shell.vertices.size());
    std::vector<int> members(shell.vertices.size());
    std::vector<Vec3> shift(shell.vertices.size());
    std::size_t merged = 0;
    double farthest = 0;
    for (int v = 0; v < std::ssize(number); ++v) {
        const int root = number[v] = clusters.find(v);
        const Vec3 offset = shell.vertices[v] - shell.vertices[root];
        shift[root] += offset;
        ++members[root];
        farthest = std::max(farthest, norm(offset));
        if (norm(offset) > 1e-12 * size) ++merged;
    }
    for (std::size_t v = 0; v < number.size(); ++v) {
        if (members[v] > 1) shell.vertices[v] += shift[v] / members[v];
    }
    renumber_nodes(shell, number);
    if (merged > 0) {
        findings.repairs[shell.facets.front().body].push_back(
            fmt::format("Merged {} with a neighbour up to {:.2g} m away.",
                        merged == 1 ? "1 vertex" : fmt::format("{} vertices", merged), farthest));
    }
}

}  // namespace havelock::mesh
