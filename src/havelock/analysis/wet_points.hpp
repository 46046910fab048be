#pragma once

#include <optional>
#include <span>
#include <vector>

#include "havelock/mesh/surface.hpp"

/// Which points lie in the water, and which inside a body.
namespace havelock::analysis {

/// For each point of a grid on z = 0, x fastest: whether it lies outside the waterlines, and not on one.
std::vector<char> open_water(const mesh::Surface& surface, std::span<const double> x, std::span<const double> y);

struct WetPoint {
    Vec3 position;
    std::optional<int> panel{};  ///< The one it lies on, if it is on a hull.
};

/// The point itself if it lies in open water. Flat panels only approach a hull, so a point that misses them by a small
/// part of a panel's radius moves onto them. Nothing if it lies deeper in a body.
std::optional<WetPoint> locate_in_water(const mesh::Surface& surface, const Vec3& point, double depth);

}  // namespace havelock::analysis
