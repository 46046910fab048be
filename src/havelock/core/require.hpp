#pragma once

#include <cmath>
#include <string_view>

#include "havelock/core/error.hpp"

// Checks of single numbers that come from a user. Each throws an InputError that names the quantity and its value.
namespace havelock {

/// `unit` follows the number directly, so it starts with a space: " m".
inline void require_between(std::string_view name, double value, double low, double high, std::string_view unit = "",
                            const Location& where = {}) {
    if (value >= low && value <= high) return;
    throw InputError(where, "{} is {:g}{}; give a value from {:g} to {:g}{}", name, value, unit, low, high, unit);
}

/// No length, speed or period in ocean engineering lies outside these bounds, and within them nothing overflows.
inline constexpr double smallest_magnitude = 1e-9;
inline constexpr double largest_magnitude = 1e9;

inline void require_finite(std::string_view name, double value, std::string_view unit = "",
                           const Location& where = {}) {
    require_between(name, value, -largest_magnitude, largest_magnitude, unit, where);
}

inline void require_not_negative(std::string_view name, double value, std::string_view unit = "",
                                 const Location& where = {}) {
    if (value < 0) throw InputError(where, "{} is {:g}{}; it cannot be negative", name, value, unit);
    require_between(name, value, 0, largest_magnitude, unit, where);
}

inline void require_positive(std::string_view name, double value, std::string_view unit = "",
                             const Location& where = {}) {
    if (value <= 0) throw InputError(where, "{} is {:g}{}; it must be positive", name, value, unit);
    require_between(name, value, smallest_magnitude, largest_magnitude, unit, where);
}

}  // namespace havelock
