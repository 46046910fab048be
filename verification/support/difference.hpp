#pragma once

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::testing {

/// The larger of two errors, where NaN is the largest of all.
inline double worse(double a, double b) { return std::isnan(a) || std::isnan(b) ? infinity : std::max(a, b); }

/// The largest difference between two ranges of the same size, over the largest magnitude in `expected`.
template <class Range>
double relative_difference(const Range& actual, const Range& expected) {
    if (actual.size() != expected.size() || expected.empty()) return infinity;
    double difference = 0;
    double peak = 0;
    for (std::size_t n = 0; n < expected.size(); ++n) {
        difference = worse(difference, std::abs(actual.data()[n] - expected.data()[n]));
        peak = std::max(peak, std::abs(expected.data()[n]));
    }
    return difference / peak;
}

}  // namespace havelock::testing
