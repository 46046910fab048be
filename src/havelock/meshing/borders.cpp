#include "havelock/meshing/borders.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "havelock/mesh/disjoint_sets.hpp"

namespace havelock::meshing {
namespace {

constexpr double corner_angle = radians(20.5);

/// Of the size. A seam that was sewn zigzags between its two sides over shorter distances.
constexpr double seam_window = 2e-3;

class BorderTracer {
public:
    BorderTracer(const Skin& skin, const Portion& portion)
        : skin_(skin), portion_(portion), result_{opposite_sides(portion.triangles)} {
        find_regions();
        find_corners();
        std::vector<char> seen(result_.opposite.size());
        for (int side = 0; side < std::ssize(seen); ++side) {
            if (seen[side] || !is_border(side)) continue;
            std::vector<int> loop;
            for (int s = side; !seen[s]; s = following(s)) {
                seen[s] = 1;
                loop.push_back(s);
            }
            add_loop(std::move(loop));
        }
    }

    Borders take() { return std::move(result_); }

private:
    int start(int side) const { return portion_.triangles[side / 3][side % 3]; }
    int end(int side) const { return start(next_side(side)); }

    Vec3 along(int side) const { return portion_.vertices[end(side)] - portion_.vertices[start(side)]; }

    bool is_border(int side) const {
        const int back = result_.opposite[side];
        if (back < 0) return true;
        const Portion::Source& a = portion_.sources[side / 3];
        const Portion::Source& b = portion_.sources[back / 3];
        return a.zone != b.zone || skin_.divided(a.triangle, b.triangle);
    }

    int following(int side) const {
        side = next_side(side);
        while (!is_border(side)) side = next_side(result_.opposite[side]);
        return side;
    }

    void find_regions() {
        mesh::DisjointSets sets(portion_.triangles.size());
        for (int side = 0; side < std::ssize(result_.opposite); ++side) {
            if (!is_border(side)) sets.join(side / 3, result_.opposite[side] / 3);
        }
        for (int t = 0; t < std::ssize(portion_.triangles); ++t) {
            const bool is_new = sets.find(t) == t;
            region_of_.push_back(is_new ? static_cast<int>(result_.regions.size()) : region_of_[sets.find(t)]);
            if (is_new) result_.regions.emplace_back();
            result_.regions[region_of_[t]].triangles.push_back(t);
        }
    }

    void find_corners() {
        std::vector<std::vector<int>> ends(portion_.vertices.size());
        std::vector<bool> on_curved(ends.size());
        for (int side = 0; side < std::ssize(result_.opposite); ++side) {
            if (skin_.curvature(portion_.sources[side / 3].triangle) * norm(along(side)) > 1e-6)
                on_curved[start(side)] = true;
            if (!is_border(side) || result_.opposite[side] > side) continue;
            ends[start(side)].push_back(end(side));
            ends[end(side)].push_back(start(side));
        }
        const std::vector<Vec3>& p = portion_.vertices;
        const double window = seam_window * norm(portion_.box().extent());
        const auto beyond = [&](int v, int to, double distance) {
            for (int from = v; to != v && ends[to].size() == 2 && norm(p[to] - p[v]) < distance;)
                from = std::exchange(to, ends[to][0] + ends[to][1] - from);
            return p[to] - p[v];
        };
        for (int v = 0; v < std::ssize(ends); ++v) {
            const auto turns = [&](double distance) {
                return angle_between(-beyond(v, ends[v][0], distance), beyond(v, ends[v][1], distance)) > corner_angle;
            };
            is_corner_.push_back(ends[v].size() != 2 || (turns(0) && (!on_curved[v] || turns(window))));
        }
        // On a curved face, corners that crowd together are the jags of one.
        for (int v = 0; v < std::ssize(ends); ++v) {
            if (!is_corner_[v] || ends[v].size() != 2 || !on_curved[v]) continue;
            for (int to : ends[v]) {
                for (int from = v; to != v && !is_corner_[to] && norm(p[to] - p[v]) < window;)
                    from = std::exchange(to, ends[to][0] + ends[to][1] - from);
                if (to != v && norm(p[to] - p[v]) < window) is_corner_[v] = false;
            }
        }
    }

    void add_loop(std::vector<int> sides) {
        auto first = std::ranges::find_if(sides, [&](int side) { return is_corner_[start(side)]; });
        const bool free = first == sides.end();
        if (free) first = std::ranges::min_element(sides, {}, [&](int side) { return start(side); });
        std::rotate(sides.begin(), first, sides.end());
        const int region = region_of_[sides[0] / 3];
        Chain loop;
        Curve curve{.left = region, .free = free};
        for (const int side : sides) {
            curve.vertices.push_back(start(side));
            curve.sides.push_back(side);
            if (!is_corner_[end(side)] && side != sides.back()) continue;
            curve.vertices.push_back(end(side));
            if (const auto known = curve_ending_with_.find(result_.opposite[curve.sides[0]]);
                known != curve_ending_with_.end()) {
                result_.curves[known->second].right = region;
                loop.push_back({known->second, false});
            } else {
                loop.push_back({static_cast<int>(result_.curves.size()), true});
                curve_ending_with_[side] = loop.back().item;
                result_.curves.push_back(curve);
            }
            curve = {.left = region};
        }
        result_.regions[region].loops.push_back(std::move(loop));
    }

    const Skin& skin_;
    const Portion& portion_;
    Borders result_;
    std::vector<int> region_of_;
    std::vector<bool> is_corner_;
    std::map<int, int> curve_ending_with_;
};

}  // namespace

Borders find_borders(const Skin& skin, const Portion& portion) { return BorderTracer(skin, portion).take(); }

Path path_of(const Portion& portion, const Curve& curve) {
    std::vector<Vec3> points;
    points.reserve(curve.vertices.size());
    for (const int vertex : curve.vertices) points.push_back(portion.vertices[vertex]);
    const Path whole(points);
    const double least = std::min(seam_window * norm(portion.box().extent()), whole.length() / 24);
    std::vector<Vec3> spaced{points.front()};
    for (const Vec3& point : points) {
        if (std::min(norm(point - spaced.back()), norm(point - points.back())) > least) spaced.push_back(point);
    }
    spaced.push_back(points.back());
    return Path(spaced);
}

}  // namespace havelock::meshing
