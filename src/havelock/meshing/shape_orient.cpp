// The part of a shape that is in the water is oriented as any mesh is. The rest follows it from edge to edge.

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "havelock/mesh/repair_stages.hpp"
#include "havelock/meshing/shape_shell.hpp"

namespace havelock::meshing {
namespace {

/// What lies between the free surface and the seabed, moved so that the free surface is z = 0.
struct ImmersedPart {
    mesh::Shell shell{};
    std::vector<int> triangles{};  ///< The one that each facet was cut from.
};

ImmersedPart immersed_part(const Shape& shape, double waterline, double depth) {
    const double size = norm(bounds_of(shape).extent());
    ImmersedPart part{{shape.vertices}};
    mesh::Shell& shell = part.shell;
    for (Vec3& vertex : shell.vertices) {
        vertex.z -= waterline;
        if (std::abs(vertex.z) < mesh::tolerance::identical * size) vertex.z = 0;
        if (vertex.z < mesh::tolerance::identical * size - depth) vertex.z = -depth;
    }
    const auto height = [&](int vertex) { return shell.vertices[vertex].z; };
    std::map<std::pair<int, int>, int> crossings;
    const auto crossing = [&](int a, int b) {
        const auto [entry, is_new] = crossings.try_emplace(std::minmax(a, b));
        if (is_new) {
            const Vec3 p = mesh::lerp(shell.vertices[a], shell.vertices[b], height(a) / (height(a) - height(b)));
            entry->second = shell.add_vertex({p.x, p.y, 0});
        }
        return entry->second;
    };
    for (int t = 0; t < std::ssize(shape.triangles); ++t) {
        const Triangle& corners = shape.triangles[t];
        const auto [lowest, highest] = std::ranges::minmax(corners, {}, height);
        if (height(lowest) >= 0 || height(highest) == -depth) continue;
        std::vector<int> n;
        for (int i = 0; i < 3; ++i) {
            const int from = corners[i], to = corners[(i + 1) % 3];
            if (height(from) <= 0) n.push_back(from);
            if (height(from) * height(to) < 0) n.push_back(crossing(from, to));
        }
        shell.facets.push_back(shell.piece({.body_size = size}, {n[0], n[1], n[2], n.back()}));
        part.triangles.push_back(t);
    }
    return part;
}

enum class Turn { unknown, keep, reverse, drop };

void spread_turns(const Shape& shape, std::vector<Turn>& turns) {
    std::vector<std::vector<std::pair<int, bool>>> neighbours(turns.size());
    mesh::for_each_edge(shell_of(shape), [&](std::span<const mesh::Edge> sides) {
        if (sides.size() != 2) return;
        for (int i = 0; i < 2; ++i) {
            if (turns[sides[1 - i].facet] == Turn::unknown)
                neighbours[sides[i].facet].emplace_back(sides[1 - i].facet, sides[0].from == sides[1].from);
        }
    });
    std::vector<int> settled;
    for (int t = 0; t < std::ssize(turns); ++t) {
        if (turns[t] == Turn::keep || turns[t] == Turn::reverse) settled.push_back(t);
    }
    for (std::size_t next = 0; next < settled.size(); ++next) {
        const int t = settled[next];
        for (const auto& [other, opposed] : neighbours[t]) {
            if (turns[other] != Turn::unknown) continue;
            turns[other] = (turns[t] == Turn::reverse) != opposed ? Turn::reverse : Turn::keep;
            settled.push_back(other);
        }
    }
}

}  // namespace

int face_the_water(Shape& shape, double waterline, double seabed) {
    ImmersedPart part = immersed_part(shape, waterline, waterline - seabed);
    if (part.triangles.empty()) return 0;
    mesh::Findings findings{.repairs = {{}}};
    mesh::orient(part.shell, waterline - seabed, findings);

    std::vector<Turn> turns(shape.triangles.size(), Turn::unknown);
    std::set<int> inner;
    for (int f = 0; f < part.shell.size(); ++f) {
        const mesh::Facet& facet = part.shell.facets[f];
        Turn& turn = turns[part.triangles[f]] = facet.reversed ? Turn::reverse : Turn::keep;
        if (facet.mark != mesh::Mark::inner) continue;
        turn = Turn::drop;
        inner.insert(facet.patch);
    }
    spread_turns(shape, turns);
    std::vector<char> kept(turns.size());
    for (std::size_t t = 0; t < turns.size(); ++t) {
        kept[t] = turns[t] == Turn::keep || turns[t] == Turn::reverse ? 1 : 0;
        if (turns[t] == Turn::reverse) std::swap(shape.triangles[t][1], shape.triangles[t][2]);
    }
    keep_triangles(shape, kept);
    return static_cast<int>(inner.size());
}

}  // namespace havelock::meshing
