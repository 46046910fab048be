#pragma once

#include "havelock/green/simd.hpp"
#include "havelock/green/wave_tables.hpp"

namespace havelock::green {

using simd::Batch;

/// A point, with the `ModeShape` at its height.
template <class T>
struct WavePoint {
    T x, y, z;
    T mode, mode_slope;
};

/// The real or the imaginary part of the tabulated terms, and its derivatives.
template <class T>
struct WaveTerm {
    T value;
    T dx, dy, dz;  ///< With respect to the first point.
};

template <class T>
struct ComplexWaveTerm {
    WaveTerm<T> re;
    WaveTerm<T> im;
};

/// A function, and its derivatives along a table's two axes.
template <class T>
struct TableValue {
    T value, radial, vertical;
};

/// Evaluates `WaveTables` for several batches of pairs of points. Each step is a short loop over all of them: taken
/// through every step at once, a batch is one chain of dependent instructions, too long for a processor to overlap.
template <class Real>
class WaveTerms {
public:
    using B = Batch<Real>;
    static constexpr int capacity = 8;
    template <class T>
    using Slots = std::array<T, capacity>;

    // The slots are left uninitialised: this is made anew for each column of a matrix.
    explicit WaveTerms(const WaveTables<Real>& tables) : tables_(tables) {}

    /// The term is symmetric in the two points. Those with R + Y < `closest` are first moved apart to that distance.
    void set(int slot, const WavePoint<B>& first, const WavePoint<B>& second, const B& closest) {
        const B dx = first.x - second.x;
        const B dy = first.y - second.y;
        const B distance = xsimd::sqrt(dx * dx + dy * dy);
        submergence_[slot] = xsimd::max(-(first.z + second.z), B(Real{0}));
        rise_[slot] = first.z - second.z;
        apart_[slot] = xsimd::max(distance, closest - submergence_[slot]);
        phase_[slot] = distance * static_cast<Real>(tables_.wavenumber);
        const B inverse = Real{1} / xsimd::max(apart_[slot], closest * Real{1e-6});
        const B scale = second.mode * static_cast<Real>(tables_.amplitude);
        factors_[slot] = {dx * inverse, dy * inverse, scale * first.mode, scale * first.mode_slope};
        second_slope_[slot] = second.mode_slope * static_cast<Real>(tables_.amplitude) * first.mode;
    }

    /// Looks up the first `count` slots.
    void evaluate(int count);

    ComplexWaveTerm<B> get(int slot) const {
        const auto& [x, y, height, height_slope] = factors_[slot];
        const auto& [struve, struve_slope, bessel, bessel_slope] = oscillations_[slot];
        const TableValue<B>& local = local_[slot];
        const B radial_re = local.radial - height * struve_slope;
        const B radial_im = height * bessel_slope;
        return {
            {local.value - height * struve, radial_re * x, radial_re * y, -(local.vertical + height_slope * struve)},
            {height * bessel, radial_im * x, radial_im * y, height_slope * bessel}};
    }

    /// The same with derivatives with respect to the second point.
    ComplexWaveTerm<B> get_reversed(int slot) const {
        const auto [re, im] = get(slot);
        const auto& [struve, struve_slope, bessel, bessel_slope] = oscillations_[slot];
        const B vertical = local_[slot].vertical + Real{2} * rise_rate_[slot];
        return {{re.value, -re.dx, -re.dy, -(vertical + second_slope_[slot] * struve)},
                {im.value, -im.dx, -im.dy, second_slope_[slot] * bessel}};
    }

    /// The lanes whose points `set` has moved apart, or would have with this `closest`.
    auto within(int slot, const B& closest) const { return apart_[slot] + submergence_[slot] < closest * Real{1.001}; }

private:
    void look_up_oscillations(int count);

    const WaveTables<Real>& tables_;
    Slots<B> apart_;
    Slots<B> submergence_;
    Slots<B> rise_;
    Slots<B> rise_rate_;  ///< The derivative of the term that depends on the rise.
    Slots<B> phase_;
    Slots<B> second_slope_;                 ///< The z derivative of the wave's height at the second point.
    Slots<std::array<B, 4>> factors_;       ///< The horizontal direction; the wave's height and its z derivative.
    Slots<TableValue<B>> local_;            ///< `vertical` is along the submergence of the first point.
    Slots<std::array<B, 4>> oscillations_;  ///< H₀ and J₀, each followed by its derivative along R.
};

}  // namespace havelock::green
