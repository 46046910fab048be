// Which side of a face is wet? Faces that hang together edge to edge form a patch with two sides. Rays from a side
// either reach the open sea or meet another side, which then bounds the same space. Wetness spreads inwards from the
// sea by majority, so cracks between patches that do not conform, and the file's own normals, do not matter.

#include <algorithm>
#include <cmath>
#include <utility>

#include "havelock/mesh/repair_stages.hpp"
#include "havelock/mesh/side_tracer.hpp"

namespace havelock::mesh {

namespace {

struct Link {
    int facet = 0;
    bool opposed = false;  ///< The two face different ways.
};

struct Links {
    std::array<Link, 4> to{};
    int count = 0;
};

/// A chord of length h on an arc that turns by θ from chord to chord lies hθ/8 from it.
void raise_sagitta(Facet& facet, const Vec3& a, const Vec3& b, double angle) {
    for (const Vec3& corner : facet.panel.corners) {
        facet.sagitta = std::max(facet.sagitta, norm(cross(unit(b - a), corner - a)) * angle / 8);
    }
}

std::vector<Links> link_neighbours(Shell& shell, double depth) {
    std::vector<Links> links(shell.facets.size());
    for_each_edge(shell, [&](std::span<const Edge> sides) {
        if (sides.size() != 2 || lies_at(shell, sides[0], 0) || lies_at(shell, sides[0], -depth)) return;
        const bool opposed = sides[0].from == sides[1].from;
        const double cosine = dot(shell.facets[sides[0].facet].panel.normal, shell.facets[sides[1].facet].panel.normal);
        const double angle = std::acos(std::clamp(opposed ? -cosine : cosine, -1.0, 1.0));
        for (int i = 0; i < 2; ++i) {
            Links& own = links[sides[i].facet];
            own.to[own.count++] = {sides[1 - i].facet, opposed};
            if (angle > 1e-6 && angle < crease_angle) {
                raise_sagitta(shell.facets[sides[i].facet], shell.vertices[sides[i].from], shell.vertices[sides[i].to],
                              angle);
            }
        }
    });
    return links;
}

/// The facets of each patch, all turned the same way as its first.
std::vector<std::vector<int>> grow_patches(Shell& shell, const std::vector<Links>& links) {
    std::vector<std::vector<int>> patches;
    std::vector<char> seen(links.size());
    std::vector<char> turned(links.size());
    for (int seed = 0; seed < shell.size(); ++seed) {
        if (std::exchange(seen[seed], 1)) continue;
        std::vector<int> members{seed};
        for (std::size_t next = 0; next < members.size(); ++next) {
            const int f = members[next];
            shell.facets[f].patch = static_cast<int>(patches.size());
            if (turned[f]) shell.facets[f].reverse();
            for (const Link& link : std::span(links[f].to).first(links[f].count)) {
                if (std::exchange(seen[link.facet], 1)) continue;
                turned[link.facet] = static_cast<char>((turned[f] != 0) != link.opposed);
                members.push_back(link.facet);
            }
        }
        patches.push_back(std::move(members));
    }
    return patches;
}

enum class Wetness { unknown, wet, dry };

/// The share of a side's rays that say it is wet, less the share that say it is dry.
double wet_vote(const std::vector<int>& ends, const std::vector<Wetness>& sides) {
    double sum = 0;
    for (const int end : ends) {
        const Wetness seen = end == open_sea ? Wetness::wet : end == nowhere ? Wetness::unknown : sides[end];
        sum += seen == Wetness::wet ? 1 : seen == Wetness::dry ? -1 : 0;
    }
    return sum / static_cast<double>(ends.size());
}

/// Settles the clearest patches first. A side that is still unknown at the end is cut off from the sea.
std::vector<Wetness> spread_wetness(const std::vector<std::vector<int>>& views) {
    std::vector<Wetness> sides(views.size(), Wetness::unknown);
    for (const double margin : {0.7, 0.4, 0.2, 0.05, 0.0}) {
        for (bool changed = true; changed;) {
            const std::vector<Wetness> before = sides;
            for (std::size_t front = 0; front < views.size(); front += 2) {
                if (sides[front] != Wetness::unknown) continue;
                const double votes[] = {wet_vote(views[front], before), wet_vote(views[front + 1], before)};
                const int wetter = votes[1] > votes[0] ? 1 : 0;
                if (std::abs(votes[wetter]) <= margin) continue;
                sides[front] = sides[front + 1] = Wetness::dry;
                if (votes[wetter] > 0) sides[front + wetter] = Wetness::wet;
            }
            changed = sides != before;
        }
    }
    return sides;
}

}  // namespace

std::vector<std::vector<int>> find_patches(Shell& shell, double depth) {
    return grow_patches(shell, link_neighbours(shell, depth));
}

int orient(Shell& shell, double depth, Findings& findings) {
    const std::vector<std::vector<int>> patches = find_patches(shell, depth);
    const SideTracer tracer(shell, depth);
    std::vector<std::vector<int>> views;
    for (const std::vector<int>& patch : patches) {
        views.push_back(tracer.view(patch, false));
        views.push_back(tracer.view(patch, true));
    }
    const std::vector<Wetness> sides = spread_wetness(views);

    std::size_t flipped = 0;
    for (Facet& facet : shell.facets) {
        if (sides[2 * facet.patch + 1] == Wetness::wet) {
            facet.reverse();
        } else if (sides[2 * facet.patch] != Wetness::wet) {
            facet.mark = Mark::inner;
            continue;
        }
        if (!facet.reversed) continue;
        ++flipped;
        if (facet.mark == Mark::good) facet.mark = Mark::flipped;
    }
    if (flipped > 0) {
        findings.repairs[shell.facets.front().body].push_back(
            fmt::format("Flipped {} so that every normal points into the water.", counted(flipped, "panel")));
    }
    return static_cast<int>(patches.size());
}

}  // namespace havelock::mesh
