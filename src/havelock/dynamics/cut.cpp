#include "havelock/dynamics/cut.hpp"

#include <algorithm>

namespace havelock::dynamics {

bool Cut::divides(const mesh::Polygon& corners) const {
    return std::ranges::any_of(corners, [&](const Vec3& at) { return distance(at) > tolerance; }) &&
           std::ranges::any_of(corners, [&](const Vec3& at) { return distance(at) < -tolerance; });
}

double Cut::share(const mesh::Polygon& corners) const {
    return share(std::ranges::max(corners, {}, [&](const Vec3& at) { return std::abs(distance(at)); }));
}

bool Cut::holds(const mesh::Polygon& corners) const {
    return std::ranges::all_of(corners, [&](const Vec3& at) { return std::abs(distance(at)) <= tolerance; });
}

}  // namespace havelock::dynamics
