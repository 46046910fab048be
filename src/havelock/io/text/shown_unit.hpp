#pragma once

#include <string>

#include "havelock/core/numbers.hpp"

namespace havelock::io {

inline constexpr double joules_per_megawatt_hour = 3.6e9;

/// The unit in which people read a result: degrees in place of radians, and all else as it is.
struct ShownUnit {
    explicit ShownUnit(const std::string& unit)
        : name(unit == "rad" ? "deg" : unit), factor(unit == "rad" ? degrees(1) : 1) {}

    std::string name;
    double factor;
};

}  // namespace havelock::io
