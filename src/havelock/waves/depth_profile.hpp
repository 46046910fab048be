#pragma once

#include <cmath>

namespace havelock::waves {

/// cosh k(z+h) / cosh kh and sinh k(z+h) / cosh kh.
struct DepthProfile {
    double cosh = 0;
    double sinh = 0;
};

/// Written with decaying exponentials, so that it holds at any kh, infinite included.
inline DepthProfile depth_profile(double k, double z, double depth) {
    const double scale = std::exp(k * z) / (1 + std::exp(-2 * k * depth));
    const double reflected_less_one = std::expm1(-2 * k * (z + depth));
    return {scale * (2 + reflected_less_one), -scale * reflected_less_one};
}

}  // namespace havelock::waves
