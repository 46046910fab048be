#include "havelock/sea/curve.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/quadrature.hpp"

namespace havelock::sea {

Moments band_moments(const std::function<double(double)>& density, double low, double high) {
    static const QuadratureRule& rule = gauss_legendre(7);
    const double middle = (low + high) / 2;
    const double half = (high - low) / 2;
    Moments result;
    for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
        const double omega = middle + half * rule.nodes[i];
        result.add(omega, half * rule.weights[i] * density(omega));
    }
    return result;
}

Moments moments_of(const Curve& curve) {
    Moments result;
    for (std::size_t i = 1; i < curve.edges.size(); ++i)
        result += band_moments(curve.density, curve.edges[i - 1], curve.edges[i]);
    return result;
}

double peak_of(const Curve& curve) {
    const auto best = std::ranges::max_element(curve.edges, {}, curve.density);
    const double low = best == curve.edges.begin() ? *best : *(best - 1);
    const double high = best + 1 == curve.edges.end() ? *best : *(best + 1);
    const auto [omega, least] =
        boost::math::tools::brent_find_minima([&](double w) { return -curve.density(w); }, low, high, 26);
    // A peak that lies on an edge, as most do, is returned exactly.
    return -least > curve.density(*best) * (1 + 1e-12) ? omega : *best;
}

std::vector<double> edges_about(double peak, double reach) {
    std::vector<double> edges;
    for (int i = -40; i < 0; ++i) edges.push_back(peak * std::exp(0.04 * i));
    for (double ratio = 1; ratio < reach;) {
        edges.push_back(peak * ratio);
        ratio *= ratio < 3 ? 1.04 : 1.3;
    }
    edges.push_back(peak * reach);
    return edges;
}

Curve scaled(Curve curve, double factor) {
    return {[density = std::move(curve.density), factor](double omega) { return factor * density(omega); },
            std::move(curve.edges)};
}

Curve with_height(Curve curve, double significant_height) {
    const double factor = square(significant_height / 4) / moments_of(curve).m0;
    return scaled(std::move(curve), factor);
}

Curve sum_of(Curve first, Curve second) {
    std::vector<double> edges;
    std::ranges::set_union(first.edges, second.edges, std::back_inserter(edges));
    const auto within = [](const Curve& curve, double omega) {
        return omega < curve.edges.front() || omega > curve.edges.back() ? 0 : curve.density(omega);
    };
    return {[a = std::move(first), b = std::move(second), within](double w) { return within(a, w) + within(b, w); },
            std::move(edges)};
}

}  // namespace havelock::sea
