#include "havelock/interpolation/neighbours.hpp"

#include <algorithm>

namespace havelock::interpolation {
namespace {

constexpr std::size_t nearest_count = 12;
/// On a regular grid the nearest points can all be equally far, and must still have some weight.
constexpr double radius_margin = 1.3;
/// Beside the size of the whole; for a place where many points coincide.
constexpr double least_radius = 1e-4;

mesh::BoxTree tree_of(const std::vector<Vec3>& points) {
    std::vector<mesh::Box> boxes;
    boxes.reserve(points.size());
    for (const Vec3& point : points) boxes.push_back({point, point});
    return mesh::BoxTree(boxes);
}

}  // namespace

double Neighbourhood::weight(const Neighbour& point) const { return square(1 - square(point.distance / radius)); }

NeighbourSearch::NeighbourSearch(std::vector<Vec3> points)
    : points_(std::move(points)), tree_(tree_of(points_)), size_(norm(mesh::box_of(points_).extent())) {}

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
    double searched = size_ / std::sqrt(static_cast<double>(points_.size())) / 2;
    while (found.size() < count && searched < infinity) found = within(place, searched *= 1.5);
    const double radius = std::max(least_radius * size_, radius_margin * found.at(count - 1).distance);
    if (radius > searched) found = within(place, radius);
    std::erase_if(found, [&](const Neighbour& point) { return point.distance >= radius; });
    return {std::move(found), radius};
}

}  // namespace havelock::interpolation
