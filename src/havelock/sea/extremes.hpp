#pragma once

#include <span>
#include <string>
#include <vector>

#include "havelock/core/error.hpp"

namespace havelock::sea {

enum class ExtremeFamily { gumbel, weibull };

/// A distribution of annual maxima. With y = (x − location)/scale, Gumbel's is exp(−exp(−y)) and Weibull's is
/// 1 − exp(−y^shape).
struct ExtremeFit {
    std::string name;  ///< The family and the method, such as "gumbel_likelihood".
    ExtremeFamily family = ExtremeFamily::gumbel;
    double location = 0;
    double scale = 0;
    double shape = 0;
    double rms_error = 0;  ///< Between the sorted maxima and the quantiles at their plotting positions.

    double quantile(double probability) const;
    /// The value that is exceeded in one year out of `years`, on average.
    double return_value(double years) const;
};

/// Gumbel's distribution by maximum likelihood and by moments, Weibull's with two parameters by maximum likelihood,
/// and with three by least squares.
std::vector<ExtremeFit> fit_annual_maxima(std::span<const double> maxima, const Location& where = {});

/// Gringorten's estimate of the probability of not exceeding the value of `rank` (0: the least) among `count`.
double plotting_position(int rank, int count);

/// The probability that the value of `return_period` is exceeded within `lifetime` (both in years).
double encounter_probability(double return_period, double lifetime);

}  // namespace havelock::sea
