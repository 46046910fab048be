#include "havelock/accuracy/extrapolate.hpp"

#include <algorithm>

namespace havelock::accuracy {
namespace {

constexpr double smooth_order = 2;
constexpr double edge_order = 4.0 / 3;

// The error bar's shares of the correction and of the edge term. They were set on bodies with known results.
constexpr double share_of_nearby_correction = 0.25;
constexpr double share_of_edge_term = 0.25;
constexpr double share_if_similar = 0.4;

/// For an error C hᵖ: the first change between meshes over the second.
double change_ratio(const std::array<double, 3>& h, double order) {
    return (std::pow(h[0], order) - std::pow(h[1], order)) / (std::pow(h[1], order) - std::pow(h[2], order));
}

/// For an error C hᵖ: what is left after the finest mesh, over the last change.
double remaining_share(const std::array<double, 3>& h, double order) { return 1 / (std::pow(h[1] / h[2], order) - 1); }

double order_for_ratio(const std::array<double, 3>& h, double ratio) {
    double low = 0;
    double high = 4;
    while (high - low > 1e-6) (change_ratio(h, (low + high) / 2) < ratio ? low : high) = (low + high) / 2;
    return low;
}

}  // namespace

ExtrapolatedCurve extrapolate(const MeshSequence& meshes, const std::array<std::vector<Complex>, 3>& curves) {
    const auto& [coarse, middle, fine] = curves;
    const std::array<double, 3>& h = meshes.sizes;
    const double smooth_ratio = change_ratio(h, smooth_order);
    const double smooth_share = remaining_share(h, smooth_order);
    // What a term of the edge's order adds to the correction, per departure of the changes from the smooth ratio.
    const double edge_gain =
        (remaining_share(h, edge_order) - smooth_share) / (change_ratio(h, edge_order) - smooth_ratio);

    ExtrapolatedCurve result;
    const int count = static_cast<int>(fine.size());
    std::vector<double> corrections(count);
    double first_squared = 0;
    double last_squared = 0;
    for (int n = 0; n < count; ++n) {
        const Complex first = middle[n] - coarse[n];
        const Complex last = fine[n] - middle[n];
        const Complex edge_term = edge_gain * (first - smooth_ratio * last);
        result.value.push_back(fine[n] + smooth_share * last + (meshes.edges ? edge_term : 0));
        result.error.push_back(share_of_edge_term * std::abs(edge_term));
        corrections[n] = std::abs(result.value[n] - fine[n]) + std::abs(edge_term);
        first_squared += std::norm(first);
        last_squared += std::norm(last);
    }
    // Where the correction passes through zero the error does not, so each frequency also looks at its neighbours.
    const int reach = 4 + count / 16;
    for (int n = 0; n < count; ++n) {
        const double nearby = *std::max_element(corrections.begin() + std::max(0, n - reach),
                                                corrections.begin() + std::min(count, n + reach + 1));
        result.error[n] =
            (meshes.similar ? share_if_similar : 1) * (result.error[n] + share_of_nearby_correction * nearby);
    }
    result.order = last_squared > 0 ? order_for_ratio(h, std::sqrt(first_squared / last_squared)) : smooth_order;
    result.converges = result.order > 0.5;
    return result;
}

}  // namespace havelock::accuracy
