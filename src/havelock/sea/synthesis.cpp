#include "havelock/sea/synthesis.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "havelock/core/require.hpp"
#include "havelock/sea/fourier.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::sea {
namespace {

constexpr double most_samples = 4e6;

/// The greatest of 1, 2, 2.5 and 5 times a power of ten that is at most `limit`.
double round_step(double limit) {
    limit *= 1 + 1e-6;
    const double decade = std::pow(10, std::floor(std::log10(limit)));
    for (const double leading : {5.0, 2.5, 2.0})
        if (leading * decade <= limit) return leading * decade;
    return decade;
}

/// From 0 to 1. The standard distributions differ between libraries, and a seed must give the same sea everywhere.
double uniform_draw(std::mt19937_64& engine) { return std::ldexp(static_cast<double>(engine() >> 11), -53); }

void add_components(const DirectionalSpectrum& system, std::mt19937_64 engine, Realization& waves) {
    const Spectrum& spectrum = system.spectrum();
    const double step = 2 * pi / (waves.period_samples * waves.time_step);
    // Steps of the golden ratio cover all directions within every narrow band of frequency.
    double fraction = uniform_draw(engine);
    double below = 0;
    for (int harmonic = 1; 2 * harmonic < waves.period_samples; ++harmonic) {
        const double omega = harmonic * step;
        const double variance = spectrum.variance_below(omega + step / 2) - below;
        const double phase = 2 * pi * uniform_draw(engine);
        below += variance;
        fraction = std::fmod(fraction + std::numbers::phi, 1.0);
        if (variance > 1e-14 * spectrum.moments().m0)
            waves.components.push_back({omega, system.direction_quantile(omega, fraction),
                                        std::polar(std::sqrt(2 * variance), phase), harmonic});
    }
}

}  // namespace

double checked_time_step(const SeaState& sea, const SynthesisOptions& options) {
    const double peak_period = 2 * pi / sea.peak_frequency();
    const double longest_step = pi / sea.frequency_quantile(0.98);
    const double step = options.time_step.value_or(round_step(std::min(peak_period / 20, longest_step / 2)));
    require_positive("the duration", options.duration, " s", options.where);
    require_positive("the time step", step, " s", options.where);
    if (options.duration < 2 * peak_period)
        throw InputError(options.where,
                         "the duration is {:g} s, under two peak periods of {:.3g} s; give it in seconds",
                         options.duration, peak_period);
    if (step > longest_step)
        throw InputError(options.where,
                         "a time step of {:g} s misses over 2 % of the wave variance; use {:g} s or less", step,
                         round_step(longest_step));
    if (options.duration / step > most_samples)
        throw InputError(
            options.where,
            "{:g} s in steps of {:g} s is more than {:.0f} samples; shorten the duration or lengthen the step",
            options.duration, step, most_samples);
    return step;
}

Realization realize(const SeaState& sea, const SynthesisOptions& options) {
    Realization waves;
    waves.time_step = checked_time_step(sea, options);
    waves.samples = static_cast<int>(std::ceil(options.duration / waves.time_step - 1e-6));
    waves.period_samples = fast_length(waves.samples);
    std::mt19937_64 seeds(options.seed);
    for (const DirectionalSpectrum& system : sea.systems()) add_components(system, std::mt19937_64(seeds()), waves);
    return waves;
}

std::vector<double> time_series(const Realization& waves,
                                const std::function<Complex(const WaveComponent&)>& transfer) {
    std::vector<Complex> harmonics(waves.period_samples);
    for (const WaveComponent& wave : waves.components) harmonics[wave.harmonic] += wave.amplitude * transfer(wave);
    const std::vector<Complex> signal = fourier_transform(harmonics);
    std::vector<double> values(waves.samples);
    for (int i = 0; i < waves.samples; ++i) values[i] = signal[i].real();
    return values;
}

std::vector<double> elevation(const Realization& waves, const Water& water, double x, double y) {
    require_finite("x", x, " m");
    require_finite("y", y, " m");
    return time_series(waves, [&](const WaveComponent& wave) {
        const double along = x * std::cos(wave.heading) + y * std::sin(wave.heading);
        return std::polar(1.0, waves::wavenumber(wave.omega, water) * along);
    });
}

}  // namespace havelock::sea
