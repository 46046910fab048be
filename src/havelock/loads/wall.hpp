#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/warning.hpp"
#include "havelock/core/water.hpp"

namespace havelock::loads {

enum class WallMethod {
    automatic,
    sainflou,          ///< Sainflou's (1928) pressure, followed particle by particle.
    sainflou_diagram,  ///< The same at the seabed and the surface, joined by straight lines as design codes do.
    miche_rundgren,    ///< Second order, with partial reflection (Miche 1944, Rundgren 1958).
    goda               ///< Goda's (1974) formula, with the impulsive term of Takahashi and others (1994).
};
inline constexpr std::array<std::string_view, 5> wall_method_names{"auto", "sainflou", "sainflou_diagram",
                                                                   "miche_rundgren", "goda"};

enum class WallRegime {
    standing,
    breaking_standing,  ///< So steep that the standing wave breaks at its crest.
    far_breaking,       ///< Breaks half a wavelength or more from the wall.
    near_breaking,      ///< Breaks on the mound, at or close to the wall.
    broken              ///< Has broken on the seabed before it arrives.
};
inline constexpr std::array<std::string_view, 5> wall_regime_names{"standing", "breaking_standing", "far_breaking",
                                                                   "near_breaking", "broken"};

/// A vertical wall, on the seabed or on a rubble mound, with still water behind it. Lengths are in metres.
struct WallInput {
    WallMethod method = WallMethod::automatic;
    double height = 0;  ///< Of the incident design wave; for Goda's method, the highest wave of the sea.
    double period = 0;
    Water water{};                               ///< With the depth in front of the mound.
    std::optional<double> significant_height{};  ///< Goda only. Default: height / 1.8.
    double angle = 0;                            ///< Goda only: degrees between the waves' direction and the normal.
    double reflection = 1;                       ///< Miche-Rundgren only.
    double slope = 0;                            ///< Of the seabed, rise over run.

    std::optional<double> berm_depth{};  ///< Over the mound's armour. Default: `base_depth`, else no mound.
    std::optional<double> base_depth{};  ///< Of the wall's foot. Default: `berm_depth`.
    double berm_width = 0;
    std::optional<double> freeboard{};  ///< Height of the wall's top. Default: above all pressure.

    std::optional<double> width{};  ///< Of the base; gives the uplift.
    std::optional<double> mass{};   ///< kg per metre of wall, in air, centred on the base; gives the safety factors.
    double friction = 0.6;
};

/// Loads on one metre of wall, beyond those of still water. Horizontal loads are positive towards the land.
struct WallLoad {
    double surface = 0;              ///< The level at which the pressure ends.
    std::vector<double> z{};         ///< From the base up.
    std::vector<double> pressure{};  ///< Pa
    double still_level_pressure = 0;
    double base_pressure = 0;
    double force = 0;   ///< N/m
    double moment = 0;  ///< N·m/m, about the base

    double uplift_pressure = 0;             ///< At the seaward edge; it falls to zero at the other.
    std::optional<double> uplift{};         ///< N/m
    std::optional<double> uplift_moment{};  ///< About the edge that the wall would tip over.
    std::optional<double> sliding_safety{};
    std::optional<double> overturning_safety{};
};

struct GodaCoefficients {
    double alpha1 = 0;
    double alpha2 = 0;
    double alpha3 = 0;
    double impulsive = 0;  ///< Takahashi's α_I, which replaces α₂ where it is larger.
};

struct WallLoads {
    WallMethod method = WallMethod::automatic;  ///< The one that was used.
    std::string reason{};                       ///< Why `automatic` chose it.
    WallRegime regime = WallRegime::standing;
    double length = 0;  ///< Of the linear wave.
    WallLoad crest{};
    std::optional<WallLoad> trough{};  ///< Goda's formula gives none.
    std::optional<GodaCoefficients> goda{};
    Warnings warnings{};
};

WallLoads wall_loads(const WallInput& input);

}  // namespace havelock::loads
