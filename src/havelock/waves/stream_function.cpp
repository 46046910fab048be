// Finds a steep wave by raising a low one in steps, and its order by watching the error on the surface.

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/waves/collocation.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::waves {
namespace {

constexpr double stepping_tolerance = 1e-3;
constexpr double final_tolerance = 1e-7;

class StreamField : public FourierField {
public:
    StreamField(const Collocation& wave, const WaveInput& input)
        : FourierField(wave.series, wave.k, input), wave_(wave) {}

private:
    double scaled_surface(double phase) const override { return wave_.surface_at(phase); }

    Collocation wave_;
};

Collocation linear_start(const WaveInput& input, double k) {
    constexpr int order = 8;
    const double amplitude = k * input.height / 2;
    const double speed = std::sqrt(std::tanh(k * input.water.depth));
    Collocation wave{{k * input.water.depth, speed, 0, speed * speed / 2, std::vector<double>(order)}, k, {}};
    wave.series.coefficients[0] = amplitude / speed;
    for (int point = 0; point <= 2 * order; ++point) {
        wave.surface.push_back(amplitude * std::cos(point * pi / (2 * order)));
    }
    return wave;
}

/// Raises the order until the error is within `tolerance` or stops falling.
Collocation refine(Collocation wave, const WaveInput& input, double tolerance, int highest_order) {
    double error = wave.error_between_points();
    while (error > tolerance && wave.order() < highest_order) {
        auto finer = solve_collocation(input, wave.with_order(std::min(wave.order() * 3 / 2, highest_order)));
        const double finer_error = finer ? finer->error_between_points() : infinity;
        if (!finer || finer_error >= error) break;
        wave = std::move(*finer);
        error = finer_error;
    }
    return wave;
}

std::optional<Collocation> raise_to_height(const WaveInput& input) {
    const double k = linear_wavenumber(input);
    const double limit = limiting_height(input);
    // Linear theory is a safe start while both the steepness and the Ursell number are small.
    const double depth = input.water.depth;
    WaveInput lower = input;
    lower.height = std::min(
        {input.height, 0.3 * limiting_height_for_length(2 * pi / k, depth), 8 * depth * square(k * depth / (2 * pi))});
    std::optional<Collocation> wave = solve_collocation(lower, linear_start(lower, k));

    double step = lower.height;
    while (wave && lower.height < input.height) {
        const Collocation start = refine(*wave, lower, stepping_tolerance, highest_stream_order);
        if (start.error_between_points() > 10 * stepping_tolerance) return std::nullopt;
        const double reached = lower.height;
        step = std::min({2 * step, 0.6 * reached, std::max(0.4 * (limit - reached), 2e-3 * limit)});
        for (wave.reset(); !wave && step > 5e-4 * reached; step /= wave ? 1 : 2) {
            lower.height = std::min(input.height, reached + step);
            wave = solve_collocation(lower, start);
        }
    }
    return wave;
}

/// Terms are dropped a few at a time, because those that remain must make up for them.
std::optional<Collocation> lower_order(std::optional<Collocation> wave, const WaveInput& input, int order) {
    while (wave && wave->order() > order) {
        wave = solve_collocation(input, wave->with_order(std::max(order, wave->order() * 4 / 5)));
    }
    return wave;
}

}  // namespace

std::optional<WaveSolution> stream_function_wave(const WaveInput& input) {
    std::optional<Collocation> wave = raise_to_height(input);
    if (!wave) return std::nullopt;
    wave = refine(*wave, input, final_tolerance, input.order.value_or(highest_stream_order));
    if (input.order && wave->order() < *input.order) wave = solve_collocation(input, wave->with_order(*input.order));
    if (input.order) wave = lower_order(wave, input, *input.order);
    if (!wave) return std::nullopt;
    const MeanSpeeds speeds = wave->series.mean_speeds(wave->k, input.water.gravity);
    return speeds.solution(input, std::make_shared<StreamField>(*wave, input), wave->order(), 2 * pi / wave->k);
}

}  // namespace havelock::waves
