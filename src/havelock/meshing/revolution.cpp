#include "havelock/meshing/revolution.hpp"

#include <algorithm>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {
namespace {

/// Two faces are a plate or a gap if they overlap by this many times their distance.
constexpr double slenderness = 3;
constexpr double cell_in_thicknesses = 5;
constexpr double most_cells_on_a_plate = 12;
constexpr double cell_round_in_thicknesses = 8;
constexpr double most_cells_round_a_plate = 36;

/// The distance between two straight arcs that face each other, or are back to back, over a length of several times it.
std::optional<double> thickness_between(const Arc& a, const Arc& b) {
    if (!a.straight() || !b.straight() || dot(a.path().tangent(0), b.path().tangent(0)) > -0.99) return std::nullopt;
    const double from = a.path().nearest_place(b.path().at(1));
    const double to = a.path().nearest_place(b.path().at(0));
    const Vec3 middle = a.path().at((from + to) / 2);
    const double distance = norm(middle - b.path().at(b.path().nearest_place(middle)));
    if ((to - from) * a.path().length() > slenderness * distance) return distance;
    return std::nullopt;
}

/// Splits the arc that passes within `reach` of the point, unless one of its ends is as near.
void split_near(std::vector<Arc>& arcs, std::size_t index, const Vec3& point, double reach) {
    const Path path = arcs[index].path();
    const double place = path.nearest_place(point);
    if (norm(path.at(place) - point) > reach || std::min(place, 1 - place) * path.length() < reach / 2) return;
    arcs.insert(arcs.begin() + static_cast<std::ptrdiff_t>(index) + 1, arcs[index].part(place, 1));
    arcs[index] = arcs[index].part(0, place);
}

/// The panels on the two faces of a plate must lie over each other: their errors are large, but then cancel.
void match_plates(std::vector<Arc>& arcs) {
    for (std::size_t a = 0; a < arcs.size(); ++a) {
        for (std::size_t b = 0; b < arcs.size(); ++b) {
            for (const double end : {0, 1}) {
                if (const auto thickness = thickness_between(arcs[a], arcs[b]))
                    split_near(arcs, a, arcs[b].path().at(end), 1.5 * *thickness);
            }
        }
    }
}

std::optional<std::size_t> other_face(const std::vector<Arc>& arcs, std::size_t a) {
    for (std::size_t b = 0; b < arcs.size(); ++b) {
        const auto thickness = thickness_between(arcs[a], arcs[b]);
        const auto apart = [&](double end) { return norm(arcs[a].path().at(end) - arcs[b].path().at(1 - end)); };
        if (thickness && std::max(apart(0), apart(1)) < 2 * *thickness) return b;
    }
    return std::nullopt;
}

/// Uneven rings that are much wider than a plate or a gap is thick err at first order.
Sizing for_plate(Sizing sizing, double thickness, double width) {
    const double cell = std::max(cell_in_thicknesses * thickness, width / most_cells_on_a_plate) / sizing.fineness;
    sizing.largest_cell = std::min(sizing.largest_cell, cell * sizing.plain_fineness);
    return sizing;
}

Vec3 outward(const Vec3& along) { return mesh::unit({-along.z, 0, along.x}); }

/// The move of a node that puts the segments before and after it farther out by the given distances.
Vec3 move_for(const Vec3& normal_before, double before, const Vec3& normal_after, double after) {
    const double sine = cross(normal_before, normal_after).y;
    if (std::abs(sine) < 0.3) return (before * normal_before + after * normal_after) / 2;
    const Vec3 y{0, 1, 0};
    return (before * cross(normal_after, y) - after * cross(normal_before, y)) / sine;
}

}  // namespace

double cells_round_plates(const std::vector<Arc>& profile) {
    double cells = 0;
    for (const Arc& a : profile) {
        for (const Arc& b : profile) {
            if (const std::optional<double> thickness = thickness_between(a, b))
                cells = std::max(cells, 2 * pi * a.path().box().high.x / (cell_round_in_thicknesses * *thickness));
        }
    }
    return std::min(cells, most_cells_round_a_plate);
}

Revolution::Revolution(std::vector<Arc> profile, const Turning& turning, const Sizing& sizing,
                       const std::vector<Vec3>& marks, bool alone)
    : turning_(turning), waterline_(sizing.waterline) {
    for (const Vec3& mark : marks) {
        for (std::size_t a = 0; a < profile.size(); ++a) split_near(profile, a, mark, 4 * sizing.least_scale);
    }
    match_plates(profile);
    const auto add_meridians = [&](const Path& path, std::vector<Path>& meridians) {
        const int bearings = alone ? 1 : 12;
        for (int i = 0; i < bearings; ++i) {
            std::vector<Vec3> points = path.points();
            for (Vec3& point : points)
                point = turning.axis + rotate_about_z(point, turning.start + 2 * pi * i / bearings);
            meridians.emplace_back(points);
        }
    };
    for (std::size_t a = 0; a < profile.size(); ++a) {
        std::vector<Path> meridians;
        add_meridians(profile[a].path(), meridians);
        const std::optional<std::size_t> other = other_face(profile, a);
        if (other) add_meridians(profile[*other].path().reversed(), meridians);
        const std::optional<double> thickness = other ? thickness_between(profile[a], profile[*other]) : std::nullopt;
        Span span{profile[a],
                  (thickness ? for_plate(sizing, *thickness, profile[a].path().length()) : sizing).spacing(meridians)};
        span.cells = other && *other < a ? spans_[*other].cells : whole_cells(span.spacing.demand());
        spans_.push_back(std::move(span));
    }
}

int Revolution::cells() const {
    int rings = 0;
    for (const Span& span : spans_) rings += span.cells;
    return rings * turning_.cells;
}

/// Nodes stand off a curved meridian, so that their polygon encloses the same volume.
std::vector<Vec3> Revolution::meridian(int divisions) const {
    std::vector<Vec3> nodes{spans_[0].arc.path().at(0)};
    std::vector<Vec3> exact;
    std::vector<double> sags;
    for (const Span& span : spans_) {
        const Path& path = span.arc.path();
        exact.insert(exact.end(), path.points().begin(), path.points().end());
        const int count = span.cells * divisions;
        double from = 0;
        for (int i = 1; i <= count; ++i) {
            const double to = span.spacing.place(static_cast<double>(i) / count);
            const Vec3 start = path.at(from);
            nodes.push_back(path.at(to));
            sags.push_back(2 * dot(path.at((from + to) / 2) - start, outward(nodes.back() - start)) / 3);
            from = to;
        }
    }
    const std::size_t last = nodes.size() - 1;
    const bool ring = norm(nodes[0] - nodes[last]) < 1e-6 * norm(mesh::box_of(nodes).extent());
    std::vector<Vec3> moves(nodes.size());
    for (std::size_t i = 0; i <= last; ++i) {
        const std::size_t before = i > 0 ? i - 1 : last - 1;
        const std::size_t after = i < last ? i : 0;
        const auto normal = [&](std::size_t segment) { return outward(nodes[segment + 1] - nodes[segment]); };
        if (ring || (i > 0 && i < last)) {
            moves[i] = move_for(normal(before), sags[before], normal(after), sags[after]);
        } else if (nodes[i].x == 0) {
            const std::size_t only = i == 0 ? after : before;
            moves[i].z = sags[only] * normal(only).z;
        }
    }
    const auto moved = [&](double factor) {
        std::vector<Vec3> result = nodes;
        for (std::size_t i = 0; i <= last; ++i) result[i] += factor * moves[i];
        return result;
    };
    const double gain = volume_within(moved(1)) - volume_within(nodes);
    const double wanted = volume_within(exact) - volume_within(nodes);
    return moved(wanted * gain > 0 ? std::clamp(wanted / gain, 0.5, 2.0) : 1);
}

mesh::Mesh Revolution::mesh(int divisions) const {
    const int around = turning_.cells * divisions;
    const double angle = 2 * pi / around;
    const double widening = std::sqrt(angle / std::sin(angle));  // Gives the polygon the circle's area.
    mesh::Mesh result;
    std::vector<int> previous;
    for (const Vec3& node : meridian(divisions)) {
        std::vector<int> ring;
        for (int j = 0; j < around; ++j) {
            const Vec3 point{widening * node.x, 0, std::min(node.z, waterline_)};
            if (j == 0 || node.x != 0)
                result.vertices.push_back(turning_.axis + rotate_about_z(point, turning_.start + j * angle));
            ring.push_back(static_cast<int>(result.vertices.size()) - 1);
        }
        for (int j = 0; j < std::ssize(previous); ++j) {
            const int k = (j + 1) % around;
            result.faces.push_back(previous[j] == previous[k] ? mesh::Face{previous[j], ring[j], ring[k], ring[k]}
                                                              : mesh::Face{previous[k], previous[j], ring[j], ring[k]});
        }
        previous = std::move(ring);
    }
    return result;
}

}  // namespace havelock::meshing
