// Only the wedge between two neighbouring mirror planes, or one sector of a rotation, is paved. Its images make up the
// rest, so the lid is as symmetric as the hull.

#include "havelock/mesh/lid.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

namespace havelock::mesh {

namespace {

// Of a graded hull's mean cell along the waterline: the cells of its lid, and the lid's distance from the hull.
constexpr double graded_lid_cell = 1.3;
constexpr double graded_lid_margin = 0.09;

/// The direction in which the wedge starts: the first mirror plane, or outermost corner, from `heading` on.
double wedge_start(const Outline& outline, const SymmetryGroup& group, double heading) {
    const auto first_after_heading = [&](double angle, double period) {
        return angle - period * std::floor((angle - heading) / period + 1e-3);
    };
    if (group.mirror) return first_after_heading(group.mirror_angle, pi / group.rotations);
    if (group.rotations == 1) return heading;
    double reach = 0;
    for (const Segment& segment : outline) reach = std::max(reach, norm(segment.from - group.axis));
    double start = infinity;
    for (const Segment& segment : outline) {
        const Vec3 arm = segment.from - group.axis;
        if (norm(arm) > 0.9999 * reach)
            start = std::min(start, first_after_heading(std::atan2(arm.y, arm.x), 2 * pi / group.rotations));
    }
    return start;
}

/// A narrow cell that stands square on the mirror plane at `angle`, joined with its image.
std::optional<Corners> joined_with_image(const Corners& cell, double angle, double size, double snap) {
    Polygon p = distinct_corners(cell);
    for (Vec3& corner : p) corner = rotate_about_z(corner, -angle);
    const auto on_plane = [&](const Vec3& corner) { return std::abs(corner.y) <= snap; };
    if (std::ranges::count_if(p, on_plane) != 2 || 2 * box_of(p).extent().y > 1.2371 * size) return std::nullopt;
    for (std::size_t i = 0; i < p.size() && !(on_plane(p[0]) && on_plane(p[1])); ++i)
        std::rotate(p.begin(), p.begin() + 1, p.end());
    if (!on_plane(p[0]) || !on_plane(p[1])) return std::nullopt;

    const auto square_to = [&](const Vec3& a, const Vec3& b) { return std::abs(a.x - b.x) <= snap; };
    const auto image = [](const Vec3& corner) { return Vec3{corner.x, -corner.y, 0}; };
    const bool at_first = square_to(p.back(), p[0]);
    const bool at_second = square_to(p[2], p[1]);
    if (p.size() == 4 ? !(at_first && at_second) : !(at_first || at_second)) return std::nullopt;
    const Vec3 first = at_first ? p.back() : Vec3{p[0].x, 0, 0};
    const Vec3 second = at_second ? p[2] : Vec3{p[1].x, 0, 0};
    Corners joined{image(first), image(second), second, first};
    for (Vec3& corner : joined) corner = rotate_about_z(corner, angle);
    return joined;
}

/// The cell with each side that runs along the waterline moved inwards by `margin`, or less if the cell is small.
Corners set_back(const Corners& cell, const Outline& piece, double size, double margin) {
    const Polygon given = distinct_corners(cell);
    const std::size_t n = given.size();
    Polygon kept = given;
    for (std::size_t i = 0; i < n; ++i) {
        const Vec3& from = given[i];
        const Vec3 along = unit(given[(i + 1) % n] - from);
        const Vec3 middle = (from + given[(i + 1) % n]) / 2;
        const auto borders = [&](const Segment& s) {
            return s.facet >= 0 && dot(s.to - s.from, along) > 0 &&
                   distance_to_segment(middle, s.from, s.to) < 0.04 * size && dot(unit(s.to - s.from), along) > 0.9;
        };
        if (std::ranges::none_of(piece, borders)) continue;
        const Vec3 inwards{-along.y, along.x, 0};
        const double room =
            std::min(dot(given[(i + 2) % n] - from, inwards), dot(given[(i + n - 1) % n] - from, inwards));
        const Polygon rest = keep_side(kept, from + std::min(margin, 0.25 * room) * inwards, inwards);
        if (rest.size() == n) kept = rest;
    }
    return {kept[0], kept[1], kept[2], kept.back()};
}

/// How the lid beside a facet is laid out.
struct Pattern {
    double cell = 0;
    double margin = 0;
    int parts = 1;  ///< Panels along a cell.
};

/// For each facet at the waterline. That of a graded hull follows from the cells of its whole loop, which unlike its
/// panels are the same at every refinement.
std::map<int, Pattern> patterns_of(const Outline& outline, const Shell& shell,
                                   const std::vector<int>& panels_per_cell) {
    std::map<int, Pattern> patterns;
    for (const Outline& loop : chain(outline)) {
        double length = 0;
        for (const Segment& segment : loop) length += norm(segment.to - segment.from);
        for (const Segment& segment : loop) {
            if (segment.facet < 0) continue;
            const Facet& facet = shell.facets[segment.facet];
            const int parts = panels_per_cell[facet.body];
            const double cell = parts * length / static_cast<double>(loop.size());
            patterns[segment.facet] =
                parts > 0 ? Pattern{graded_lid_cell * cell, graded_lid_margin * cell, parts}
                          : Pattern{lid_size_in_radii * facet.panel.radius, lid_margin_in_radii * facet.panel.radius};
        }
    }
    return patterns;
}

/// The mean pattern round a piece, and a hull facet that borders it.
std::pair<Pattern, int> pattern_and_neighbour(const Outline& piece, const std::map<int, Pattern>& patterns) {
    double length = 0;
    Pattern sum;
    int neighbour = -1;
    for (const Segment& segment : piece) {
        if (segment.facet < 0) continue;
        const Pattern& own = patterns.at(segment.facet);
        const double weight = norm(segment.to - segment.from);
        length += weight;
        sum = {sum.cell + weight * own.cell, sum.margin + weight * own.margin, std::max(sum.parts, own.parts)};
        neighbour = std::max(neighbour, segment.facet);
    }
    return {{sum.cell / length, sum.margin / length, sum.parts}, neighbour};
}

/// A narrow cell, as is the wedge of a round body, gets only the panels across it that it needs.
std::vector<Corners> panels_of(const Corners& c, const Pattern& pattern) {
    if (pattern.parts == 1) return {c};
    const auto count = [&](const Vec3& a, const Vec3& b) {
        const double length = std::max(norm(a), norm(b));
        return length > 0.55 * pattern.cell ? pattern.parts : divisions(length, pattern.cell / pattern.parts);
    };
    return cut_up(c, count(c[1] - c[0], c[2] - c[3]), count(c[3] - c[0], c[2] - c[1]));
}

/// The waterlines that close, joined end to end. The others are reported.
Outline closed_waterlines(Hulls& hulls, const Lids& lids) {
    Outline closed;
    Outline loose;
    for (const Outline& loop : chain(waterline_outline(hulls), &loose))
        closed.insert(closed.end(), loop.begin(), loop.end());
    std::vector<char> reported(lids.size());
    for (const Segment& segment : loose) {
        const Facet& facet = hulls.shell.facets[segment.facet];
        if (reported[facet.body] || !lids[facet.body].empty()) continue;
        reported[facet.body] = 1;
        hulls.findings.faults.push_back(
            {"mesh_open_waterline",
             fmt::format(
                 "the waterline of body '{}' through {} does not close, so it gets no lid and irregular frequencies "
                 "may show; close the hull at z = 0",
                 hulls.findings.names[facet.body], point_text(segment.from, facet.body_size)),
             facet.body});
    }
    return closed;
}

/// Every lid panel of the whole waterplane, by body.
Lids pave_waterplane(Outline outline, const Shell& shell, const SymmetryGroup& group, double heading,
                     const std::vector<int>& panels_per_cell) {
    const std::map<int, Pattern> patterns = patterns_of(outline, shell, panels_per_cell);
    const double start = wedge_start(outline, group, heading);
    const double wedge = 2 * pi / group.order();
    double snap = infinity;
    for (Segment& segment : outline) {
        segment.from = rotate_about_z(segment.from - group.axis, -start);
        segment.to = rotate_about_z(segment.to - group.axis, -start);
        const Facet& facet = shell.facets[segment.facet];
        snap = std::min(snap, tolerance::identical * facet.body_size);
    }
    if (group.order() > 1) outline = keep_left(outline, {}, {1, 0, 0}, snap);
    if (group.order() > 2) outline = keep_left(outline, {}, rotate_about_z({-1, 0, 0}, wedge), snap);

    Lids lids(panels_per_cell.size());
    for (const Outline& piece : simple_pieces(outline, snap)) {
        const auto [pattern, neighbour] = pattern_and_neighbour(piece, patterns);
        if (neighbour < 0) continue;
        const double size = pattern.cell;
        for (const Corners& paved : pave(corners_of(piece), size)) {
            const Corners cell = set_back(paved, piece, size, pattern.margin);
            std::optional<Corners> joined;
            if (group.mirror) joined = joined_with_image(cell, 0, size, snap);
            if (group.mirror && !joined) joined = joined_with_image(cell, wedge, size, snap);
            for (const Corners& part : panels_of(joined.value_or(cell), pattern)) {
                for (int e = 0; e < (joined ? group.rotations : group.order()); ++e) {
                    Corners corners = part;
                    for (Vec3& p : corners) p = group.move_point(e, group.axis + rotate_about_z(p, start));
                    // Cells face up, and their mirror images down.
                    if (e < group.rotations) std::ranges::reverse(corners);
                    lids[shell.facets[e == 0 ? neighbour : group.image[e][neighbour]].body].push_back(corners);
                }
            }
        }
    }
    return lids;
}

}  // namespace

Outline waterline_outline(const Hulls& hulls) {
    Outline outline;
    for (const Edge& edge : hulls.waterline)
        outline.push_back({hulls.shell.vertices[edge.to], hulls.shell.vertices[edge.from], edge.facet});
    return outline;
}

bool lacks_lid(const Hulls& hulls, const Lids& lids) {
    return std::ranges::any_of(hulls.waterline,
                               [&](const Edge& edge) { return lids[hulls.shell.facets[edge.facet].body].empty(); });
}

void generate_lids(Hulls& hulls, const SymmetryGroup& symmetry, double heading, Lids& lids,
                   const std::vector<int>& panels_per_cell) {
    const Outline outline = closed_waterlines(hulls, lids);
    if (outline.empty()) return;
    Lids paved = pave_waterplane(outline, hulls.shell, symmetry, heading, panels_per_cell);
    for (std::size_t b = 0; b < lids.size(); ++b) {
        if (lids[b].empty()) lids[b] = std::move(paved[b]);
    }
}

}  // namespace havelock::mesh
