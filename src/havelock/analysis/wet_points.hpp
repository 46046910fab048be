#pragma once

#include <optional>
#include <span>
#include <vector>

#include "havelock/mesh/surface.hpp"

/// Which points lie in the water, and which inside a body.
namespace havelock::analysis {

/// For each point of a grid on z = 0, x fastest: whether it lies outside the waterlines, and not on one.
std::vector<char> open_water(const mesh::Surface& surface, std::span<const double> x, std::span<const double> y);

/// Where to evaluate the flow that belongs to a point: the point itself if it lies in the water, and a point just off
/// the hull if it lies on it or within a fifth of a panel's radius behind it. Nothing if it lies deeper in a body.
std::optional<Vec3> point_in_water(const mesh::Surface& surface, const Vec3& point, double depth);

}  // namespace havelock::analysis
