#include <algorithm>
#include <utility>

#include "havelock/meshing/layout.hpp"

namespace havelock::meshing {
namespace {

constexpr int samples_per_cell = 60;  ///< A multiple of the usual numbers of divisions.

/// The places of the nodes of a very fine mesh along a side.
std::vector<double> places_along(const Layout& layout, const Chain& side) {
    std::vector<double> places{0};
    for (const auto& [item, forward] : side) {
        const Layout::Edge& edge = layout.edges[item];
        const double start = places.back();
        const int count = edge.cells * samples_per_cell;
        for (int k = 1; k <= count; ++k) {
            const double share = static_cast<double>(k) / count;
            places.push_back(start + edge.path.length() *
                                         (forward ? edge.spacing.place(share) : 1 - edge.spacing.place(1 - share)));
        }
    }
    for (double& place : places) place /= places.back();
    return places;
}

/// Whether the places crowd towards the edge's ends about as much as its own spacing does.
bool keeps_grading(const std::vector<double>& places, const Layout::Edge& edge) {
    constexpr int probe = samples_per_cell / 4;
    constexpr double leeway = 4;
    const double share = static_cast<double>(probe) / (samples_per_cell * edge.cells);
    return places[probe] < leeway * edge.spacing.place(share) &&
           1 - places.end()[-1 - probe] < leeway * (1 - edge.spacing.place(1 - share));
}

}  // namespace

void line_up_nodes(Layout& layout) {
    std::vector<char> settled(layout.edges.size());
    for (const Layout::Block& block : layout.blocks) {
        for (const Chain& side : block.sides) {
            for (const Directed& use : side) settled[use.item] |= side.size() > 1 || !(block.demands[0] > 0);
        }
    }
    for (bool changed = true; std::exchange(changed, false);) {
        for (const Layout::Block& block : layout.blocks) {
            for (int s = 0; s < 4; ++s) {
                const Chain& model = block.sides[(s + 2) % 4];
                if (block.sides[s].size() != 1 || model.empty() || !settled[model[0].item]) continue;
                const auto [item, forward] = block.sides[s][0];
                if (settled[item]) continue;
                std::vector<double> places = places_along(layout, model);
                if (forward) {
                    std::ranges::reverse(places);
                    for (double& place : places) place = 1 - place;
                }
                Layout::Edge& edge = layout.edges[item];
                if (!keeps_grading(places, edge)) continue;
                edge.spacing = {places, edge.spacing.demand()};
                settled[item] = 1;
                changed = true;
            }
        }
    }
}

}  // namespace havelock::meshing
