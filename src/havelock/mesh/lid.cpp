// Only the wedge between two neighbouring mirror planes, or one sector of a rotation, is paved. Its images make up the
// rest, so the lid is as symmetric as the hull.

#include "havelock/mesh/lid.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace havelock::mesh {

namespace {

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

/// In rows and columns of about `size`.
std::vector<Corners> cut_up(const Corners& c, double size) {
    const auto count = [&](const Vec3& a, const Vec3& b) {
        return std::max(1, static_cast<int>(std::ceil(std::max(norm(a), norm(b)) / size - 0.2371)));
    };
    const int columns = count(c[1] - c[0], c[2] - c[3]);
    const int rows = count(c[3] - c[0], c[2] - c[1]);
    if (columns * rows == 1) return {c};
    const auto at = [&](double i, double j) {
        return lerp(lerp(c[0], c[1], i / columns), lerp(c[3], c[2], i / columns), j / rows);
    };
    // The corner that a triangle repeats must stay exactly the same.
    const auto corner = [&](int i, int j) {
        const auto found = std::ranges::find_if(c, [&](const Vec3& p) { return norm(p - at(i, j)) < 1e-9 * size; });
        return found == c.end() ? at(i, j) : *found;
    };
    std::vector<Corners> parts;
    for (int i = 0; i < columns; ++i) {
        for (int j = 0; j < rows; ++j)
            parts.push_back({corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)});
    }
    return parts;
}

/// The size of a piece's panels, and a hull facet that borders it.
std::pair<double, int> size_and_neighbour(const Outline& piece, const Shell& shell) {
    double length = 0;
    double sum = 0;
    int neighbour = -1;
    for (const Segment& segment : piece) {
        if (segment.facet < 0) continue;
        length += norm(segment.to - segment.from);
        sum += norm(segment.to - segment.from) * shell.facets[segment.facet].panel.radius;
        neighbour = std::max(neighbour, segment.facet);
    }
    return {lid_size_in_radii * sum / length, neighbour};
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
                     std::size_t bodies, double refinement) {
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

    Lids lids(bodies);
    for (const Outline& piece : simple_pieces(outline, snap)) {
        const auto [usual_size, neighbour] = size_and_neighbour(piece, shell);
        if (neighbour < 0) continue;
        const double size = refinement * usual_size;
        for (const Corners& paved : pave(corners_of(piece), size)) {
            const Corners cell = set_back(paved, piece, size, lid_margin_in_radii / lid_size_in_radii * size);
            std::optional<Corners> joined;
            if (group.mirror) joined = joined_with_image(cell, 0, size, snap);
            if (group.mirror && !joined) joined = joined_with_image(cell, wedge, size, snap);
            for (const Corners& part : cut_up(joined.value_or(cell), refinement > 1 ? usual_size : infinity)) {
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

void generate_lids(Hulls& hulls, const SymmetryGroup& symmetry, double heading, Lids& lids, double refinement) {
    const Outline outline = closed_waterlines(hulls, lids);
    if (outline.empty()) return;
    Lids paved = pave_waterplane(outline, hulls.shell, symmetry, heading, lids.size(), refinement);
    for (std::size_t b = 0; b < lids.size(); ++b) {
        if (lids[b].empty()) lids[b] = std::move(paved[b]);
    }
}

}  // namespace havelock::mesh
