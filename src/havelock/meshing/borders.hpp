#pragma once

#include <vector>

#include "havelock/meshing/path.hpp"
#include "havelock/meshing/portion.hpp"

namespace havelock::meshing {

/// A curve or an edge, run through in one of its two directions.
struct Directed {
    int item = 0;
    bool forward = true;
};
using Chain = std::vector<Directed>;

/// A stretch of border without a corner. It has the same two regions beside it all along.
struct Curve {
    std::vector<int> vertices{};  ///< Of the portion. A closed curve ends with its first.
    std::vector<int> sides{};     ///< Of the triangles on its left, between those vertices.
    int left = 0;
    int right = -1;     ///< Negative where the portion ends.
    bool free = false;  ///< Closed and without a corner, so that it could start anywhere.
};

/// Triangles that hang together without crossing a border.
struct Region {
    std::vector<int> triangles{};
    std::vector<Chain> loops{};  ///< Of curves, with the region on their left.
};

/// A portion as smooth regions and the curves between them.
struct Borders {
    std::vector<int> opposite{};  ///< See `opposite_sides`.
    std::vector<Curve> curves{};
    std::vector<Region> regions{};
};

Borders find_borders(const Skin& skin, const Portion& portion);

Path path_of(const Portion& portion, const Curve& curve);

}  // namespace havelock::meshing
