#pragma once

#include <memory>
#include <optional>

#include "havelock/waves/wave_field.hpp"

// Each theory takes input that has been checked, and gives nothing if it has no solution for it.
namespace havelock::waves {

struct WaveSolution {
    std::shared_ptr<const WaveField> field;
    int order = 1;
    double length = 0;
    double celerity = 0;
    double eulerian_current = 0;
    double mass_transport_current = 0;
};

/// In the frame of the crest, the water passes at a mean speed that depends on how the mean is taken.
struct MeanSpeeds {
    double at_fixed_level = 0;
    double over_depth = 0;  ///< The flux over the mean depth.

    double celerity(const WaveInput& input) const {
        return input.current + (input.current_definition == CurrentDefinition::eulerian ? at_fixed_level : over_depth);
    }

    WaveSolution solution(const WaveInput& input, std::shared_ptr<const WaveField> field, int order,
                          double length) const {
        const double c = celerity(input);
        return {std::move(field), order, length, c, c - at_fixed_level, c - over_depth};
    }
};

WaveSolution linear_wave(const WaveInput& input);
std::optional<WaveSolution> stokes_wave(const WaveInput& input, int order);
std::optional<WaveSolution> stream_function_wave(const WaveInput& input);
std::optional<WaveSolution> cnoidal_wave(const WaveInput& input);
WaveSolution solitary_wave(const WaveInput& input);

/// The stream function's order is at most this.
inline constexpr int highest_stream_order = 400;

}  // namespace havelock::waves
