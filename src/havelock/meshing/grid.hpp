#pragma once

#include <array>
#include <vector>

#include "havelock/meshing/sector.hpp"

namespace havelock::meshing {

/// The vertices of a four-sided block, by their numbers in a list of points.
class Grid {
public:
    /// The sides run anticlockwise, from the one with j = 0. Opposite ones are equally long, unless one is a single
    /// point. If the block is a `ring`, the second and fourth are the same seam. The inner points are added to
    /// `points`.
    Grid(std::array<std::vector<int>, 4> sides, bool ring, const Sector& sector, int region, std::vector<Vec3>& points);

    int columns() const { return columns_; }
    int rows() const { return rows_; }
    int operator()(int i, int j) const { return vertices_[j * (columns_ + 1) + i]; }

    using Sides = std::array<std::vector<Vec3>, 4>;
    /// Picks from values at all points.
    Sides on_sides(const std::vector<Vec3>& values) const;
    /// The value at an inner vertex, by Coons's interpolation.
    Vec3 blend(int i, int j, const Sides& sides) const;

private:
    int& at(int i, int j) { return vertices_[j * (columns_ + 1) + i]; }

    int columns_ = 0;
    int rows_ = 0;
    bool ring_ = false;
    std::vector<int> vertices_;
    std::array<std::vector<double>, 4> places_;  ///< Along each side, rising with i or j.
};

}  // namespace havelock::meshing
