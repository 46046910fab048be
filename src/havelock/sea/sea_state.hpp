#pragma once

#include <vector>

#include "havelock/sea/spectrum.hpp"

namespace havelock::sea {

/// One wave system, evaluated. Directions are those of travel, in radians.
class DirectionalSpectrum {
public:
    DirectionalSpectrum(const WaveSystem& system, const Water& water);

    const Spectrum& spectrum() const { return spectrum_; }
    double heading() const { return heading_; }
    bool long_crested() const { return shape_ == SpreadingShape::none; }
    bool spreading_varies_with_frequency() const { return shape_ == SpreadingShape::mitsuyasu; }
    /// Share of the energy at `omega` for each radian about `direction`. Only for a short-crested sea.
    double spreading(double omega, double direction) const;
    /// The direction that has the share `fraction` of the energy at `omega` on its clockwise side.
    double direction_quantile(double omega, double fraction) const;

private:
    double exponent(double omega) const;

    Spectrum spectrum_;
    double heading_;
    SpreadingShape shape_;
    double exponent_;
};

/// A stationary sea: the sum of independent wave systems.
class SeaState {
public:
    explicit SeaState(const std::vector<WaveSystem>& systems, const Water& water = {});

    const std::vector<DirectionalSpectrum>& systems() const { return systems_; }
    /// Density (m²·s/rad) over all systems and directions.
    double operator()(double omega) const;
    double variance_below(double omega) const;
    /// The frequency that has the share `fraction` of the variance below it.
    double frequency_quantile(double fraction) const;
    Moments moments() const;
    double peak_frequency() const;

private:
    std::vector<DirectionalSpectrum> systems_;
};

}  // namespace havelock::sea
