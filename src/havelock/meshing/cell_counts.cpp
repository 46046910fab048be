#include <algorithm>
#include <numeric>
#include <utility>

#include "havelock/mesh/disjoint_sets.hpp"
#include "havelock/meshing/layout.hpp"

namespace havelock::meshing {
namespace {

/// Single edges that face each other across a block have one count. Longer sides are raised until their sums agree.
class CellCounter {
public:
    explicit CellCounter(const Layout& layout)
        : layout_(layout), classes_(layout.edges.size()), cells_(layout.edges.size()) {
        for (const Layout::Block& block : layout.blocks) {
            for (int s = 0; s < 2; ++s) {
                if (block.sides[s].size() == 1 && block.sides[s + 2].size() == 1)
                    classes_.join(block.sides[s][0].item, block.sides[s + 2][0].item);
            }
        }
        // A class may wander through a paving, where one needy edge should not refine all that it passes.
        std::vector<std::vector<double>> demands(layout.edges.size());
        for (int e = 0; e < std::ssize(layout.edges); ++e)
            demands[classes_.find(e)].push_back(layout.edges[e].spacing.demand());
        for (std::size_t c = 0; c < demands.size(); ++c) {
            if (demands[c].empty()) continue;
            const double mean =
                std::reduce(demands[c].begin(), demands[c].end()) / static_cast<double>(demands[c].size());
            cells_[c] = whole_cells(std::max(mean, 0.6 * std::ranges::max(demands[c])));
        }
    }

    int& cells(int edge) { return cells_[classes_.find(edge)]; }

    /// Returns whether anything was raised.
    bool balance(const Layout::Block& block, int direction) {
        const Chain& one = block.sides[direction];
        const Chain& other = block.sides[direction + 2];
        const int least = whole_cells(block.demands[direction]);
        bool raised = false;
        for (int step = 0; step < 2'000; ++step, raised = true) {
            const int most = std::max({sum(one), sum(other), least});
            const bool first = !one.empty() && sum(one) < most;
            if (!first && (other.empty() || sum(other) == most)) break;
            ++cells(neediest(first ? one : other, first ? other : one));
        }
        return raised;
    }

private:
    int sum(const Chain& side) {
        int total = 0;
        for (const Directed& use : side) total += cells(use.item);
        return total;
    }

    int neediest(const Chain& side, const Chain& opposite) {
        return std::ranges::max(
                   side, {},
                   [&](const Directed& use) {
                       const auto same = [&](const Directed& other) {
                           return classes_.find(other.item) == classes_.find(use.item);
                       };
                       const bool helps = std::ranges::count_if(side, same) > std::ranges::count_if(opposite, same);
                       return (helps ? 1 : 1e-6) * layout_.edges[use.item].spacing.demand() / cells(use.item);
                   })
            .item;
    }

    const Layout& layout_;
    mesh::DisjointSets classes_;
    std::vector<int> cells_;
};

}  // namespace

int Layout::cells_on(const Chain& side) const {
    int total = 0;
    for (const Directed& use : side) total += edges[use.item].cells;
    return total;
}

int Layout::cells() const {
    double total = 0;
    for (const Block& block : blocks)
        total += static_cast<double>(cells_on(block.sides[0])) *
                 std::max(cells_on(block.sides[1]), cells_on(block.sides[3]));
    return static_cast<int>(std::min(total, 1e9));
}

std::optional<int> most_wasteful(const Layout& layout) {
    std::optional<int> region;
    double worst = 1;
    for (const Layout::Block& block : layout.blocks) {
        if (!(block.demands[0] > 0)) continue;
        const double cells = static_cast<double>(layout.cells_on(block.sides[0])) * layout.cells_on(block.sides[1]);
        const double waste = cells / (4.0 * whole_cells(block.demands[0]) * whole_cells(block.demands[1]) + 40);
        if (waste <= worst) continue;
        worst = waste;
        region = block.region;
    }
    return region;
}

std::optional<int> count_cells(Layout& layout) {
    CellCounter counter(layout);
    constexpr int most_sweeps = 12;
    constexpr int most_cells_on_an_edge = 1'500;
    std::vector<int> raises(layout.blocks.size());
    for (bool raised = true; std::exchange(raised, false);) {
        for (std::size_t b = 0; b < layout.blocks.size(); ++b) {
            const Layout::Block& block = layout.blocks[b];
            const bool along = counter.balance(block, 0);
            if (!counter.balance(block, 1) && !along) continue;
            raised = true;
            if (++raises[b] == most_sweeps || counter.cells(block.sides[0][0].item) > most_cells_on_an_edge)
                return block.region;
        }
    }
    for (int e = 0; e < std::ssize(layout.edges); ++e) layout.edges[e].cells = counter.cells(e);
    return std::nullopt;
}

}  // namespace havelock::meshing
