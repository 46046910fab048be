#include "havelock/meshing/path.hpp"

#include <algorithm>

#include "havelock/mesh/geometry.hpp"

namespace havelock::meshing {

double angle_between(const Vec3& a, const Vec3& b) { return std::atan2(norm(cross(a, b)), dot(a, b)); }

double median(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

Path::Path(const std::vector<Vec3>& points) : box_(mesh::box_of(points)) {
    const double same = 1e-9 * norm(box_.extent());
    for (const Vec3& point : points) {
        if (!points_.empty() && norm(point - points_.back()) <= same) continue;
        lengths_.push_back(points_.empty() ? 0 : lengths_.back() + norm(point - points_.back()));
        points_.push_back(point);
    }
    const std::size_t last = points_.size() - 1;
    for (std::size_t i = 0; i <= last; ++i) {
        const Vec3 before = i > 0 ? points_[i] - points_[i - 1] : Vec3{};
        const Vec3 after = i < last ? points_[i + 1] - points_[i] : Vec3{};
        const Vec3 sum = i > 0 && i < last ? mesh::unit(before) + mesh::unit(after) : before + after;
        tangents_.push_back(norm(sum) > 0 ? mesh::unit(sum) : Vec3{1, 0, 0});
        turns_.push_back(i == 0 ? 0 : turns_.back() + angle_between(tangents_[i - 1], tangents_[i]));
    }
}

std::pair<std::size_t, double> Path::locate(double place) const {
    const double distance = std::clamp(place, 0.0, 1.0) * length();
    const std::size_t i = std::upper_bound(lengths_.begin() + 1, lengths_.end() - 1, distance) - lengths_.begin() - 1;
    return {i, (distance - lengths_[i]) / (lengths_[i + 1] - lengths_[i])};
}

Vec3 Path::at(double place) const {
    if (points_.size() == 1) return points_[0];
    const auto [i, t] = locate(place);
    return mesh::lerp(points_[i], points_[i + 1], t);
}

Vec3 Path::tangent(double place) const {
    if (points_.size() == 1) return tangents_[0];
    const auto [i, t] = locate(place);
    const Vec3 blend = mesh::lerp(tangents_[i], tangents_[i + 1], t);
    return norm(blend) > 0 ? mesh::unit(blend) : tangents_[i];
}

double Path::nearest_place(const Vec3& point) const {
    double least = infinity;
    double distance = 0;
    for (std::size_t i = 0; i + 1 < points_.size(); ++i) {
        const double t = mesh::nearest_on_segment(point, points_[i], points_[i + 1]);
        const Vec3 offset = point - mesh::lerp(points_[i], points_[i + 1], t);
        if (dot(offset, offset) >= least) continue;
        least = dot(offset, offset);
        distance = std::lerp(lengths_[i], lengths_[i + 1], t);
    }
    return length() > 0 ? distance / length() : 0;
}

double Path::turn_until(double place) const {
    const auto [i, t] = locate(place);
    return std::lerp(turns_[i], turns_[i + 1], t);
}

double Path::turning_length(double place, double angle) const {
    if (turns_.back() <= angle) return turns_.back() > 0 ? length() * angle / turns_.back() : infinity;
    double narrow = 0;
    double wide = 1;
    while (wide - narrow > 1e-3 * wide) {
        const double width = (narrow + wide) / 2;
        const double start = std::clamp(place - width / 2, 0.0, 1 - width);
        (turn_until(start + width) - turn_until(start) < angle ? narrow : wide) = width;
    }
    return wide * length();
}

Path Path::part(double from, double to) const {
    std::vector<Vec3> kept{at(from)};
    // A sliver of a segment would have no reliable direction.
    const double margin = 1e-6 * (to - from);
    for (std::size_t i = 0; i < points_.size(); ++i) {
        if (place_of(i) > from + margin && place_of(i) < to - margin) kept.push_back(points_[i]);
    }
    kept.push_back(at(to));
    return Path(kept);
}

Path Path::reversed() const { return Path({points_.rbegin(), points_.rend()}); }

}  // namespace havelock::meshing
