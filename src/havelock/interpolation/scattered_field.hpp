#pragma once

#include <optional>
#include <span>
#include <vector>

#include "havelock/interpolation/neighbours.hpp"
#include "havelock/interpolation/spread.hpp"

namespace havelock::interpolation {

/// A continuous field through vectors at scattered points, exact if they are an affine function of position. Across a
/// plane of points it is constant.
///
/// A polyharmonic spline (r³ and an affine part) through a few hundred well-spread points carries the smooth part. It
/// copes with points that lie on a shell or in far-apart rows, where a local fit has nothing to go by in some
/// direction. What it leaves at the other points is fitted locally, by moving least squares.
class ScatteredField {
public:
    /// `spread` is that of the points.
    ScatteredField(std::span<const Vec3> points, std::span<const Vec3> values, const Spread& spread);

    Vec3 operator()(const Vec3& point) const;

private:
    /// Along the axes that span the points, from their middle, times `scales_`.
    Vec3 scaled(const Vec3& point) const;
    void fit_spline(const std::vector<Vec3>& centers, const std::vector<Vec3>& values);
    Vec3 spline(const Vec3& place) const;
    Vec3 remainder(const Vec3& place) const;

    Spread spread_;
    Vec3 scales_;
    std::vector<double> centers_;       ///< All x, then all y, then all z, so that the sum over them is vectorised.
    std::vector<double> coefficients_;  ///< By component: one for each centre, the constant and the slopes.
    std::vector<Vec3> remainders_;      ///< At each point; empty if every point is a centre.
    std::optional<NeighbourSearch> search_;
};

}  // namespace havelock::interpolation
