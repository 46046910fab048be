#pragma once

#include <functional>
#include <vector>

#include "havelock/sea/spectrum.hpp"

namespace havelock::sea {

/// A spectral density that is smooth between its `edges` and zero outside them.
struct Curve {
    std::function<double(double)> density;
    std::vector<double> edges;
};

/// Moments of the part of `density` from `low` to `high`, which must not have an edge between them.
Moments band_moments(const std::function<double(double)>& density, double low, double high);
Moments moments_of(const Curve& curve);
double peak_of(const Curve& curve);

/// Edges from a fifth of `peak` to `reach` times it, closest near the peak.
std::vector<double> edges_about(double peak, double reach);

Curve scaled(Curve curve, double factor);
Curve with_height(Curve curve, double significant_height);
Curve sum_of(Curve first, Curve second);

}  // namespace havelock::sea
