#pragma once

#include <vector>

#include "havelock/mesh/shell.hpp"

namespace havelock::mesh {

/// Side 2p is the front of patch p, and 2p + 1 its back. Rays may also end in one of these:
inline constexpr int open_sea = -1;
inline constexpr int nowhere = -2;

/// Finds which sides of patches bound the same space, by sending rays between them.
class SideTracer {
public:
    SideTracer(const Shell& shell, double depth)
        : shell_(shell), caster_(shell.all_corners()), bounds_(shell.bounds()), depth_(depth) {}

    /// Where rays end that start evenly over one side of a patch.
    std::vector<int> view(const std::vector<int>& patch, bool back) const;

    /// Where ray number `ray` from one side of a facet ends.
    int look(int facet, bool back, int ray) const;

private:
    int trace(int from, const Vec3& origin, const Vec3& direction) const;

    const Shell& shell_;
    RayCaster caster_;
    Box bounds_;
    double depth_;
};

}  // namespace havelock::mesh
