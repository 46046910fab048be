#include "havelock/response/series.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "havelock/response/energy.hpp"
#include "havelock/response/slow_drift.hpp"
#include "havelock/sea/fourier.hpp"
#include "havelock/sea/synthesis.hpp"

namespace havelock::response {
namespace {

/// A regular wave from a solved heading.
struct Harmonic {
    int number;
    double omega;
    Complex amplitude;
    int h;
};

/// One wave for each solved frequency of `waves`. Its heading is drawn in proportion to the variance that the
/// spectral method gives to each, so that the two agree.
std::vector<Harmonic> solved_harmonics(const SeaModel& model, const sea::SeaState& sea, const sea::Realization& waves) {
    const std::vector<double> edges = cell_edges(model.omega());
    const Array<double, 2> variance = share_energy(sea, edges, model.results().headings).variance;
    std::vector<Harmonic> harmonics;
    for (const sea::WaveComponent& wave : waves.components) {
        if (wave.omega < edges.front() || wave.omega >= edges.back()) continue;
        const std::span<const double> shares =
            variance.slice(static_cast<int>(std::ranges::upper_bound(edges, wave.omega) - edges.begin()) - 1);
        double rest =
            std::fmod(wave.harmonic * std::numbers::phi, 1.0) * std::accumulate(shares.begin(), shares.end(), 0.0);
        std::size_t h = 0;
        while (h + 1 < shares.size() && (rest -= shares[h]) >= 0) ++h;
        harmonics.push_back({wave.harmonic, wave.omega, wave.amplitude, static_cast<int>(h)});
    }
    return harmonics;
}

/// Joins the systems' components of each frequency into one of the same variance.
sea::Realization one_wave_a_frequency(sea::Realization waves) {
    std::map<int, sea::WaveComponent> joined;
    for (const sea::WaveComponent& wave : waves.components) {
        const auto [place, is_new] = joined.emplace(wave.harmonic, wave);
        Complex& amplitude = place->second.amplitude;
        if (!is_new) amplitude *= std::sqrt(1 + std::norm(wave.amplitude) / std::norm(amplitude));
    }
    waves.components.clear();
    for (const auto& entry : joined) waves.components.push_back(entry.second);
    return waves;
}

std::vector<double> real_history(const std::vector<Complex>& harmonics, int samples) {
    const std::vector<Complex> signal = sea::fourier_transform(harmonics);
    std::vector<double> values(samples);
    for (int t = 0; t < samples; ++t) values[t] = signal[t].real();
    return values;
}

void add_wave_frequency_series(const SeaModel& model, const Linearised& state, const sea::Realization& waves,
                               const std::vector<Harmonic>& harmonics, std::vector<TimeSeries>& series) {
    std::vector<Array<Complex, 2>> transfer;
    transfer.reserve(harmonics.size());
    for (const Harmonic& wave : harmonics)
        transfer.push_back(model.responses(state, {0, wave.omega, {model.load(wave.omega, wave.h, 0)}}));
    for (std::size_t q = 0; q < model.quantities().size(); ++q) {
        const Quantity& quantity = model.quantities()[q];
        std::vector<Complex> amplitudes(waves.period_samples);
        for (std::size_t i = 0; i < harmonics.size(); ++i)
            amplitudes[harmonics[i].number] = harmonics[i].amplitude * transfer[i](0, q);
        series.push_back({quantity.label.name, quantity.label.unit,
                          quantity.source == Quantity::Source::origin ? sea::elevation(waves, model.results().water)
                                                                      : real_history(amplitudes, waves.samples)});
    }
}

/// Newman's double sum is the product of two single ones: Re{(Σ aₘ Tₘ e^(−iωₘt)) conj(Σ aₙ e^(−iωₙt))}.
std::vector<Complex> drift_force_history(const SeaModel& model, const std::vector<Harmonic>& harmonics, int mode,
                                         int length) {
    std::vector<Complex> plain(length);
    std::vector<Complex> weighted(length);
    for (const Harmonic& wave : harmonics) {
        plain[wave.number] =
            wave.amplitude * model.hydrodynamics().incident(wave.omega, wave.h, model.mechanism().modes()[mode].center);
        weighted[wave.number] = plain[wave.number] * model.hydrodynamics().mean_drift(wave.omega, wave.h)[mode];
    }
    plain = sea::fourier_transform(plain);
    weighted = sea::fourier_transform(weighted);
    for (int t = 0; t < length; ++t) weighted[t] = (weighted[t] * std::conj(plain[t])).real();
    return weighted;
}

/// Adds the drift forces to `series`, and returns the amplitudes [harmonic][quantity] of the slow responses.
Array<Complex, 2> add_drift_force_series(const SeaModel& model, const body::MotionSystem& system,
                                         const sea::Realization& waves, const std::vector<Harmonic>& harmonics,
                                         std::vector<TimeSeries>& series) {
    const int length = waves.period_samples;
    Array<Complex, 2> amplitudes(harmonics.empty() ? 1 : harmonics.back().number, model.modes());
    for (const Quantity& quantity : model.quantities()) {
        const model::ModeTable& modes = model.mechanism().modes();
        if (quantity.source != Quantity::Source::excitation || !modes[quantity.index].is_rigid()) continue;
        const std::vector<Complex> history = drift_force_history(model, harmonics, quantity.index, length);
        const model::Mode& mode = modes[quantity.index];
        TimeSeries& force = series.emplace_back(
            TimeSeries{modes.body_name(mode.body) + ".drift_force." + mode.name, quantity.label.unit, {}});
        for (int t = 0; t < waves.samples; ++t) force.values.push_back(history[t].real());
        const std::vector<Complex> transform = sea::fourier_transform(history);
        for (int m = 1; m < amplitudes.extent(0); ++m)
            amplitudes(m, quantity.index) = 2.0 / length * std::conj(transform[m]);
    }
    Array<Complex, 2> responses(amplitudes.extent(0), model.quantities().size());
    for (int m = 1; m < amplitudes.extent(0); ++m) {
        const double omega = 2 * pi * m / (length * waves.time_step);
        const std::vector<Complex> state = model.mechanism().state(
            omega,
            model.hydrodynamics().motions(system, omega, amplitudes.slice(m), {.tuned = false, .reactions = true}), 0);
        for (int q = 0; q < responses.extent(1); ++q)
            responses(m, q) = body::value_of(model.quantities()[q].terms, state);
    }
    return responses;
}

bool has_slow_series(ResponseKind kind) {
    using enum ResponseKind;
    return kind == motion || kind == mooring || kind == joint_motion || kind == joint_load || kind == holding_load ||
           kind == line_tension;
}

}  // namespace

void add_time_series(const SeaModel& model, const SeaCondition& condition, const Linearised& state,
                     SeaStateResults& result) {
    const sea::SeaState sea(condition.systems, model.results().water);
    const sea::Realization waves = one_wave_a_frequency(
        sea::realize(sea, {condition.duration, condition.time_step, condition.seed, condition.where}));
    const std::vector<Harmonic> harmonics = solved_harmonics(model, sea, waves);
    result.time_step = waves.time_step;
    add_wave_frequency_series(model, state, waves, harmonics, result.time_series);
    if (result.mean_drift_force.empty()) return;

    const Array<Complex, 2> slow = add_drift_force_series(model, slow_system(model, state.system, condition.duration),
                                                          waves, harmonics, result.time_series);
    for (std::size_t q = 0; q < model.quantities().size(); ++q) {
        const ResponseStatistics& response = result.responses[q];
        if (!response.drift || !has_slow_series(response.label.kind)) continue;
        std::vector<Complex> amplitudes(waves.period_samples);
        amplitudes[0] = response.drift->mean;
        for (int m = 1; m < slow.extent(0); ++m) amplitudes[m] = slow(m, q);
        result.time_series.push_back(
            {response.label.name + ".slow", response.label.unit, real_history(amplitudes, waves.samples)});
    }
}

}  // namespace havelock::response
