#pragma once

#include <vector>

#include "havelock/mesh/box_tree.hpp"

namespace havelock::meshing {

/// A polyline. A place on it is the fraction of its length that lies before.
class Path {
public:
    /// Needs one point or more. Repeated points are dropped.
    explicit Path(const std::vector<Vec3>& points);

    const std::vector<Vec3>& points() const { return points_; }
    const mesh::Box& box() const { return box_; }
    double length() const { return lengths_.back(); }
    double place_of(std::size_t point) const { return length() > 0 ? lengths_[point] / length() : 0; }

    Vec3 at(double place) const;
    /// Varies without jumps, as on the curve that the points were taken from.
    Vec3 tangent(double place) const;
    double nearest_place(const Vec3& point) const;
    /// The length of the shortest stretch round `place` in which the path turns through `angle`, or would if it went
    /// on.
    double turning_length(double place, double angle) const;

    Path part(double from, double to) const;
    Path reversed() const;

private:
    std::pair<std::size_t, double> locate(double place) const;
    double turn_until(double place) const;

    mesh::Box box_;
    std::vector<Vec3> points_;
    std::vector<double> lengths_;
    std::vector<Vec3> tangents_;
    std::vector<double> turns_;
};

double angle_between(const Vec3& a, const Vec3& b);

inline double squared_distance_to_box(const Vec3& point, const mesh::Box& box) {
    double squared = 0;
    for (int axis = 0; axis < 3; ++axis)
        squared += square(std::max({box.low[axis] - point[axis], point[axis] - box.high[axis], 0.0}));
    return squared;
}

inline double distance_to_box(const Vec3& point, const mesh::Box& box) {
    return std::sqrt(squared_distance_to_box(point, box));
}

double median(std::vector<double> values);

}  // namespace havelock::meshing
