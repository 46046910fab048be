#include <algorithm>
#include <cmath>

#include "havelock/mesh/quads.hpp"
#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

/// A quad is split if its corners lie farther from its plane than this fraction of its radius.
constexpr double warp_limit = 0.1;

/// Starts a face at its lowest vertex and runs it towards the lower neighbour.
void standardise(Facet& facet) {
    const auto end = facet.nodes.begin() + facet.corner_count();
    std::rotate(facet.nodes.begin(), std::min_element(facet.nodes.begin(), end), end);
    facet.nodes[3] = *(end - 1);
    if (facet.nodes[1] > facet.nodes[3]) facet.reverse();
}

void sort_facets(Shell& shell) {
    std::vector<std::pair<Face, int>> order;
    order.reserve(shell.facets.size());
    for (int f = 0; f < shell.size(); ++f) order.emplace_back(shell.facets[f].nodes, f);
    std::sort(order.begin(), order.end());
    std::vector<Facet> sorted;
    sorted.reserve(order.size());
    for (const auto& [nodes, f] : order) sorted.push_back(shell.facets[f]);
    shell.facets = std::move(sorted);
}

void make_convex(Shell& shell, std::vector<std::string>& repairs) {
    std::size_t tangled = 0;
    const int count = shell.size();
    for (int f = 0; f < count; ++f) {
        const Face face = without_repeats(shell.facets[f].nodes);
        const Face in_order = shell.facets[f].nodes = untangled(face, shell.vertices);
        if (in_order != face) ++tangled;
        if (const int corner = reflex_corner(in_order, shell.vertices); corner >= 0) {
            const auto halves = split_at(in_order, corner);
            shell.facets[f].nodes = halves[0];
            shell.facets.push_back(shell.piece(shell.facets[f], halves[1]));
        }
    }
    if (tangled > 0)
        repairs.push_back(fmt::format("Put the corners of {} in order.", counted(tangled, "crossed quad")));
    if (shell.size() > count) {
        repairs.push_back(fmt::format("Split {} in two.", counted(shell.size() - count, "concave quad")));
    }
}

}  // namespace

void tidy(Shell& shell, Findings& findings) {
    std::vector<std::string>& repairs = findings.repairs[shell.facets.front().body];
    make_convex(shell, repairs);
    for (Facet& facet : shell.facets) {
        standardise(facet);
        facet.panel = make_panel(shell.corners(facet));
        if (facet.panel.area <= tolerance::identical * facet.body_size * facet.panel.radius) facet.mark = Mark::empty;
    }
    if (const std::size_t count = shell.remove(Mark::empty, findings)) {
        repairs.push_back(fmt::format("Removed {} without area.", counted(count, "panel")));
    }
    sort_facets(shell);
    for (int f = 1; f < shell.size(); ++f) {
        if (shell.facets[f].nodes == shell.facets[f - 1].nodes) shell.facets[f].mark = Mark::duplicate;
    }
    if (const std::size_t count = shell.remove(Mark::duplicate, findings)) {
        repairs.push_back(fmt::format("Removed {}.", counted(count, "duplicate panel")));
    }
}

void split_warped_quads(Shell& shell, Findings& findings) {
    std::vector<Facet> result;
    result.reserve(shell.facets.size());
    std::size_t split = 0;
    std::size_t flattened = 0;
    double farthest = 0;
    for (Facet facet : shell.facets) {
        const Corners c = shell.corners(facet);
        const double warp = norm(c[0] - facet.panel.corners[0]);
        if (warp <= warp_limit * facet.panel.radius) {
            result.push_back(facet);
            if (warp > 0.01 * facet.panel.radius) ++flattened;
            farthest = std::max(farthest, warp);
            continue;
        }
        // Four triangles round the middle favour neither diagonal, and so keep the volume and any symmetry.
        ++split;
        facet.mark = Mark::warped;
        const int middle = shell.add_vertex((c[0] + c[1] + c[2] + c[3]) / 4);
        for (int i = 0; i < 4; ++i) {
            result.push_back(shell.piece(facet, {facet.nodes[i], facet.nodes[(i + 1) % 4], middle, middle}));
        }
    }
    shell.facets = std::move(result);
    std::vector<std::string>& repairs = findings.repairs[shell.facets.front().body];
    if (split > 0) repairs.push_back(fmt::format("Split {} into triangles.", counted(split, "badly warped quad")));
    if (flattened > 0) {
        repairs.push_back(fmt::format("Flattened {}, moving corners by up to {:.2g} m.",
                                      counted(flattened, "warped quad"), farthest));
    }
}

}  // namespace havelock::mesh
