#include "havelock/interpolation/neighbours.hpp"

#include <algorithm>

namespace havelock::interpolation {
namespace {

constexpr std::size_t nearest_count = 12;
/// On a regular grid the nearest points can all be equally far, and must still have some weight.
constexpr double radius_margin = 1.3;

mesh::BoxTree tree_of(const std::vector<Vec3>& points) {
    std::vector<mesh::Box> boxes;
    boxes.reserve(points.size());
    for (const Vec3& point : points) boxes.push_back({point, point});
    return mesh::BoxTree(boxes);
}

}  // namespace

double Neighbourhood::weight(const Neighbour& point) const { return square(1 - square(point.distance / radius)); }

NeighbourSearch::NeighbourSearch(std::vector<Vec3> points)
    : points_(std::move(points)), tree_(tree_of(points_)), least_radius_(1e-4 * norm(mesh::box_of(points_).extent())) {}

std::vector<Neighbour> NeighbourSearch::within(const Vec3& place, double radius) const {
    const auto is_near = [&](const mesh::Box& box) {
        Vec3 gap;
        for (int a = 0; a < 3; ++a) gap[a] = std::max({box.low[a] - place[a], place[a] - box.high[a], 0.0});
        return dot(gap, gap) < square(radius);
    };
    std::vector<Neighbour> found;
    tree_.search(is_near, [&](int i) { found.push_back({i, points_[i] - place, norm(points_[i] - place)}); });
    std::ranges::sort(found, {}, &Neighbour::distance);
    return found;
}

Neighbourhood NeighbourSearch::around(const Vec3& place) const {
    const std::size_t count = std::min(nearest_count, points_.size());
    std::vector<Neighbour> found;
    for (double radius = least_radius_; found.size() < count && radius < infinity; radius *= 1.5) {
        found = within(place, radius);
    }
    const double radius = std::max(least_radius_, radius_margin * found.at(count - 1).distance);
    return {within(place, radius), radius};
}

}  // namespace havelock::interpolation
