#pragma once

#include <array>
#include <optional>
#include <vector>

#include "havelock/meshing/sector.hpp"
#include "havelock/meshing/sizing.hpp"

namespace havelock::meshing {

/// A sector in four-sided blocks that meet edge to edge. Every mesh of a family divides the same cells.
struct Layout {
    struct Node {
        Vec3 point{};  ///< On the triangles, and so not quite on the true surface.
        Seat seat{};
    };
    struct Edge {
        int from = 0;
        int to = 0;
        Path path;
        Seat seat{};
        Spacing spacing{};
        int cells = 1;
    };
    struct Block {
        int region = 0;
        std::array<Chain, 4> sides{};  ///< Of edges, anticlockwise. An empty side is a point; the first is not empty.
        bool ring = false;             ///< The second and fourth sides are one seam.
        std::array<double, 2> demands{};  ///< Cells along the first side and the second, whatever their edges want.
    };

    int cells_on(const Chain& side) const;
    int cells() const;

    std::vector<Node> nodes{};
    std::vector<Edge> edges{};
    std::vector<Block> blocks{};
};

/// Gives each edge its cells, as many on one side of a block as on the other. Returns the region of a block where that
/// cannot be done.
std::optional<int> count_cells(Layout& layout);

/// Spaces each edge that is a whole side as the side of several edges that faces it, and so on through the blocks.
/// Else the lines between them would slant, and twist the panels of a curved face.
void line_up_nodes(Layout& layout);

/// The region whose block has been forced to far more cells than it wants, by a short edge or a neighbour.
std::optional<int> most_wasteful(const Layout& layout);

/// One block for each region that is like one, and a paving for the others. Throws `Error` if that fails. A layout
/// of over `most_cells` is returned unchecked, and serves only to be counted.
Layout lay_out(const Sector& sector, const Sizing& sizing, double most_cells);

}  // namespace havelock::meshing
