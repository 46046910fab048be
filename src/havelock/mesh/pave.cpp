// A polygon is cut by short chords, each leaving two pieces with fewer corners, until only triangles and convex quads
// remain. These are then divided into rows and columns.

#include <algorithm>
#include <cmath>
#include <optional>

#include "havelock/mesh/outline.hpp"

namespace havelock::mesh {

namespace {

/// Keeps rounding noise from deciding between choices that are equally good.
constexpr double clearly_less = 1 - 1e-3;

/// Drops corners that lie less than `outside` outside, or `inside` inside, the chord that replaces them.
Polygon simplified(Polygon polygon, double outside, double inside) {
    const auto rank = [](const Vec3& p) { return p.x + 0.3719 * p.y; };
    std::rotate(polygon.begin(), std::ranges::min_element(polygon, {}, rank), polygon.end());
    const std::size_t n = polygon.size();
    const auto may_skip = [&](std::size_t from, std::size_t to) {
        const Vec3& a = polygon[from];
        const Vec3& b = polygon[to % n];
        return std::all_of(polygon.begin() + from + 1, polygon.begin() + to, [&](const Vec3& p) {
            return distance_to_segment(p, a, b) <= (cross(b - a, p - a).z < 0 ? outside : inside);
        });
    };
    Polygon kept;
    for (std::size_t from = 0, to = 1; from < n; from = to++) {
        kept.push_back(polygon[from]);
        while (to < n && may_skip(from, to + 1)) ++to;
    }
    return kept;
}

/// Rows from side 0-3 to side 1-2, each with as many cells as its own width needs.
std::vector<Corners> rows_of_cells(const Corners& c, double size) {
    std::vector<Corners> cells;
    const int rows = divisions(std::max(norm(c[1] - c[0]), norm(c[2] - c[3])), size);
    for (const Corners& row : cut_up(c, rows, 1)) {
        const int columns = divisions(std::max(norm(row[3] - row[0]), norm(row[2] - row[1])), size);
        std::ranges::copy(cut_up(row, 1, columns), std::back_inserter(cells));
    }
    return cells;
}

/// Divides a triangle or a convex quad in the direction that gives the fewest and most compact cells.
void add_cells(const Polygon& p, double size, std::vector<Corners>& cells) {
    const std::size_t n = p.size();
    std::vector<Corners> best;
    double least = infinity;
    for (std::size_t k = 0; k < (n == 3 ? 3 : 2); ++k) {
        std::vector<Corners> option = rows_of_cells({p[k], p[(k + 1) % n], p[(k + 2) % n], p[(k + 3) % n]}, size);
        double spread = 0;
        for (const Corners& cell : option) spread += square(make_panel(cell).radius);
        const double cost = spread * static_cast<double>(option.size());
        if (cost >= clearly_less * least) continue;
        least = cost;
        best = std::move(option);
    }
    cells.insert(cells.end(), best.begin(), best.end());
}

/// Anticlockwise from a to b, between 0 and 2π.
double angle_between(const Vec3& a, const Vec3& b) {
    const double angle = std::atan2(cross(a, b).z, dot(a, b));
    return angle < 0 ? angle + 2 * pi : angle;
}

/// Right and straight angles cost nothing, and sharp ones much.
double angle_cost(double angle) {
    if (angle < pi / 2) return 1 / std::sin(angle) - 1;
    return angle < pi + 1e-6 ? square(std::sin(2 * angle)) / 4 : 0.25;
}

/// Chooses a chord between corners, or points along the sides.
class ChordFinder {
public:
    ChordFinder(const Polygon& polygon, double size) : polygon_(polygon) {
        double area = 0;
        for (int i = 0; i < std::ssize(polygon); ++i) {
            const Vec3& a = polygon[i];
            const Vec3& b = polygon[(i + 1) % polygon.size()];
            const Vec3& before = polygon[(i + polygon.size() - 1) % polygon.size()];
            const int steps = std::min(2 * divisions(norm(b - a), size), 24);
            const double swept = cross(a - polygon[0], b - polygon[0]).z / 2;
            for (int k = 0; k < steps; ++k) {
                const double t = static_cast<double>(k) / steps;
                nodes_.push_back({lerp(a, b, t), b - a, k == 0 ? before - a : a - b, area + t * swept, i, k == 0});
            }
            area += swept;
        }
        area_ = area;
    }

    /// The two pieces; nothing if the polygon crosses itself so that no chord lies inside it.
    std::optional<std::array<Polygon, 2>> split() const {
        const int count = static_cast<int>(nodes_.size());
        for (const int stride : {1 + count / 100, 1}) {
            double least = infinity;
            std::pair<int, int> best;
            for (int i = 0; i < count; i += stride) {
                for (int j = i + stride; j < count; j += stride) {
                    const double value = cost(nodes_[i], nodes_[j], clearly_less * least);
                    if (value >= clearly_less * least || !is_clear(nodes_[i], nodes_[j])) continue;
                    least = value;
                    best = {i, j};
                }
            }
            if (!std::isinf(least)) return std::array{piece(best.first, best.second), piece(best.second, best.first)};
        }
        return std::nullopt;
    }

private:
    struct Node {
        Vec3 point;
        Vec3 ahead;
        Vec3 behind;
        double area = 0;  ///< Swept from the first corner up to here.
        int side = 0;
        bool corner = false;
    };

    /// Infinite for a chord that is not allowed, or sure to cost more than `limit`.
    double cost(const Node& a, const Node& b, double limit) const {
        const int n = static_cast<int>(polygon_.size());
        const int between = b.side - a.side - (b.corner ? 1 : 0);
        const int beyond = n - between - (a.corner ? 1 : 0) - (b.corner ? 1 : 0);
        if (std::min(between, beyond) < 1 || std::max(between, beyond) + 2 >= n) return infinity;
        const double area = b.area - a.area + cross(b.point - polygon_[0], a.point - polygon_[0]).z / 2;
        const double smaller = std::min(area, area_ - area);
        if (!(smaller > 1e-9 * area_)) return infinity;
        // An odd number of corners ends in a triangle, which covers less than a quad.
        double sum = norm(b.point - a.point) / std::sqrt(smaller) + 0.3 * (between == 1) + 0.3 * (beyond == 1);
        if (sum >= limit) return infinity;
        for (const auto& [node, chord] : {std::pair(&a, b.point - a.point), std::pair(&b, a.point - b.point)}) {
            const double left = angle_between(node->ahead, chord);
            const double right = angle_between(node->ahead, node->behind) - left;
            if (left < 1e-6 || right < 1e-6) return infinity;
            sum += angle_cost(left) + angle_cost(right);
        }
        return sum;
    }

    /// Whether the chord meets the boundary nowhere but at its ends.
    bool is_clear(const Node& a, const Node& b) const {
        const Vec3 chord = b.point - a.point;
        const double length_squared = dot(chord, chord);
        for (std::size_t i = 0; i < polygon_.size(); ++i) {
            const Vec3 p = polygon_[i] - a.point;
            const Vec3 q = polygon_[(i + 1) % polygon_.size()] - a.point;
            const double from = cross(chord, p).z / length_squared;
            const double to = cross(chord, q).z / length_squared;
            const bool grazes = std::abs(from) < 1e-7;
            if (!grazes && (from * to >= 0 || std::abs(to) < 1e-7)) continue;
            const double along = dot(grazes ? p : lerp(p, q, from / (from - to)), chord) / length_squared;
            if (along > 1e-6 && along < 1 - 1e-6) return false;
        }
        return true;
    }

    Polygon piece(std::size_t from, std::size_t to) const {
        Polygon result;
        for (std::size_t i = from; i != to; i = (i + 1) % nodes_.size()) {
            if (i == from || nodes_[i].corner) result.push_back(nodes_[i].point);
        }
        result.push_back(nodes_[to].point);
        return result;
    }

    const Polygon& polygon_;
    std::vector<Node> nodes_;
    double area_ = 0;
};

bool is_cell(const Polygon& p) {
    for (std::size_t i = 0; i < 4 && p.size() == 4; ++i) {
        if (cross(p[(i + 1) % 4] - p[i], p[(i + 2) % 4] - p[(i + 1) % 4]).z <= 0) return false;
    }
    return p.size() <= 4;
}

}  // namespace

// The odd offset keeps round lengths away from the step between two counts.
int divisions(double length, double size) { return std::max(1, static_cast<int>(std::ceil(length / size - 0.2371))); }

std::vector<Corners> cut_up(const Corners& cell, int columns, int rows) {
    // The corner that a triangle repeats must stay exactly the same.
    const auto between = [](const Vec3& a, const Vec3& b, int i, int count) {
        return i == count ? b : lerp(a, b, static_cast<double>(i) / count);
    };
    const auto at = [&](int i, int j) {
        return between(between(cell[0], cell[1], i, columns), between(cell[3], cell[2], i, columns), j, rows);
    };
    std::vector<Corners> parts;
    for (int i = 0; i < columns; ++i) {
        for (int j = 0; j < rows; ++j) parts.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
    }
    return parts;
}

std::vector<Corners> pave(const Polygon& polygon, double size) {
    double perimeter = 0;
    for (std::size_t i = 0; i < polygon.size(); ++i) perimeter += norm(polygon[(i + 1) % polygon.size()] - polygon[i]);
    const double leeway = std::min(0.03 * size, 0.05 * vector_area(polygon).z / perimeter);

    std::vector<Corners> cells;
    std::vector<Polygon> pending{simplified(polygon, leeway, 0.03 * leeway)};
    while (!pending.empty()) {
        const Polygon piece = simplified(std::move(pending.back()), 1e-4 * leeway, 1e-4 * leeway);
        pending.pop_back();
        if (piece.size() < 3 || vector_area(piece).z <= 0) continue;
        if (is_cell(piece)) {
            add_cells(piece, size, cells);
        } else if (const auto halves = ChordFinder(piece, size).split()) {
            pending.insert(pending.end(), halves->begin(), halves->end());
        }
    }
    return cells;
}

}  // namespace havelock::mesh
