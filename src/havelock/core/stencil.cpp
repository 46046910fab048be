#include "havelock/core/stencil.hpp"

#include <algorithm>

#include "havelock/core/numbers.hpp"

namespace havelock {

std::vector<NodeWeight> linear_stencil(std::span<const double> nodes, double at) {
    if (at <= nodes.front()) return {{0, 1}};
    if (at >= nodes.back()) return {{static_cast<int>(nodes.size()) - 1, 1}};
    const int n = static_cast<int>(std::ranges::upper_bound(nodes, at) - nodes.begin()) - 1;
    const double t = (at - nodes[n]) / (nodes[n + 1] - nodes[n]);
    return {{n, 1 - t}, {n + 1, t}};
}

std::vector<NodeWeight> cubic_stencil(std::span<const double> nodes, double at) {
    std::vector<NodeWeight> ends = linear_stencil(nodes, at);
    if (ends.size() == 1) return ends;
    const int n = ends[0].node;
    const int before = std::max(n - 1, 0);
    const int after = std::min(n + 2, static_cast<int>(nodes.size()) - 1);
    const double t = ends[1].weight;
    const double step = nodes[n + 1] - nodes[n];
    const double rise = t * t * (3 - 2 * t);
    const double left = t * square(1 - t) * step / (nodes[n + 1] - nodes[before]);
    const double right = t * t * (t - 1) * step / (nodes[after] - nodes[n]);
    return {{before, -left}, {n, 1 - rise - right}, {n + 1, rise + left}, {after, right}};
}

}  // namespace havelock
