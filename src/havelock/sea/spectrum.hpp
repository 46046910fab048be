#pragma once

#include <functional>
#include <vector>

#include "havelock/core/water.hpp"
#include "havelock/sea/wave_system.hpp"

namespace havelock::sea {

/// mₙ = ∫ ωⁿ S(ω) dω of a one-sided spectrum. The periods are zero if it is empty.
struct Moments {
    double m_minus1 = 0;
    double m0 = 0;
    double m1 = 0;
    double m2 = 0;

    /// Adds a band of frequencies that holds `variance`.
    void add(double omega, double variance);
    Moments& operator+=(const Moments& other);

    double significant_height() const;
    double mean_period() const;
    double zero_crossing_period() const;
    double energy_period() const;
    /// Longuet-Higgins' ν = √(m₀m₂/m₁² − 1).
    double bandwidth() const;
};

/// A one-sided frequency spectrum of the elevation.
class Spectrum {
public:
    /// Throws `InputError` if the parameters are missing, in conflict or out of range.
    explicit Spectrum(const SpectrumParameters& parameters, const Water& water = {});

    /// Density (m²·s/rad) at `omega` (rad/s).
    double operator()(double omega) const;
    /// Variance (m²) at frequencies below `omega`.
    double variance_below(double omega) const;
    const Moments& moments() const { return moments_; }
    double peak_frequency() const { return peak_frequency_; }

private:
    std::function<double(double)> density_;
    std::vector<double> edges_;       ///< The density is smooth between these, and zero outside.
    std::vector<double> cumulative_;  ///< Variance below each edge.
    Moments moments_;
    double peak_frequency_ = 0;
};

}  // namespace havelock::sea
