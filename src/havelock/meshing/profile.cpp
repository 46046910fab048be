// A section through the triangles gives the order of the patches. The points come from the vertices, which alone lie on
// the true surface.

#include "havelock/meshing/profile.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {
namespace {

/// So that the section runs along no seam.
constexpr double section_bearing = 0.7173;

Vec3 meridian_point(const Vec3& point, const Vec3& axis) {
    return {std::hypot(point.x - axis.x, point.y - axis.y), 0, point.z};
}

/// The section of one region.
struct Run {
    int region = 0;
    std::vector<Vec3> points;
};

class Sectioner {
public:
    Sectioner(const Portion& portion, const Borders& borders, const Vec3& axis, double bearing)
        : portion_(portion), borders_(borders), axis_(axis), region_of_(portion.triangles.size()) {
        for (int r = 0; r < std::ssize(borders.regions); ++r) {
            for (const int t : borders.regions[r].triangles) region_of_[t] = r;
        }
        for (const Vec3& vertex : portion.vertices) turned_.push_back(rotate_about_z(vertex - axis, -bearing));
        for (int t = 0; t < std::ssize(portion.triangles); ++t) add_crossing(t);
    }

    std::vector<Run> runs() const {
        if (crossings_.empty()) return {};
        const auto before = [&](int t) { return neighbour(crossings_.at(t).entry); };
        int first = crossings_.begin()->first;
        for (std::size_t step = 0; step < crossings_.size() && before(first) >= 0; ++step) first = before(first);
        // A ring has no end, and starts at a border if it has one.
        for (std::size_t step = 0; step < crossings_.size() && before(first) >= 0; ++step) {
            if (region_of_[before(first)] != region_of_[first]) break;
            first = before(first);
        }
        std::vector<Run> runs;
        int t = first;
        do {
            const Crossing& crossing = crossings_.at(t);
            if (runs.empty() || runs.back().region != region_of_[t]) runs.push_back({region_of_[t], {crossing.from}});
            runs.back().points.push_back(crossing.to);
            t = neighbour(crossing.exit);
        } while (t >= 0 && t != first);
        return runs;
    }

private:
    struct Crossing {
        int entry = -1;
        int exit = -1;
        Vec3 from;
        Vec3 to;
    };

    int neighbour(int side) const {
        const int back = side < 0 ? -1 : borders_.opposite[side];
        return back >= 0 && crossings_.contains(back / 3) ? back / 3 : -1;
    }

    void add_crossing(int t) {
        Crossing crossing;
        for (int i = 0; i < 3; ++i) {
            const Vec3& a = turned_[portion_.triangles[t][i]];
            const Vec3& b = turned_[portion_.triangles[t][(i + 1) % 3]];
            if ((a.y > 0) == (b.y > 0)) continue;
            (a.y > 0 ? crossing.entry : crossing.exit) = 3 * t + i;
            (a.y > 0 ? crossing.from : crossing.to) = mesh::lerp(a, b, a.y / (a.y - b.y));
        }
        const double at_axis = 1e-9 * (norm(crossing.from) + norm(crossing.to));
        if (crossing.entry < 0 || std::max(crossing.from.x, crossing.to.x) <= at_axis) return;
        if (std::min(crossing.from.x, crossing.to.x) <= at_axis) {
            const double t0 = std::clamp(crossing.from.x / (crossing.from.x - crossing.to.x), 0.0, 1.0);
            const bool starts_there = crossing.from.x <= at_axis;
            (starts_there ? crossing.from : crossing.to) = {0, 0, std::lerp(crossing.from.z, crossing.to.z, t0)};
            (starts_there ? crossing.entry : crossing.exit) = -1;
        }
        crossings_[t] = crossing;
    }

    const Portion& portion_;
    const Borders& borders_;
    Vec3 axis_;
    std::vector<int> region_of_;
    std::vector<Vec3> turned_;
    std::map<int, Crossing> crossings_;
};

/// The point of the circle through a, b and c at the share t of the way from b to c, to fourth order.
Vec3 on_circle(const Vec3& a, const Vec3& b, const Vec3& c, double t) {
    const double curvature = 2 * cross(b - a, c - b).y / (norm(b - a) * norm(c - b) * norm(c - a));
    const Vec3 chord = c - b;
    const double bulge = curvature * norm(chord) * t * (1 - t) / 2;
    return mesh::lerp(b, c, t) + bulge * Vec3{-chord.z, 0, chord.x};
}

bool is_straight(const std::vector<Vec3>& points, double tolerance) {
    return std::ranges::all_of(points, [&](const Vec3& point) {
        return mesh::distance_to_segment(point, points.front(), points.back()) < tolerance;
    });
}

/// The true vertices of a run's region in the order of its section, dry ones included.
std::vector<Vec3> true_points(const Skin& skin, const Portion& region, const Vec3& axis, const Path& section,
                              double waterline, double tolerance) {
    std::vector<std::pair<double, Vec3>> placed;
    const double length = section.length();
    std::vector<char> taken(skin.shape().vertices.size());
    for (const int t : region.parents()) {
        for (const int v : skin.shape().triangles[t]) {
            if (std::exchange(taken[v], 1)) continue;
            const Vec3 point = meridian_point(skin.shape().vertices[v], axis);
            double distance = section.nearest_place(point) * length;
            if (point.z > waterline) distance += (distance < length / 2 ? -1 : 1) * (point.z - waterline);
            placed.emplace_back(distance, point);
        }
    }
    std::ranges::sort(placed, {}, [](const auto& entry) { return entry.first; });
    // Points that nearly coincide would give no reliable curvature.
    const double least = std::max(20 * tolerance, length / 200);
    std::vector<Vec3> points{placed.front().second};
    for (const auto& [distance, point] : placed) {
        if (norm(point - points.back()) > least && norm(point - placed.back().second) > least) points.push_back(point);
    }
    points.push_back(placed.back().second);
    return points;
}

Arc under_water(const Arc& arc, double waterline) {
    const Path& path = arc.path();
    const std::vector<Vec3>& p = path.points();
    double from = 0;
    double to = 1;
    for (std::size_t i = 0; i + 1 < p.size(); ++i) {
        if ((p[i].z > waterline) == (p[i + 1].z > waterline)) continue;
        const double t = (waterline - p[i].z) / (p[i + 1].z - p[i].z);
        (p[i].z > waterline ? from : to) = std::lerp(path.place_of(i), path.place_of(i + 1), t);
    }
    return from < to ? arc.part(from, to) : arc;
}

/// The facets of a file are its true surface, so their sections are averaged, and widened to the facets' volume.
std::vector<Arc> mean_profile(const Portion& portion, const Borders& borders, const Vec3& axis, double waterline,
                              double tolerance) {
    constexpr int bearings = 55;
    constexpr int steps = 64;
    const std::vector<Run> model = Sectioner(portion, borders, axis, section_bearing).runs();
    std::vector<std::vector<Vec3>> sums(model.size(), std::vector<Vec3>(steps + 1));
    for (int b = 0; b < bearings; ++b) {
        const std::vector<Run> runs =
            Sectioner(portion, borders, axis, section_bearing + b * pi * (3 - std::sqrt(5))).runs();
        if (!std::ranges::equal(runs, model, {}, &Run::region, &Run::region)) return {};
        for (std::size_t r = 0; r < runs.size(); ++r) {
            const Path section(runs[r].points);
            for (int k = 0; k <= steps; ++k) sums[r][k] += section.at(static_cast<double>(k) / steps) / bearings;
        }
    }
    double volume = 0;
    for (int t = 0; t < std::ssize(portion.triangles); ++t) {
        const auto p = portion.corners(t);
        const Vec3 arm = portion.centroid(t) - axis;
        volume += dot(cross(p[1] - p[0], p[2] - p[0]), {arm.x, arm.y, 0}) / 4;
    }
    double round_volume = 0;
    for (const std::vector<Vec3>& points : sums) round_volume += volume_within(points);
    const double widening = std::sqrt(volume / round_volume);
    if (!(std::abs(widening - 1) < 0.01)) return {};
    std::vector<Arc> arcs;
    for (std::vector<Vec3>& points : sums) {
        for (Vec3& point : points)
            point = {widening * point.x, 0, point.z > waterline - 1e-3 * tolerance ? waterline : point.z};
        if (is_straight(points, 5 * tolerance)) points = {points.front(), points.back()};
        arcs.emplace_back(points, false);
    }
    return arcs;
}

}  // namespace

double volume_within(const std::vector<Vec3>& meridian) {
    double volume = 0;
    for (std::size_t i = 0; i + 1 < meridian.size(); ++i) {
        const Vec3& a = meridian[i];
        const Vec3& b = meridian[i + 1];
        volume += pi / 3 * (a.x * a.x + a.x * b.x + b.x * b.x) * (a.z - b.z);
    }
    return volume;
}

Arc::Arc(const std::vector<Vec3>& points, bool smooth) : path_(points) {
    const std::vector<Vec3> p = path_.points();
    if (!smooth || p.size() < 3) return;
    constexpr int parts = 8;
    std::vector<Vec3> curve{p[0]};
    for (std::size_t i = 0; i + 1 < p.size(); ++i) {
        for (int k = 1; k <= parts; ++k) {
            const double t = static_cast<double>(k) / parts;
            const Vec3 ahead = i + 2 < p.size() ? on_circle(p[i + 2], p[i + 1], p[i], 1 - t) : Vec3{};
            const Vec3 behind = i > 0 ? on_circle(p[i - 1], p[i], p[i + 1], t) : ahead;
            curve.push_back(i + 2 < p.size() ? mesh::lerp(behind, ahead, t) : behind);
        }
    }
    path_ = Path(curve);
}

std::vector<Arc> profile_of(const Skin& skin, const Portion& portion, const Vec3& axis, double waterline) {
    const Borders borders = find_borders(skin, portion);
    const double tolerance = 1e-5 * norm(portion.box().extent());
    if (skin.faceted()) return mean_profile(portion, borders, axis, waterline, tolerance);
    std::vector<Arc> arcs;
    for (const Run& run : Sectioner(portion, borders, axis, section_bearing).runs()) {
        const Path section(run.points);
        if (section.length() < tolerance) continue;
        const Portion region = selection(portion, borders.regions[run.region].triangles);
        std::vector<Vec3> points = true_points(skin, region, axis, section, waterline, tolerance);
        if (norm(section.at(0) - section.at(1)) < tolerance) points.push_back(points.front());
        // A disc, or a dome whose own pole lies elsewhere, has no vertex on the axis.
        for (int end = 0; end < 2; ++end) {
            const Vec3 tip = section.at(1 - end);
            if (tip.x == 0) {
                const Vec3 pole{0, 0, Sheet(skin, region.parents()).nearest({axis.x, axis.y, tip.z}).point.z};
                if (points.size() > 1 && points.back().x < std::max(20 * tolerance, section.length() / 200)) {
                    points.back().x = 0;
                } else {
                    points.push_back(pole);
                }
            }
            std::ranges::reverse(points);
        }
        if (is_straight(points, 2 * tolerance)) points = {points.front(), points.back()};
        arcs.push_back(under_water({points, true}, waterline));
    }
    return arcs;
}

}  // namespace havelock::meshing
