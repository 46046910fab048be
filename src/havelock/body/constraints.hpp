#pragma once

#include <span>
#include <vector>

#include "havelock/body/terms.hpp"

namespace havelock::body {

/// The constraints J ξ = 0, met exactly. Their multipliers λ put the force Jᵀ λ on the modes.
struct Constraints {
    Array<double, 2> basis;  ///< [coordinate][mode]: the motions that they allow; zero in the held modes.
    /// [row][mode]: λ from the reaction that a motion needs. Where rows repeat each other it is the λ of least norm.
    Array<double, 2> multipliers;
    std::vector<int> repeated;         ///< Rows that follow from the others.
    std::vector<int> nearly_repeated;  ///< Rows that all but do, and so need very large multipliers.
};

/// `metric` is positive definite and measures the size of a motion: a row should be about 1 for a motion of size 1.
/// A row that only held modes enter takes no load, and does not count as repeated.
Constraints constrain(std::span<const Terms> rows, const std::vector<int>& free_modes, const Array<double, 2>& metric);

}  // namespace havelock::body
