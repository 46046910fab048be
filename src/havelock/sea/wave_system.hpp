#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "havelock/core/error.hpp"

namespace havelock::sea {

enum class Shape {
    pierson_moskowitz,
    bretschneider,
    issc,
    ittc,
    jonswap,
    goda,
    bretschneider_mitsuyasu,
    neumann,
    wen,
    tma,
    ochi_hubble,
    table
};

/// The name in files and flags, such as "pierson-moskowitz".
std::string_view shape_name(Shape shape);
Shape parse_shape(std::string_view name, const Location& where = {});

/// A height and one of the periods, or the wind; docs/seas.md says which each shape takes.
struct SpectrumParameters {
    Shape shape = Shape::jonswap;
    std::optional<double> significant_height{};    ///< 4√m₀ (m)
    std::optional<double> peak_period{};           ///< s
    std::optional<double> mean_period{};           ///< 2π m₀/m₁
    std::optional<double> zero_crossing_period{};  ///< 2π √(m₀/m₂)
    std::optional<double> energy_period{};         ///< 2π m₋₁/m₀
    std::optional<double> significant_period{};    ///< Mean period of the highest third of the waves.
    std::optional<double> gamma{};                 ///< JONSWAP's peak enhancement; default 3.3.
    std::optional<double> lambda{};                ///< Ochi and Hubble's peakedness.
    std::optional<double> wind_speed{};            ///< m/s
    std::optional<double> fetch{};                 ///< m
    std::vector<double> omega{};                   ///< A table's frequencies (rad/s), ascending,
    std::vector<double> density{};                 ///< and its one-sided density (m²·s/rad).
    Location where{};
};

enum class SpreadingShape {
    none,      ///< Long-crested.
    cos2n,     ///< cos²ⁿθ within 90° of the heading.
    cos2s,     ///< cos²ˢ(θ/2) all round.
    mitsuyasu  ///< cos²ˢ(θ/2) with s greatest at the peak frequency.
};

std::string_view spreading_name(SpreadingShape shape);
SpreadingShape parse_spreading(std::string_view name, const Location& where = {});

struct Spreading {
    SpreadingShape shape = SpreadingShape::none;
    std::optional<double> exponent{};  ///< n (default 1), or s or its peak value (default 10).
};

/// Waves of one origin: a wind sea or a swell. A sea state is a sum of these.
struct WaveSystem {
    SpectrumParameters spectrum{};
    double heading = 0;  ///< Mean direction of travel (degrees).
    Spreading spreading{};
};

}  // namespace havelock::sea
