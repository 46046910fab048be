#pragma once

#include <vector>

#include "havelock/mesh/box_tree.hpp"

namespace havelock::interpolation {

struct Neighbour {
    int index = 0;
    Vec3 offset{};  ///< From the place asked about.
    double distance = 0;
};

/// The points around a place. `radius` varies continuously with the place, so weights that vanish there do too.
struct Neighbourhood {
    std::vector<Neighbour> points{};  ///< The nearest first.
    double radius = 0;

    /// 1 at the place, and falling smoothly to 0 at the radius.
    double weight(const Neighbour& point) const;
};

class NeighbourSearch {
public:
    /// The points must not all be the same.
    explicit NeighbourSearch(std::vector<Vec3> points);

    const std::vector<Vec3>& points() const { return points_; }

    /// The nearest dozen points, and those that are little farther. `place` must be finite.
    Neighbourhood around(const Vec3& place) const;

private:
    std::vector<Neighbour> within(const Vec3& place, double radius) const;

    std::vector<Vec3> points_;
    mesh::BoxTree tree_;
    double size_;
};

}  // namespace havelock::interpolation
