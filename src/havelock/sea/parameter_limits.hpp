#pragma once

/// What a spectrum's parameters may be, in SI units.
namespace havelock::sea {

struct ParameterLimits {
    double lowest = 0;
    double highest = 0;
};

inline constexpr ParameterLimits height_limits{1e-6, 100};
inline constexpr ParameterLimits period_limits{0.01, 1000};
inline constexpr ParameterLimits gamma_limits{1, 20};
inline constexpr ParameterLimits lambda_limits{0.2, 30};
inline constexpr ParameterLimits wind_speed_limits{0.1, 100};
inline constexpr ParameterLimits fetch_limits{1, 1e7};
inline constexpr ParameterLimits spreading_exponent_limits{0.1, 1000};

}  // namespace havelock::sea
