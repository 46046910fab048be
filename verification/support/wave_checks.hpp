#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <string_view>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/waves/wave.hpp"
#include "support/refusal.hpp"

namespace havelock::testing {

/// The water of the published examples.
inline Water textbook_water(double depth) { return {depth, 1025, 9.81}; }

inline Approx within(double expected, double fraction) { return Approx(expected).epsilon(fraction); }

inline bool warns(const Warnings& warnings, std::string_view code) {
    return std::ranges::any_of(warnings, [&](const Warning& warning) { return warning.code == code; });
}

/// Throws if the point is dry.
inline waves::Flow wet_flow(const waves::Wave& wave, double x, double z, double t = 0) {
    if (const auto flow = wave.flow(x, z, t)) return *flow;
    throw Error("the point ({}, {}) is dry", x, z);
}

}  // namespace havelock::testing
