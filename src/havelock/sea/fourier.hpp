#pragma once

#include <vector>

#include "havelock/core/numbers.hpp"

namespace havelock::sea {

/// Xₖ = Σⱼ xⱼ exp(−2πi jk/N). Fast when N comes from `fast_length`.
std::vector<Complex> fourier_transform(const std::vector<Complex>& values);

/// The least number, not below `length`, whose only prime factors are 2, 3 and 5.
int fast_length(int length);

}  // namespace havelock::sea
