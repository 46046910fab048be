#include "havelock/waves/wave_limits.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/waves/dispersion.hpp"
#include "havelock/waves/numerics.hpp"

namespace havelock::waves {
namespace {

struct HighestWave {
    double depth_over_length;
    double celerity_ratio;  ///< Over the linear celerity at the same length.
    double drift_ratio;     ///< The mean drift of the water over the celerity.
};

/// From the stream function at 99.3 % of the limiting height; the first row is the highest solitary wave.
constexpr std::array<HighestWave, 13> highest_waves{{{0, 1.2909, 0},
                                                     {1 / 80.0, 1.2564, 0.0074},
                                                     {1 / 45.0, 1.2330, 0.0124},
                                                     {1 / 28.0, 1.2048, 0.0182},
                                                     {1 / 18.0, 1.1714, 0.0251},
                                                     {1 / 13.0, 1.1447, 0.0306},
                                                     {1 / 10.0, 1.1243, 0.0346},
                                                     {1 / 8.0, 1.1099, 0.0371},
                                                     {1 / 6.0, 1.0974, 0.0384},
                                                     {1 / 5.0, 1.0935, 0.0375},
                                                     {1 / 4.0, 1.0917, 0.0347},
                                                     {1 / 3.0, 1.0919, 0.0290},
                                                     {1 / 2.0, 1.0923, 0.0203}}};

HighestWave highest_wave(double depth_over_length) {
    const auto next = std::ranges::upper_bound(highest_waves, depth_over_length, {}, &HighestWave::depth_over_length);
    const HighestWave& last = *(next - 1);
    if (next == highest_waves.end()) {  // In deep water a fixed flux is spread over the depth.
        return {depth_over_length, last.celerity_ratio, last.drift_ratio * last.depth_over_length / depth_over_length};
    }
    const double part =
        (depth_over_length - last.depth_over_length) / (next->depth_over_length - last.depth_over_length);
    return {depth_over_length, std::lerp(last.celerity_ratio, next->celerity_ratio, part),
            std::lerp(last.drift_ratio, next->drift_ratio, part)};
}

double group_velocity_at(double k, const Water& water) { return group_velocity(angular_frequency(k, water), water); }

void refuse_if_blocked(double current, double blocking_speed) {
    if (-current < blocking_speed) return;
    throw InputError({},
                     "a current of {:g} m/s blocks this wave, which cannot travel against more than {:.4g} m/s; "
                     "give a weaker current or a longer wave",
                     current, blocking_speed);
}

/// The root of ω = kU + σ(k) on the branch that carries energy forwards.
double doppler_wavenumber(double omega, double current, const Water& water) {
    const double still = wavenumber(omega, water);
    if (current == 0) return still;
    const auto mismatch = [&](double k) { return k * current + angular_frequency(k, water) - omega; };
    if (current > 0) return find_root(mismatch, 0, still);

    // The current that holds a wavenumber k is (σ − ω) / k. It is greatest where it equals the group velocity.
    const auto headway = [&](double k) {
        return k * group_velocity_at(k, water) - angular_frequency(k, water) + omega;
    };
    double beyond = 2 * still;
    while (headway(beyond) > 0) beyond *= 2;
    const double blocked = find_root(headway, still, beyond);
    refuse_if_blocked(current, group_velocity_at(blocked, water));
    return find_root(mismatch, still, blocked);
}

}  // namespace

double linear_wavenumber(const WaveInput& input) {
    if (input.period) return doppler_wavenumber(2 * pi / *input.period, input.current, input.water);
    const double k = 2 * pi / input.length.value_or(infinity);
    refuse_if_blocked(input.current, group_velocity_at(k, input.water));
    return k;
}

double limiting_height_for_length(double length, double depth) {
    // Fenton's (1990) fit to the highest waves of Williams (1981).
    const double x = std::min(length / depth, 1e12);
    const double steepness =
        (0.141063 + x * (0.0095721 + x * 0.0077829)) / (1 + x * (0.0788340 + x * (0.0317567 + x * 0.0093407)));
    return steepness * std::min(length, 1e12 * depth);
}

double limiting_height(const WaveInput& input) {
    const double depth = input.water.depth;
    if (input.theory == Theory::solitary) return limiting_height_for_length(infinity, depth);
    const double linear_length = 2 * pi / linear_wavenumber(input);
    if (!input.period) return limiting_height_for_length(linear_length, depth);

    // The highest wave is faster, and so longer, than a low one of the same period.
    const bool over_depth = input.current_definition == CurrentDefinition::mass_transport;
    const auto mismatch = [&, period = *input.period](double length) {
        const HighestWave wave = highest_wave(depth / length);
        const double k = 2 * pi / length;
        const double speed = angular_frequency(k, input.water) / k * wave.celerity_ratio;
        return speed * (over_depth ? 1 - wave.drift_ratio : 1) + input.current - length / period;
    };
    double beyond = 2 * linear_length;
    while (mismatch(beyond) > 0) beyond *= 2;
    return limiting_height_for_length(find_root(mismatch, linear_length, beyond), depth);
}

}  // namespace havelock::waves
