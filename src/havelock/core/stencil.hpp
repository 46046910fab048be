#pragma once

#include <span>
#include <vector>

namespace havelock {

/// One term of an interpolation: the value at a node, times a weight.
struct NodeWeight {
    int node = 0;
    double weight = 0;
};

// The nodes ascend. Outside them, the value at the nearer end is held.
std::vector<NodeWeight> linear_stencil(std::span<const double> nodes, double at);
/// Hermite's cubic with central differences as slopes, which overshoots little however uneven the steps are.
std::vector<NodeWeight> cubic_stencil(std::span<const double> nodes, double at);

}  // namespace havelock
