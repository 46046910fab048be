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

    int end() const { return first + count; }
    bool is_leaf() const { return child == 0; }
    double diameter() const { return norm(high - low); }
    /// In z = 0.
    Cluster mirror_image() const { return {first, count, {low.x, low.y, -high.z}, {high.x, high.y, -low.z}, child}; }
};

double distance(const Cluster& a, const Cluster& b);

/// Sites split by kind, and then in halves across their longest extent.
struct ClusterTree {
    ClusterTree(std::span<const Site> sites, int leaf_size);

    std::span<const int> members(const Cluster& cluster) const {
        return std::span(order).subspan(cluster.first, cluster.count);
    }

    /// The largest clusters of at most `most` sites, or else leaves, in order. Together they hold each site once.
    std::vector<const Cluster*> parts(int most) const;

    std::vector<int> order;
    std::vector<Cluster> clusters;  ///< The root comes first.
};

}  // namespace havelock::linear
