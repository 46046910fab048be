#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "havelock/core/array.hpp"

namespace havelock::body {

/// A linear function of the motions: some modes, each with its factor.
using Terms = std::vector<std::pair<int, double>>;

template <class Motions>
auto value_of(const Terms& terms, const Motions& motions) {
    std::remove_cvref_t<decltype(motions[0])> sum{};
    for (const auto& [mode, factor] : terms) sum += factor * motions[mode];
    return sum;
}

inline void add_terms(Terms& sum, double factor, const Terms& terms) {
    for (const auto& [mode, value] : terms) {
        if (factor * value == 0) continue;
        const auto known = std::ranges::find(sum, mode, &Terms::value_type::first);
        if (known == sum.end()) {
            sum.emplace_back(mode, factor * value);
        } else {
            known->second += factor * value;
        }
    }
}

inline Terms scaled(double factor, const Terms& terms) {
    Terms product;
    add_terms(product, factor, terms);
    return product;
}

inline double factor_of(const Terms& terms, int mode) {
    const auto found = std::ranges::find(terms, mode, &Terms::value_type::first);
    return found == terms.end() ? 0 : found->second;
}

inline double quadratic_form(const Array<double, 2>& matrix, const Terms& row, const Terms& column) {
    double sum = 0;
    for (const auto& [i, left] : row) {
        for (const auto& [j, right] : column) sum += left * matrix(i, j) * right;
    }
    return sum;
}

/// matrix += factor · row ⊗ column
inline void add_outer(Array<double, 2>& matrix, double factor, const Terms& row, const Terms& column) {
    for (const auto& [i, left] : row) {
        for (const auto& [j, right] : column) matrix(i, j) += factor * left * right;
    }
}

}  // namespace havelock::body
