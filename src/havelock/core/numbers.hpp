#pragma once

#include <complex>
#include <limits>
#include <numbers>

namespace havelock {

using Complex = std::complex<double>;

inline constexpr double pi = std::numbers::pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double radians(double angle_in_degrees) { return angle_in_degrees * pi / 180; }
constexpr double degrees(double angle_in_radians) { return angle_in_radians * 180 / pi; }
constexpr double square(double value) { return value * value; }

}  // namespace havelock
