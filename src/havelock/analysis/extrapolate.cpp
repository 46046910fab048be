#include "havelock/analysis/extrapolate.hpp"

#include <algorithm>

namespace havelock::analysis {
namespace {

constexpr double lowest_order = 0.7;
constexpr double formal_order = 2;
constexpr double highest_order = 3;

/// For an error C hᵖ: the first change between meshes over the second.
double change_ratio(const std::array<double, 3>& h, double order) {
    return (std::pow(h[0], order) - std::pow(h[1], order)) / (std::pow(h[1], order) - std::pow(h[2], order));
}

/// For an error C hᵖ: what is left after the finest mesh, over the last change.
double remaining_share(const std::array<double, 3>& h, double order) { return 1 / (std::pow(h[1] / h[2], order) - 1); }

double order_for_ratio(const std::array<double, 3>& h, double ratio) {
    double low = lowest_order;
    double high = highest_order;
    while (high - low > 1e-9) (change_ratio(h, (low + high) / 2) < ratio ? low : high) = (low + high) / 2;
    return low;
}

}  // namespace

ExtrapolatedCurve extrapolate(const std::array<double, 3>& sizes, const std::array<std::vector<Complex>, 3>& curves) {
    const auto& [coarse, middle, fine] = curves;
    double overlap = 0;
    double last_squared = 0;
    for (std::size_t n = 0; n < fine.size(); ++n) {
        overlap += std::real((middle[n] - coarse[n]) * std::conj(fine[n] - middle[n]));
        last_squared += std::norm(fine[n] - middle[n]);
    }
    const double ratio = last_squared > 0 ? overlap / last_squared : change_ratio(sizes, formal_order);

    ExtrapolatedCurve result;
    result.order = order_for_ratio(sizes, ratio);
    result.converges = ratio > change_ratio(sizes, lowest_order / 2);
    const double order = std::min(result.order, formal_order);
    const double share = remaining_share(sizes, order);
    for (std::size_t n = 0; n < fine.size(); ++n) {
        const Complex last = fine[n] - middle[n];
        const Complex misfit = (middle[n] - coarse[n]) / change_ratio(sizes, order) - last;
        result.value.push_back(fine[n] + share * last);
        result.error.push_back(share * (0.1 * std::abs(last) + std::abs(misfit)));
    }
    return result;
}

}  // namespace havelock::analysis
