#pragma once

#include <span>
#include <vector>

#include "havelock/linear/solver.hpp"

namespace havelock::linear {

/// Sites that lie together: numbers `first` to `first + count` in the order of their tree.
struct Cluster {
    int first = 0;
    int count = 0;
    Vec3 low{};  ///< The corners of a box round them.
    Vec3 high{};
    int child = 0;  ///< The first of two neighbours in the tree's list; zero for a leaf.

    bool is_leaf() const { return child == 0; }
    double diameter() const { return norm(high - low); }
};

double distance(const Cluster& a, const Cluster& b);

/// Sites split by kind, and then in halves across their longest extent.
struct ClusterTree {
    ClusterTree(std::span<const Site> sites, int leaf_size);

    std::span<const int> members(const Cluster& cluster) const {
        return std::span(order).subspan(cluster.first, cluster.count);
    }

    std::vector<int> order;
    std::vector<Cluster> clusters;  ///< The root comes first.
};

}  // namespace havelock::linear
