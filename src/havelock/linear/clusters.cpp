#include "havelock/linear/clusters.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/core/numbers.hpp"

namespace havelock::linear {
namespace {

void enclose(Cluster& cluster, std::span<const int> members, std::span<const Site> sites) {
    cluster.low = {infinity, infinity, infinity};
    cluster.high = -cluster.low;
    for (const int i : members)
        for (int axis = 0; axis < 3; ++axis) {
            cluster.low[axis] = std::min(cluster.low[axis], sites[i].center[axis] - sites[i].radius / 2);
            cluster.high[axis] = std::max(cluster.high[axis], sites[i].center[axis] + sites[i].radius / 2);
        }
}

/// Reorders the members into two parts, and returns the size of the first; zero if they should stay together.
int bisect(const Cluster& cluster, std::span<int> members, std::span<const Site> sites, int leaf_size) {
    const auto first_part = [&](const auto& belongs) {
        return static_cast<int>(std::stable_partition(members.begin(), members.end(), belongs) - members.begin());
    };
    if (members.empty()) return 0;
    const int kind = sites[members[0]].kind;
    if (const int count = first_part([&](int i) { return sites[i].kind == kind; }); count < cluster.count) return count;
    if (cluster.count <= leaf_size) return 0;

    const Vec3 extent = cluster.high - cluster.low;
    const int axis = extent.x >= std::max(extent.y, extent.z) ? 0 : extent.y >= extent.z ? 1 : 2;
    const double middle = (cluster.low[axis] + cluster.high[axis]) / 2;
    const int count = first_part([&](int i) { return sites[i].center[axis] < middle; });
    if (std::min(count, cluster.count - count) >= leaf_size / 4) return count;
    std::stable_sort(members.begin(), members.end(),
                     [&](int i, int j) { return sites[i].center[axis] < sites[j].center[axis]; });
    return cluster.count / 2;
}

}  // namespace

double distance(const Cluster& a, const Cluster& b) {
    Vec3 gap;
    for (int axis = 0; axis < 3; ++axis)
        gap[axis] = std::max({0.0, a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]});
    return norm(gap);
}

ClusterTree::ClusterTree(std::span<const Site> sites, int leaf_size) : order(sites.size()) {
    std::iota(order.begin(), order.end(), 0);
    clusters.push_back({.count = static_cast<int>(sites.size())});
    for (std::size_t i = 0; i < clusters.size(); ++i) {
        const std::span<int> own = std::span(order).subspan(clusters[i].first, clusters[i].count);
        enclose(clusters[i], own, sites);
        const Cluster parent = clusters[i];
        const int count = bisect(parent, own, sites, leaf_size);
        if (count == 0) continue;
        clusters[i].child = static_cast<int>(clusters.size());
        clusters.push_back({.first = parent.first, .count = count});
        clusters.push_back({.first = parent.first + count, .count = parent.count - count});
    }
}

std::vector<const Cluster*> ClusterTree::parts(int most) const {
    std::vector<const Cluster*> found;
    for (std::vector<const Cluster*> pending{clusters.data()}; !pending.empty();) {
        const Cluster* cluster = pending.back();
        pending.pop_back();
        if (cluster->is_leaf() || cluster->count <= most)
            found.push_back(cluster);
        else
            pending.insert(pending.end(), {&clusters[cluster->child + 1], &clusters[cluster->child]});
    }
    return found;
}

}  // namespace havelock::linear
