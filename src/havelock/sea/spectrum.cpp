#include "havelock/sea/spectrum.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/sea/shapes.hpp"

namespace havelock::sea {

void Moments::add(double omega, double variance) {
    if (omega > 0) m_minus1 += variance / omega;
    m0 += variance;
    m1 += variance * omega;
    m2 += variance * omega * omega;
}

Moments& Moments::operator+=(const Moments& other) {
    m_minus1 += other.m_minus1;
    m0 += other.m0;
    m1 += other.m1;
    m2 += other.m2;
    return *this;
}

double Moments::significant_height() const { return 4 * std::sqrt(m0); }
double Moments::mean_period() const { return m1 == 0 ? 0 : 2 * pi * m0 / m1; }
double Moments::zero_crossing_period() const { return m2 == 0 ? 0 : 2 * pi * std::sqrt(m0 / m2); }
double Moments::energy_period() const { return m0 == 0 ? 0 : 2 * pi * m_minus1 / m0; }
double Moments::bandwidth() const { return m1 == 0 ? 0 : std::sqrt(std::max(m0 / m1 * m2 / m1 - 1, 0.0)); }

Spectrum::Spectrum(const SpectrumParameters& parameters, const Water& water) {
    validate(parameters, water);
    Curve curve = spectral_curve(parameters, water);
    peak_frequency_ = peak_of(curve);
    if (peak_frequency_ < 1e-3)
        throw InputError(
            parameters.where,
            "the spectrum is greatest at {:g} rad/s, which is no wave; leave out the mean level and the tide",
            peak_frequency_);
    density_ = std::move(curve.density);
    edges_ = std::move(curve.edges);
    cumulative_.push_back(0);
    for (std::size_t i = 1; i < edges_.size(); ++i) {
        moments_ += band_moments(density_, edges_[i - 1], edges_[i]);
        cumulative_.push_back(moments_.m0);
    }
}

double Spectrum::operator()(double omega) const {
    return omega < edges_.front() || omega > edges_.back() ? 0 : density_(omega);
}

double Spectrum::variance_below(double omega) const {
    if (omega <= edges_.front()) return 0;
    if (omega >= edges_.back()) return moments_.m0;
    const auto i = std::ranges::upper_bound(edges_, omega) - edges_.begin() - 1;
    return cumulative_[i] + band_moments(density_, edges_[i], omega).m0;
}

}  // namespace havelock::sea
