#pragma once

#include <vector>

#include "havelock/loads/wall.hpp"

namespace havelock::loads {

/// A checked input with its defaults filled in.
struct WallSite {
    WallInput input;
    double k = 0;
    double berm_depth = 0;
    double base_depth = 0;

    double length() const;
    double unit_weight() const { return input.water.density * input.water.gravity; }
};

/// Pressure beyond that of still water, linear between points that rise from the seabed.
struct PressureProfile {
    std::vector<double> z;
    std::vector<double> pressure;
    double surface = 0;

    /// Zero above the last point.
    double at(double height) const;
};

enum class WavePhase { trough = -1, crest = 1 };

/// By one of the methods for standing waves. Throws `InputError` where its series has broken down.
PressureProfile standing_wave_pressure(const WallSite& site, WallMethod method, WavePhase phase);

GodaCoefficients goda_coefficients(const WallSite& site);
PressureProfile goda_pressure(const WallSite& site, const GodaCoefficients& alpha);
double goda_uplift_pressure(const WallSite& site, const GodaCoefficients& alpha);

}  // namespace havelock::loads
