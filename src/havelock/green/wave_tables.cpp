#include "havelock/green/wave_tables.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/green/deep_water.hpp"
#include "havelock/green/finite_depth.hpp"
#include "havelock/waves/depth_profile.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::green {
namespace {

constexpr double most_wavelengths = 1e5;

void require_reachable(double omega, double wavenumber, const Reach& reach) {
    const double extent = std::max(reach.horizontal, reach.depth);
    const double wavelengths = wavenumber * extent / (2 * pi);
    if (wavelengths <= most_wavelengths) return;
    throw InputError({},
                     "at ω = {:g} rad/s the bodies and points span {:g} m, or {:.3g} wavelengths, and the limit is "
                     "{:g}; lower the frequency, or check the positions and their units",
                     omega, extent, wavelengths, most_wavelengths);
}

}  // namespace

template <class Real>
WaveTables<Real>::WaveTables(double omega, const Water& water, const Reach& reach, Terms terms, Sampling sampling)
    : depth(water.depth),
      deep_wavenumber(omega * omega / water.gravity),
      wave_only(terms == Terms::wave),
      image_sign((std::isinf(omega) ? -1 : 1) - (wave_only ? 1 : 0)) {
    if (terms == Terms::rankine) return;
    const double smooth_unit = depth / 3;  // two octaves then end on the seabed
    double unit = smooth_unit;
    if (omega > 0 && std::isfinite(omega)) {
        wavenumber = waves::wavenumber(omega, water);
        require_reachable(omega, wavenumber, reach);
        if (sampling == Sampling::second_moments) moment_wavenumber = deep_wavenumber;
        amplitude = 2 * pi * mode_strength(omega, water);
        oscillation = OscillationTable<Real>(wavenumber * reach.horizontal);
        unit = std::min({unit, reach.closest / 4, largest_scaled_unit / deep_wavenumber});
    } else if (water.is_deep()) {
        return;
    }

    const GradedAxis radial(unit, reach.horizontal);
    const GradedAxis vertical(unit, 2 * std::min(reach.depth, depth));
    if (water.is_deep()) {
        sum = {radial, vertical, deep_water_local(deep_wavenumber, radial, vertical)};
        return;
    }
    sum = {radial, vertical, finite_depth_sum_local(omega, water, radial, vertical)};
    const GradedAxis smooth_radial(smooth_unit, reach.horizontal);
    const GradedAxis smooth_vertical(smooth_unit, std::min(reach.depth, depth));
    difference = {smooth_radial, smooth_vertical,
                  finite_depth_difference_local(omega, water, smooth_radial, smooth_vertical)};
}

template <class Real>
ModeShape WaveTables<Real>::mode_shape(double z) const {
    if (oscillation.empty()) return {};
    const waves::DepthProfile profile = waves::depth_profile(wavenumber, std::max(z, -depth), depth);
    // Products of smaller values would be subnormal in single precision, which is slow.
    if (profile.cosh < 1e-12) return {};
    return {profile.cosh, wavenumber * profile.sinh};
}

template struct WaveTables<float>;
template struct WaveTables<double>;

}  // namespace havelock::green
