#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string_view>

#include "havelock/core/warning.hpp"
#include "havelock/core/water.hpp"

namespace havelock::waves {

enum class BreakerType { spilling, plunging, surging };
inline constexpr std::array<std::string_view, 3> breaker_type_names{"spilling", "plunging", "surging"};

enum class SlopeSurface { beach, smooth, rubble };
inline constexpr std::array<std::string_view, 3> slope_surface_names{"beach", "smooth", "rubble"};

/// A regular wave that crosses straight, parallel depth contours.
struct ShoalInput {
    double height = 0;  ///< m, at `from_depth`
    double period = 0;  ///< s
    double angle = 0;   ///< degrees between the direction of travel and the normal to the contours, at `from_depth`
    double from_depth = std::numeric_limits<double>::infinity();
    Water water{};                  ///< Where the wave arrives.
    std::optional<double> slope{};  ///< Of the seabed, rise over run. Without it the bed is taken as nearly level.
    /// Of a bank or structure that reflects the wave where it arrives. Default: `slope`.
    std::optional<double> structure_slope{};
    SlopeSurface surface = SlopeSurface::beach;  ///< Of what reflects.
};

/// By linear theory, with no loss of energy.
struct ShoaledWave {
    double depth = 0;
    double height = 0;
    double angle = 0;  ///< degrees
    double length = 0;
    double celerity = 0;
    double group_velocity = 0;
    double shoaling_coefficient = 1;
    double refraction_coefficient = 1;
};

struct Breaker {
    double height = 0;
    double depth = 0;
    double angle = 0;                   ///< degrees
    std::optional<double> iribarren{};  ///< slope / √(H_b / L₀)
    std::optional<BreakerType> type{};
};

struct ShoalResult {
    ShoaledWave wave;  ///< As if it had not broken; see `broken`.
    Breaker breaker;
    bool broken = false;
    std::optional<double> depth_limited_height{};  ///< Of a broken wave: the most that the depth carries.
    std::optional<double> reflection_coefficient{};
    Warnings warnings{};
};

/// Throws `InputError` if the wave is past breaking at the start, or is turned back before it reaches the depth.
ShoalResult shoal(const ShoalInput& input);

/// Reflected over incident height, by Seelig and Ahrens (1981). `iribarren` is slope / √(H / L₀).
double reflection_coefficient(double iribarren, SlopeSurface surface);

/// Local over incident height near a thin, fully reflecting breakwater that runs from the origin along +x, in water
/// of even depth (Sommerfeld's solution; Penney and Price, 1952). The waves travel at `heading` degrees from +x,
/// between 0 and 180, so the sheltered side is y > 0. `x` and `y` are in wavelengths.
double diffraction_coefficient(double x, double y, double heading);

}  // namespace havelock::waves
