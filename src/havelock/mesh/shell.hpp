#pragma once

#include <functional>
#include <span>
#include <vector>

#include "havelock/mesh/findings.hpp"
#include "havelock/mesh/geometry.hpp"
#include "havelock/mesh/mesh.hpp"

namespace havelock::mesh {

/// Lengths below which geometry counts as noise, as fractions of a body's size.
namespace tolerance {
inline constexpr double identical = 1e-6;  ///< Two vertices are one.
inline constexpr double on_plane = 2e-5;   ///< A vertex lies in the free surface, or a face on another of its body.
inline constexpr double touching = 1e-4;   ///< A body touches another, or the seabed.
inline constexpr double seam = 2e-4;       ///< Two vertices on open edges are one.
}  // namespace tolerance

/// A face under repair.
struct Facet {
    Face nodes{};  ///< A triangle repeats its last.
    Panel panel{};
    int body = 0;
    double body_size = 0;   ///< The diagonal of the box round its body.
    int patch = 0;          ///< Facets that hang together edge to edge share this number, within a body.
    double sagitta = 0;     ///< How far the curved surface that it stands for may lie from it.
    bool reversed = false;  ///< It faces the other way than in the file.
    Mark mark = Mark::good;

    int corner_count() const { return nodes[2] == nodes[3] ? 3 : 4; }
    void reverse();
};

/// Faces under repair, of one body or of several, in global coordinates.
struct Shell {
    std::vector<Vec3> vertices{};
    std::vector<Facet> facets{};

    int size() const { return static_cast<int>(facets.size()); }
    Corners corners(const Facet& facet) const;
    std::vector<Corners> all_corners() const;
    std::vector<Panel> panels() const;
    Box bounds() const;
    int add_vertex(const Vec3& point);

    /// A facet like `parent`, on other nodes.
    Facet piece(const Facet& parent, const Face& nodes) const;

    /// Adds the facets of `other`, which then share no vertex with these.
    void append(const Shell& other);

    /// Moves the facets with this mark to `findings.removed`, and counts them.
    std::size_t remove(Mark mark, Findings& findings);
};

/// One side of a facet, in the facet's direction.
struct Edge {
    int from = 0;
    int to = 0;
    int facet = 0;
};

/// Calls `visit` once for each pair of joined vertices, with all the sides that join them.
void for_each_edge(const Shell& shell, const std::function<void(std::span<const Edge>)>& visit);

/// The sides that no other facet continues. The shell must be oriented.
std::vector<Edge> open_edges(const Shell& shell);

/// Whether an edge lies in the horizontal plane at height z exactly.
inline bool lies_at(const Shell& shell, const Edge& edge, double z) {
    return shell.vertices[edge.from].z == z && shell.vertices[edge.to].z == z;
}

}  // namespace havelock::mesh
