#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/core/vec3.hpp"

namespace havelock::mesh {

/// A box along the axes; empty when new.
struct Box {
    Vec3 low{infinity, infinity, infinity};
    Vec3 high{-infinity, -infinity, -infinity};

    void add(const Box& other) {
        low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y), std::min(low.z, other.low.z)};
        high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y), std::max(high.z, other.high.z)};
    }
    void add(const Vec3& point) { add(Box{point, point}); }
    Vec3 extent() const { return high - low; }
    Box grown(double margin) const { return {low - Vec3{margin, margin, margin}, high + Vec3{margin, margin, margin}}; }
    bool meets(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y &&
               low.z <= other.high.z && other.low.z <= high.z;
    }
};

template <class Points>
Box box_of(const Points& points) {
    Box box;
    for (const Vec3& point : points) box.add(point);
    return box;
}

inline Box box_around(const Vec3& point, double margin) { return Box{point, point}.grown(margin); }

/// Finds the items near a place in logarithmic time. Items are numbered as their boxes were given.
class BoxTree {
public:
    explicit BoxTree(const std::vector<Box>& boxes);

    /// Calls `visit(item)` for each item whose box is `wanted`. A box that holds a wanted box must be wanted too.
    template <class Wanted, class Visit>
    void search(const Wanted& wanted, const Visit& visit) const {
        for (std::size_t i = 0; i < nodes_.size();) {
            const Node& node = nodes_[i];
            if (!wanted(node.box)) {
                i = node.after;
                continue;
            }
            if (node.item >= 0) visit(node.item);
            ++i;
        }
    }

    template <class Visit>
    void near(const Box& box, const Visit& visit) const {
        search([&](const Box& other) { return box.meets(other); }, visit);
    }

private:
    /// Nodes are stored depth first, so skipping a branch is one jump.
    struct Node {
        Box box;
        int item = -1;
        int after = 0;
    };
    struct Entry {
        Vec3 center;
        int item = 0;
    };

    void build(const std::vector<Box>& boxes, Entry* first, Entry* last);

    std::vector<Node> nodes_;
};

}  // namespace havelock::mesh
