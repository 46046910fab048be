#include "havelock/interpolation/scattered_field.hpp"

#include <Eigen/LU>
#include <algorithm>

namespace havelock::interpolation {
namespace {

constexpr std::size_t most_centers = 800;
/// Centres that are closer, beside the size of the whole, would make the spline ill-conditioned.
constexpr double least_center_gap = 3e-4;
/// Keeps the local fit's slope near zero in a direction in which its points do not spread.
constexpr double slope_damping = 1e-3;

double cubed_distance(const Vec3& a, const Vec3& b) {
    const double distance = norm(a - b);
    return distance * distance * distance;
}

/// The outermost points along each axis, and then always the point that is farthest from those taken.
std::vector<std::size_t> well_spread(const std::vector<Vec3>& places) {
    std::vector<std::size_t> taken;
    std::vector<double> squared_gap(places.size(), infinity);
    const auto take = [&](std::size_t next) {
        if (squared_gap[next] < square(least_center_gap)) return false;
        taken.push_back(next);
        for (std::size_t i = 0; i < places.size(); ++i) {
            squared_gap[i] = std::min(squared_gap[i], dot(places[i] - places[next], places[i] - places[next]));
        }
        return true;
    };
    for (int axis = 0; axis < 3; ++axis) {
        const auto [low, high] = std::ranges::minmax_element(places, {}, [&](const Vec3& p) { return p[axis]; });
        take(low - places.begin());
        take(high - places.begin());
    }
    while (taken.size() < most_centers) {
        if (!take(std::ranges::max_element(squared_gap) - squared_gap.begin())) break;
    }
    return taken;
}

}  // namespace

ScatteredField::ScatteredField(std::span<const Vec3> points, std::span<const Vec3> values, const Spread& spread)
    : spread_(spread) {
    std::vector<Vec3> places;
    places.reserve(points.size());
    for (const Vec3& point : points) places.push_back(scaled(point));
    std::vector<Vec3> center_values;
    for (const std::size_t i : well_spread(places)) {
        centers_.push_back(places[i]);
        center_values.push_back(values[i]);
    }
    fit_spline(center_values);
    if (centers_.size() == places.size()) return;
    for (std::size_t i = 0; i < places.size(); ++i) remainders_.push_back(values[i] - spline(places[i]));
    search_.emplace(std::move(places));
}

Vec3 ScatteredField::operator()(const Vec3& point) const {
    const Vec3 place = scaled(point);
    return spline(place) + remainder(place);
}

Vec3 ScatteredField::scaled(const Vec3& point) const {
    Vec3 place;
    for (int a = 0; a < spread_.dimensions; ++a) {
        place[a] = (dot(point, spread_.axes[a]) - (spread_.reach[a].low + spread_.reach[a].high) / 2) / spread_.size();
    }
    return place;
}

void ScatteredField::fit_spline(const std::vector<Vec3>& values) {
    const int count = static_cast<int>(centers_.size());
    const int order = count + 1 + spread_.dimensions;
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(order, order);
    Eigen::MatrixXd known = Eigen::MatrixXd::Zero(order, 3);
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j < count; ++j) matrix(j, i) = cubed_distance(centers_[i], centers_[j]);
        matrix(i, count) = matrix(count, i) = 1;
        for (int a = 0; a < spread_.dimensions; ++a)
            matrix(i, count + 1 + a) = matrix(count + 1 + a, i) = centers_[i][a];
        for (int a = 0; a < 3; ++a) known(i, a) = values[i][a];
    }
    const Eigen::MatrixXd solved = matrix.partialPivLu().solve(known);
    for (int i = 0; i < order; ++i) coefficients_.push_back({solved(i, 0), solved(i, 1), solved(i, 2)});
}

Vec3 ScatteredField::spline(const Vec3& place) const {
    const std::size_t count = centers_.size();
    Vec3 value = coefficients_[count];
    for (int a = 0; a < spread_.dimensions; ++a) value += place[a] * coefficients_[count + 1 + a];
    for (std::size_t i = 0; i < count; ++i) value += cubed_distance(place, centers_[i]) * coefficients_[i];
    return value;
}

Vec3 ScatteredField::remainder(const Vec3& place) const {
    if (!search_) return {};
    const Neighbourhood near = search_->around(place);
    const auto basis = [&](const Neighbour& point) {
        const Vec3 arm = point.offset / near.radius;
        return Eigen::Vector4d(1, arm.x, arm.y, arm.z);
    };
    // The nearest points count most, so that the fit all but passes through them.
    const auto weight = [&](const Neighbour& point) {
        return near.weight(point) / (square(point.distance / near.radius) + 1e-3);
    };
    Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
    for (const Neighbour& point : near.points) normal += weight(point) * basis(point) * basis(point).transpose();
    for (int a = 1; a < 4; ++a) normal(a, a) += slope_damping * normal(0, 0);
    const Eigen::Vector4d at_place = normal.inverse().col(0);
    Vec3 value;
    for (const Neighbour& point : near.points) {
        value += weight(point) * at_place.dot(basis(point)) * remainders_[point.index];
    }
    return value;
}

}  // namespace havelock::interpolation
