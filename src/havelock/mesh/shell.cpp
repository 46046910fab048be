#include "havelock/mesh/shell.hpp"

#include <algorithm>
#include <numeric>

namespace havelock::mesh {

void Facet::reverse() {
    const Face n = nodes;
    nodes = corner_count() == 3 ? Face{n[0], n[2], n[1], n[1]} : Face{n[0], n[3], n[2], n[1]};
    panel.corners = turned_over(panel.corners);
    panel.normal = -panel.normal;
    reversed = !reversed;
}

Corners Shell::corners(const Facet& facet) const {
    const Face& n = facet.nodes;
    return {vertices[n[0]], vertices[n[1]], vertices[n[2]], vertices[n[3]]};
}

std::vector<Corners> Shell::all_corners() const {
    std::vector<Corners> result;
    result.reserve(facets.size());
    for (const Facet& facet : facets) result.push_back(corners(facet));
    return result;
}

std::vector<Panel> Shell::panels() const {
    std::vector<Panel> result;
    result.reserve(facets.size());
    for (const Facet& facet : facets) result.push_back(facet.panel);
    return result;
}

Box Shell::bounds() const {
    Box box;
    for (const Facet& facet : facets) box.add(box_of(corners(facet)));
    return box;
}

int Shell::add_vertex(const Vec3& point) {
    vertices.push_back(point);
    return static_cast<int>(vertices.size()) - 1;
}

Facet Shell::piece(const Facet& parent, const Face& nodes) const {
    Facet facet = parent;
    facet.nodes = nodes;
    facet.panel = make_panel(corners(facet));
    return facet;
}

void Shell::append(const Shell& other) {
    const int first = static_cast<int>(vertices.size());
    vertices.insert(vertices.end(), other.vertices.begin(), other.vertices.end());
    for (Facet facet : other.facets) {
        for (int& node : facet.nodes) node += first;
        facets.push_back(facet);
    }
}

std::size_t Shell::remove(Mark mark, Findings& findings) {
    for (const Facet& facet : facets) {
        if (facet.mark == mark) findings.removed.push_back({corners(facet), facet.body, mark});
    }
    return std::erase_if(facets, [mark](const Facet& facet) { return facet.mark == mark; });
}

void for_each_edge(const Shell& shell, const std::function<void(std::span<const Edge>)>& visit) {
    const auto each_side = [&](const auto& use) {
        for (int f = 0; f < shell.size(); ++f) {
            const Face& nodes = shell.facets[f].nodes;
            for (int i = 0; i < 4; ++i) {
                if (nodes[i] != nodes[(i + 1) % 4]) use(Edge{nodes[i], nodes[(i + 1) % 4], f});
            }
        }
    };
    // A counting sort by the lower vertex leaves only a few sides to compare with each other.
    std::vector<int> start(shell.vertices.size() + 1);
    each_side([&](const Edge& edge) { ++start[std::min(edge.from, edge.to) + 1]; });
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<Edge> sides(start.back());
    std::vector<int> next = start;
    each_side([&](const Edge& edge) { sides[next[std::min(edge.from, edge.to)]++] = edge; });

    const auto upper = [](const Edge& edge) { return std::max(edge.from, edge.to); };
    for (std::size_t vertex = 0; vertex < shell.vertices.size(); ++vertex) {
        auto first = sides.begin() + start[vertex];
        const auto end = sides.begin() + start[vertex + 1];
        std::sort(first, end, [&](const Edge& a, const Edge& b) {
            return std::pair(upper(a), a.facet) < std::pair(upper(b), b.facet);
        });
        while (first != end) {
            const auto last = std::find_if(first, end, [&](const Edge& edge) { return upper(edge) != upper(*first); });
            visit({first, last});
            first = last;
        }
    }
}

std::vector<Edge> open_edges(const Shell& shell) {
    std::vector<Edge> open;
    for_each_edge(shell, [&](std::span<const Edge> sides) {
        int balance = 0;
        for (const Edge& side : sides) balance += side.from < side.to ? 1 : -1;
        if (balance == 0) return;
        open.push_back(*std::ranges::find_if(sides, [&](const Edge& e) { return (e.from < e.to) == (balance > 0); }));
    });
    return open;
}

}  // namespace havelock::mesh
