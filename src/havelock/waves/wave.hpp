#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "havelock/core/warning.hpp"
#include "havelock/core/water.hpp"

namespace havelock::waves {

enum class Theory { automatic, linear, stokes2, stokes3, stokes5, stream, cnoidal, solitary };
inline constexpr std::array<std::string_view, 8> theory_names{"auto",    "linear", "stokes2", "stokes3",
                                                              "stokes5", "stream", "cnoidal", "solitary"};

/// Stokes' two definitions of a current.
enum class CurrentDefinition {
    eulerian,       ///< The time mean of the velocity at a fixed point, as a current meter gives it.
    mass_transport  ///< The mean flux of water over the depth; zero in a closed flume.
};
inline constexpr std::array<std::string_view, 2> current_definition_names{"eulerian", "mass_transport"};

/// How linear theory, which ends at the still water level, reaches the surface.
enum class Stretching {
    wheeler,        ///< The profile is stretched to fill the water column.
    vertical,       ///< The values at the still water level hold above it.
    extrapolation,  ///< The profile continues above the still water level.
    none            ///< The water ends at the still water level.
};
inline constexpr std::array<std::string_view, 4> stretching_names{"wheeler", "vertical", "extrapolation", "none"};

/// A regular wave that travels towards +x, with a crest at x = 0 when t = 0.
struct WaveInput {
    Theory theory = Theory::automatic;
    double height = 0;               ///< m, from trough to crest
    std::optional<double> period{};  ///< s, at a fixed point. Give this or `length`; a solitary wave needs neither.
    std::optional<double> length{};  ///< m
    Water water{};
    double current = 0;  ///< m/s, uniform; positive with the wave
    CurrentDefinition current_definition = CurrentDefinition::eulerian;
    Stretching stretching = Stretching::wheeler;  ///< Linear theory only.
    double reflection = 0;       ///< Linear theory only: reflected over incident height, with an antinode at x = 0.
    std::optional<int> order{};  ///< Stream function only. Default: raised until the solution has converged.
};

struct WaveProperties {
    Theory theory = Theory::automatic;  ///< The one that was used.
    std::string reason{};               ///< Why `automatic` chose it.
    int order = 1;
    double height = 0;
    double period = 0;
    double length = 0;
    double celerity = 0;  ///< m/s, over the ground
    double crest = 0;     ///< m above the mean level
    double trough = 0;    ///< m above the mean level, so negative
    double eulerian_current = 0;
    double mass_transport_current = 0;
    double ursell = 0;           ///< H L² / d³
    double limiting_height = 0;  ///< Of the highest wave with this period, or this length if that was given.
    /// The largest pressure on the surface, where it should be zero, over ρgH. Linear theory gives none.
    std::optional<double> surface_error{};
    Warnings warnings{};
};

/// Components along the wave's direction and upwards.
struct PlaneVector {
    double x = 0;
    double z = 0;
};

struct Flow {
    PlaneVector velocity{};      ///< m/s, with the current
    PlaneVector acceleration{};  ///< m/s², local: ∂u/∂t
    PlaneVector convective{};    ///< m/s², (u·∇)u; the water's own acceleration is the sum of the two
    double pressure = 0;         ///< Pa, dynamic: the gauge pressure plus ρgz
};

class WaveField;

/// One interface to every theory. Cheap to copy, and safe to use from several threads.
class Wave {
public:
    /// Throws `InputError` for a wave that breaks, that the current blocks, or that the theory cannot describe.
    explicit Wave(const WaveInput& input);

    const WaveInput& input() const { return input_; }
    const WaveProperties& properties() const { return properties_; }

    double elevation(double x, double t) const;
    /// Nothing above the surface. Throws `InputError` below the seabed.
    std::optional<Flow> flow(double x, double z, double t) const;

    /// For the library's own use.
    const WaveField& field() const { return *field_; }

private:
    WaveInput input_;
    WaveProperties properties_;
    std::shared_ptr<const WaveField> field_;
};

}  // namespace havelock::waves
