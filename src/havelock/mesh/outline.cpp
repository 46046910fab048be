#include "havelock/mesh/outline.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace havelock::mesh {

namespace {

double length_of(const Segment& segment) { return norm(segment.to - segment.from); }

/// The free segment that best continues `last`: the nearest, and of those the one that turns farthest left, which
/// keeps apart regions that touch at a point.
int successor(const Outline& segments, const BoxTree& starts, const std::vector<char>& used, int last, int first) {
    const Segment& segment = segments[last];
    int best = -1;
    std::pair<double, double> least{infinity, 0};
    starts.near(box_around(segment.to, 0.3 * length_of(segment)), [&](int s) {
        if (s == last || (used[s] && s != first)) return;
        const Vec3 a = segment.to - segment.from;
        const Vec3 b = segments[s].to - segments[s].from;
        const std::pair cost{norm(segments[s].from - segment.to), -std::atan2(cross(a, b).z, dot(a, b))};
        if (cost >= least) return;
        least = cost;
        best = s;
    });
    return best;
}

}  // namespace

std::vector<Outline> chain(const Outline& segments, Outline* loose) {
    std::vector<Box> boxes;
    boxes.reserve(segments.size());
    for (const Segment& segment : segments) boxes.push_back(box_around(segment.from, 0.3 * length_of(segment)));
    const BoxTree starts(boxes);
    std::vector<char> used(segments.size());
    std::vector<Outline> loops;
    for (int first = 0; first < std::ssize(segments); ++first) {
        if (used[first]) continue;
        Outline loop;
        int next = first;
        do {
            used[next] = 1;
            loop.push_back(segments[next]);
            next = successor(segments, starts, used, next, first);
        } while (next >= 0 && next != first);
        if (next < 0) {
            if (loose) loose->insert(loose->end(), loop.begin(), loop.end());
        } else if (loop.size() >= 3) {
            for (std::size_t i = 0; i < loop.size(); ++i) loop[i].to = loop[(i + 1) % loop.size()].from;
            loops.push_back(std::move(loop));
        }
    }
    return loops;
}

Outline keep_left(const Outline& outline, const Vec3& origin, const Vec3& direction, double snap) {
    const auto offset = [&](const Vec3& p) {
        const double left = cross(direction, p - origin).z;
        return std::abs(left) <= snap ? 0 : left;
    };
    // Where the boundary arrives at the line, it must go on along it to where it leaves again.
    std::map<double, int> arrivals;
    const auto on_line = [&](const Vec3& p, int arriving) {
        const double along = dot(p - origin, direction);
        arrivals[along] += arriving;
        return origin + along * direction;
    };
    Outline kept;
    for (const Segment& segment : outline) {
        const double from = offset(segment.from);
        const double to = offset(segment.to);
        if (from <= 0 && to <= 0) continue;
        const Vec3 meeting = from == 0 || from == to ? segment.from
                             : to == 0               ? segment.to
                                                     : lerp(segment.from, segment.to, from / (from - to));
        kept.push_back(
            {from > 0 ? segment.from : on_line(meeting, -1), to > 0 ? segment.to : on_line(meeting, 1), segment.facet});
    }
    int inside = 0;
    double previous = 0;
    for (const auto& [along, count] : arrivals) {
        if (inside > 0) kept.push_back({origin + previous * direction, origin + along * direction});
        inside += count;
        previous = along;
    }
    return kept;
}

Polygon corners_of(const Outline& loop) {
    Polygon polygon;
    for (const Segment& segment : loop) polygon.push_back(segment.from);
    return polygon;
}

int crossing_sign(const Segment& segment, const Vec3& point) {
    const bool upwards = segment.to.y > point.y;
    if ((segment.from.y > point.y) == upwards) return 0;
    const bool on_left = cross(segment.to - segment.from, point - segment.from).z > 0;
    return upwards != on_left ? 0 : upwards ? 1 : -1;
}

std::vector<Outline> simple_pieces(const Outline& outline, double snap) {
    std::vector<Outline> islands;
    std::vector<Outline> holes;
    for (Outline& loop : chain(outline)) {
        const Polygon polygon = corners_of(loop);
        const double area = vector_area(polygon).z;
        if (std::abs(area) > 2 * snap * norm(box_of(polygon).extent()))
            (area > 0 ? islands : holes).push_back(std::move(loop));
    }
    // Smallest first, so that a hole goes to the island that most closely surrounds it.
    if (!holes.empty())
        std::ranges::stable_sort(islands, {}, [](const Outline& loop) { return vector_area(corners_of(loop)).z; });

    std::vector<Outline> pieces;
    for (Outline& island : islands) {
        Outline inner;
        Box largest{{}, {}};
        std::erase_if(holes, [&](const Outline& hole) {
            int winding = 0;
            for (const Segment& segment : island) winding += crossing_sign(segment, (hole[0].from + hole[0].to) / 2);
            if (winding == 0) return false;
            inner.insert(inner.end(), hole.begin(), hole.end());
            const Box box = box_of(corners_of(hole));
            if (norm(box.extent()) > 1.001 * norm(largest.extent())) largest = box;
            return true;
        });
        if (inner.empty()) {
            pieces.push_back(std::move(island));
            continue;
        }
        // A line through a hole opens it.
        island.insert(island.end(), inner.begin(), inner.end());
        const Vec3 along = largest.extent().y > 0.999 * largest.extent().x ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
        for (const Vec3& direction : {along, -along}) {
            for (Outline& piece :
                 simple_pieces(keep_left(island, (largest.low + largest.high) / 2, direction, snap), snap)) {
                pieces.push_back(std::move(piece));
            }
        }
    }
    return pieces;
}

}  // namespace havelock::mesh
