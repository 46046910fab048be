#pragma once

#include <initializer_list>
#include <span>

namespace havelock::waves {

/// Σ coefficients[n] xⁿ.
constexpr double polynomial(double x, std::span<const double> coefficients) {
    double sum = 0;
    for (auto n = coefficients.size(); n-- > 0;) sum = sum * x + coefficients[n];
    return sum;
}

constexpr double polynomial(double x, std::initializer_list<double> coefficients) {
    return polynomial(x, std::span(coefficients.begin(), coefficients.size()));
}

}  // namespace havelock::waves
