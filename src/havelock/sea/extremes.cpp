#include "havelock/sea/extremes.hpp"

#include <algorithm>
#include <boost/math/statistics/bivariate_statistics.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/require.hpp"

namespace havelock::sea {
namespace {

using Sample = std::vector<double>;  // ascending
using boost::math::statistics::means_and_covariance;

ExtremeFit with_error(ExtremeFit fit, const Sample& x) {
    const int n = static_cast<int>(x.size());
    double sum = 0;
    for (int i = 0; i < n; ++i) sum += square(x[i] - fit.quantile(plotting_position(i, n)));
    fit.rms_error = std::sqrt(sum / n);
    return fit;
}

ExtremeFit gumbel_by_moments(const Sample& x) {
    const auto [mean, same, variance] = means_and_covariance(x, x);
    const double n = static_cast<double>(x.size());
    const double scale = std::sqrt(6 * variance * n / (n - 1)) / pi;
    return {"gumbel_moments", ExtremeFamily::gumbel, mean - std::numbers::egamma * scale, scale};
}

/// The likelihood is greatest where scale = mean − Σ x w / Σ w, with w = exp(−x/scale).
ExtremeFit gumbel_by_likelihood(const Sample& x) {
    const double mean = std::get<0>(means_and_covariance(x, x));
    double weights = 0;
    const auto excess = [&](double scale) {
        double weighted = 0;
        weights = 0;
        for (const double value : x) {
            const double weight = std::exp((x.front() - value) / scale);
            weights += weight;
            weighted += weight * value;
        }
        return scale - mean + weighted / weights;
    };
    const double range = x.back() - x.front();
    const double scale =
        boost::math::tools::bisect(excess, 1e-9 * range, 2 * range, boost::math::tools::eps_tolerance<double>(44))
            .first;
    return {"gumbel_likelihood", ExtremeFamily::gumbel,
            x.front() - scale * std::log(weights / static_cast<double>(x.size())), scale};
}

/// If x has Weibull's distribution, −ln x has Gumbel's.
ExtremeFit weibull_by_likelihood(const Sample& x) {
    Sample logarithms(x.size());
    std::transform(x.rbegin(), x.rend(), logarithms.begin(), [](double value) { return -std::log(value); });
    const ExtremeFit gumbel = gumbel_by_likelihood(logarithms);
    return {"weibull_likelihood", ExtremeFamily::weibull, 0, std::exp(-gumbel.location), 1 / gumbel.scale};
}

/// For each shape, the straight line through the probability plot; then the shape whose line fits best.
ExtremeFit weibull_by_least_squares(const Sample& x) {
    const int n = static_cast<int>(x.size());
    const auto line = [&](double shape) {
        ExtremeFit fit{"weibull_least_squares", ExtremeFamily::weibull, 0, 1, shape};
        Sample reduced(n);
        for (int i = 0; i < n; ++i) reduced[i] = fit.quantile(plotting_position(i, n));
        const auto [mean_reduced, mean, covariance] = means_and_covariance(reduced, x);
        fit.scale = covariance / std::get<2>(means_and_covariance(reduced, reduced));
        fit.location = mean - fit.scale * mean_reduced;
        return with_error(fit, x);
    };
    return line(
        boost::math::tools::brent_find_minima([&](double shape) { return line(shape).rms_error; }, 0.6, 10.0, 24)
            .first);
}

void require_return_period(double years) {
    if (years <= 1)
        throw InputError({}, "the return period is {:g} years; annual maxima give only those over 1 year", years);
    require_positive("the return period", years, " years");
}

}  // namespace

double ExtremeFit::quantile(double probability) const {
    if (family == ExtremeFamily::gumbel) return location - scale * std::log(-std::log(probability));
    return location + scale * std::pow(-std::log1p(-probability), 1 / shape);
}

double ExtremeFit::return_value(double years) const {
    require_return_period(years);
    return quantile(1 - 1 / years);
}

std::vector<ExtremeFit> fit_annual_maxima(std::span<const double> maxima, const Location& where) {
    if (maxima.size() < 5) throw InputError(where, "there are {} annual maxima; a fit needs at least 5", maxima.size());
    for (const double value : maxima) require_positive("an annual maximum", value, "", where);
    Sample x(maxima.begin(), maxima.end());
    std::ranges::sort(x);
    if (x.back() - x.front() < 1e-6 * x.back())
        throw InputError(where, "every annual maximum is {:g}; a fit needs values that differ", x.back());
    return {with_error(gumbel_by_likelihood(x), x), with_error(gumbel_by_moments(x), x),
            with_error(weibull_by_likelihood(x), x), weibull_by_least_squares(x)};
}

double plotting_position(int rank, int count) { return (rank + 0.56) / (count + 0.12); }

double encounter_probability(double return_period, double lifetime) {
    require_return_period(return_period);
    require_positive("the lifetime", lifetime, " years");
    return -std::expm1(lifetime * std::log1p(-1 / return_period));
}

}  // namespace havelock::sea
