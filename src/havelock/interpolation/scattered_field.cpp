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
/// A direction is not shrunk so far that the points are thinner than this, beside their size.
constexpr double least_thickness = 2e-3;

/// How far it is from a point to the next along `axis`, where they are close: in a shell, on walls that run that way.
double spacing_along(const Vec3& axis, std::span<const Vec3> points) {
    std::vector<double> gaps;
    for (std::size_t i = 0; i < points.size(); i += (points.size() / 100) | 1) {
        double gap = infinity;
        for (const Vec3& other : points) {
            const double along = std::abs(dot(other - points[i], axis));
            if (along < gap && along > 0.85 * norm(other - points[i])) gap = along;
        }
        gaps.push_back(gap);
    }
    std::ranges::sort(gaps);
    return gaps[gaps.size() / 10];
}

/// Makes the points about one unit long. Between rows that are far apart a spline would forget how they vary, so a
/// direction in which they are far more thinly spaced than along their length is shrunk to match.
Vec3 scales_for(std::span<const Vec3> points, const Spread& spread) {
    const auto longest = std::ranges::max_element(spread.reach, {}, &Interval::length) - spread.reach.begin();
    const double fine = spacing_along(spread.axes[longest], points);
    Vec3 scales;
    for (int a = 0; a < spread.dimensions; ++a) {
        const double coarse = std::min(spacing_along(spread.axes[a], points), spread.reach[a].length());
        const double least = least_thickness * spread.size() / spread.reach[a].length();
        scales[a] = (coarse > 3 * fine ? std::min(1.0, std::max(fine / coarse, least)) : 1) / spread.size();
    }
    return scales;
}

/// The cubed distance from each centre, then 1 and the coordinates.
Eigen::VectorXd spline_basis(const std::vector<double>& centers, int dimensions, const Vec3& place) {
    const int count = static_cast<int>(centers.size() / 3);
    const Eigen::Map<const Eigen::ArrayX3d> at(centers.data(), count, 3);
    Eigen::VectorXd basis(count + 1 + dimensions);
    auto radial = basis.head(count).array();
    radial = (at.col(0) - place.x).square() + (at.col(1) - place.y).square() + (at.col(2) - place.z).square();
    radial *= radial.sqrt();
    basis[count] = 1;
    for (int a = 0; a < dimensions; ++a) basis[count + 1 + a] = place[a];
    return basis;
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
    : spread_(spread), scales_(scales_for(points, spread)) {
    std::vector<Vec3> places;
    places.reserve(points.size());
    for (const Vec3& point : points) places.push_back(scaled(point));
    std::vector<Vec3> centers;
    std::vector<Vec3> center_values;
    for (const std::size_t i : well_spread(places)) {
        centers.push_back(places[i]);
        center_values.push_back(values[i]);
    }
    fit_spline(centers, center_values);
    if (centers.size() == places.size()) return;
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
        place[a] = (dot(point, spread_.axes[a]) - (spread_.reach[a].low + spread_.reach[a].high) / 2) * scales_[a];
    }
    return place;
}

void ScatteredField::fit_spline(const std::vector<Vec3>& centers, const std::vector<Vec3>& values) {
    const int count = static_cast<int>(centers.size());
    const int order = count + 1 + spread_.dimensions;
    for (int a = 0; a < 3; ++a) {
        for (const Vec3& center : centers) centers_.push_back(center[a]);
    }
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(order, order);
    Eigen::MatrixXd known = Eigen::MatrixXd::Zero(order, 3);
    for (int i = 0; i < count; ++i) {
        matrix.col(i) = spline_basis(centers_, spread_.dimensions, centers[i]);
        for (int a = 0; a < 3; ++a) known(i, a) = values[i][a];
    }
    matrix.topRightCorner(count, order - count) = matrix.bottomLeftCorner(order - count, count).transpose().eval();
    const Eigen::MatrixXd solved = matrix.partialPivLu().solve(known);
    coefficients_.assign(solved.data(), solved.data() + solved.size());
}

Vec3 ScatteredField::spline(const Vec3& place) const {
    const Eigen::VectorXd basis = spline_basis(centers_, spread_.dimensions, place);
    const Eigen::Map<const Eigen::MatrixX3d> coefficients(coefficients_.data(), basis.size(), 3);
    return {basis.dot(coefficients.col(0)), basis.dot(coefficients.col(1)), basis.dot(coefficients.col(2))};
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
