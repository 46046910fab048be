#pragma once

#include <functional>
#include <optional>
#include <vector>

// Boost.Math's roots and maxima, compiled once.
namespace havelock::waves {

using ScalarFunction = std::function<double(double)>;

/// The root of `f`, which has opposite signs at `a` and `b`.
double find_root(const ScalarFunction& f, double a, double b);

/// The root of `f` nearest to a positive `guess`, looked for in `steps` steps of `ratio` on both sides.
std::optional<double> find_root_near(const ScalarFunction& f, double guess, double ratio, int steps);

/// Where `f` has its one maximum between `low` and `high`.
double find_maximum(const ScalarFunction& f, double low, double high);

}  // namespace havelock::waves
