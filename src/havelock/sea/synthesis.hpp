#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/sea/sea_state.hpp"

namespace havelock::sea {

/// Its elevation is Re{amplitude · exp(i k (x cos heading + y sin heading) − iωt)}.
struct WaveComponent {
    double omega = 0;
    double heading = 0;  ///< rad
    Complex amplitude;   ///< m
    int harmonic = 0;    ///< ω over the lowest frequency of the realisation
};

struct SynthesisOptions {
    double duration = 10800;            ///< s
    std::optional<double> time_step{};  ///< Default: a round number, at most a twentieth of the peak period.
    std::uint64_t seed = 1;
    Location where{};
};

/// A sum of regular waves that does not repeat within its duration.
struct Realization {
    double time_step = 0;
    int samples = 0;         ///< At t = 0, time_step, …
    int period_samples = 0;  ///< It repeats after this many; at least `samples`.
    std::vector<WaveComponent> components;
};

/// The time step that `realize` would use. Throws `InputError` if the options do not suit the sea.
double checked_time_step(const SeaState& sea, const SynthesisOptions& options);

/// Amplitudes follow the spectrum and phases the seed. Each system has one direction at each frequency
/// (single summation), so that the variance is the same everywhere.
Realization realize(const SeaState& sea, const SynthesisOptions& options);

/// The history of a linear response, by FFT. `transfer` gives it for a component of unit amplitude.
std::vector<double> time_series(const Realization& waves, const std::function<Complex(const WaveComponent&)>& transfer);

/// The history of the elevation at (x, y).
std::vector<double> elevation(const Realization& waves, const Water& water, double x = 0, double y = 0);

}  // namespace havelock::sea
