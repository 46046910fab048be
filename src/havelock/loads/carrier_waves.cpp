#include "havelock/loads/carrier_waves.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/waves/dispersion.hpp"

namespace havelock::loads {
namespace {

constexpr double most_stored_amplitudes = 4e7;

/// The barycentric weight of a Chebyshev point of the first kind, over the distance from it.
double chebyshev_term(const std::vector<waves::LinearComponent>& carriers, std::size_t index, double omega) {
    const double weight = (index % 2 == 0 ? 1 : -1) * std::sin(pi * (index + 0.5) / carriers.size());
    const double distance = omega - carriers[index].omega;
    return weight / (distance == 0 ? 1e-100 : distance);
}

}  // namespace

CarrierWaves::CarrierWaves(const sea::Realization& waves, const Water& water, double centre, double reach) {
    const auto [first, last] = std::ranges::minmax(waves.components, {}, &sea::WaveComponent::omega);
    const double low = 0.99 * first.omega;
    const double high = 1.01 * last.omega;
    // The phase kx turns by up to this much over the band, and interpolation needs a little over π points a turn.
    const double turning = (high - low) * reach / waves::group_velocity(high, water);
    const double count = std::ceil(20 + 0.5 * turning);
    if (count * waves.samples > most_stored_amplitudes) {
        throw InputError({},
                         "the members span {:g} m along the waves, too much for {} time steps; shorten the duration "
                         "or take fewer members at a time",
                         2 * reach, waves.samples);
    }
    for (int p = 0; p < count; ++p) {
        const double omega = std::lerp(low, high, (1 + std::cos(pi * (p + 0.5) / count)) / 2);
        const double k = waves::wavenumber(omega, water);
        carriers_.push_back({std::polar(1.0, -k * centre), k, omega, omega});
    }

    std::vector<Complex> common(last.harmonic + 1);  // What the weights of all carriers share, by harmonic.
    for (const sea::WaveComponent& wave : waves.components) {
        double sum = 0;
        for (std::size_t p = 0; p < carriers_.size(); ++p) sum += chebyshev_term(carriers_, p, wave.omega);
        common[wave.harmonic] = std::polar(1.0, waves::wavenumber(wave.omega, water) * centre) / sum;
    }
    for (std::size_t p = 0; p < carriers_.size(); ++p) {
        const auto weight = [&](const sea::WaveComponent& wave) {
            return common[wave.harmonic] * chebyshev_term(carriers_, p, wave.omega);
        };
        real_parts_.push_back(sea::time_series(waves, weight));
        imaginary_parts_.push_back(
            sea::time_series(waves, [&](const sea::WaveComponent& wave) { return Complex(0, -1) * weight(wave); }));
    }
}

std::vector<waves::LinearComponent> CarrierWaves::at(std::size_t sample) const {
    std::vector<waves::LinearComponent> result = carriers_;
    for (std::size_t p = 0; p < result.size(); ++p) {
        result[p].amplitude *= Complex(real_parts_[p][sample], imaginary_parts_[p][sample]);
    }
    return result;
}

}  // namespace havelock::loads
