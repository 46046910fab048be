#pragma once

#include <vector>

namespace havelock::green {

double bessel_j0(double x);
double bessel_k0(double x);

/// Struve's function H₀(x), for x ≥ 0.
double struve_h0(double x);

/// H₀(x) − Y₀(x), for x > 0. It does not oscillate.
double struve_less_neumann(double x);

}  // namespace havelock::green
