#pragma once

#include "havelock/green/simd.hpp"
#include "havelock/green/wave_tables.hpp"

/// Evaluates `WaveTables` for a batch of pairs of points, without a branch that depends on the pair.
namespace havelock::green {

using simd::Batch;

template <class Real>
struct TableValue {
    Batch<Real> value = Real{0};
    Batch<Real> radial = Real{0};    ///< Derivative along the first axis.
    Batch<Real> vertical = Real{0};  ///< Derivative along the second.
};

template <class Real>
struct CellPosition {
    Batch<Real> cell;
    Batch<Real> local;  ///< From −1 to 1.
    Batch<Real> rate;   ///< Of `local` with distance.
};

template <class Real>
[[gnu::always_inline]] inline CellPosition<Real> locate(const typename PlaneTable<Real>::Axis& axis,
                                                        const Batch<Real>& distance) {
    constexpr Real cells = GradedAxis::cells_per_octave;
    const Batch<Real> x = xsimd::min(distance * axis.inverse_unit + Real{1}, Batch<Real>(axis.last));
    const simd::Octave<Real> octave = simd::octave<Real>(x);
    const Batch<Real> within = x * octave.inverse * cells - cells;
    const Batch<Real> step = xsimd::floor(within);
    return {octave.exponent * cells + step, (within - step) * Real{2} - Real{1},
            octave.inverse * (2 * cells * axis.inverse_unit)};
}

/// Both distances must be at least zero.
template <class Real>
[[gnu::always_inline]] inline TableValue<Real> look_up(const PlaneTable<Real>& table, const Batch<Real>& radial,
                                                       const Batch<Real>& vertical) {
    constexpr int terms = PlaneTable<Real>::terms;
    const CellPosition<Real> r = locate<Real>(table.radial, radial);
    const CellPosition<Real> v = locate<Real>(table.vertical, vertical);
    const Batch<Real> cell = v.cell * static_cast<Real>(table.radial.cells) + r.cell;
    const auto c = simd::gather<terms, Real>(simd::addresses(table.coefficients.data(), cell * Real{terms}));

    TableValue<Real> result{.value = c[0]};
    int term = 1;
#pragma GCC unroll 6
    for (int degree = 1; degree <= PlaneTable<Real>::degree; ++degree) {
        Batch<Real> slope = c[term++];
        Batch<Real> value = xsimd::fma(slope, r.local, c[term++]);
#pragma GCC unroll 6
        for (int p = 1; p < degree; ++p) {
            slope = xsimd::fma(slope, r.local, value);
            value = xsimd::fma(value, r.local, c[term++]);
        }
        result.vertical = xsimd::fma(result.vertical, v.local, result.value);
        result.radial = xsimd::fma(result.radial, v.local, slope);
        result.value = xsimd::fma(result.value, v.local, value);
    }
    return {result.value, result.radial * r.rate, result.vertical * v.rate};
}

template <class Real>
struct Oscillation {
    Batch<Real> struve = Real{0};
    Batch<Real> struve_slope = Real{0};
    Batch<Real> bessel = Real{0};
    Batch<Real> bessel_slope = Real{0};
};

template <class Real>
[[gnu::always_inline]] inline Oscillation<Real> look_up(const OscillationTable<Real>& table, const Batch<Real>& x) {
    constexpr int terms = OscillationTable<Real>::terms;
    const Batch<Real> cell = xsimd::floor(xsimd::min(x, Batch<Real>(table.last)));
    const Batch<Real> local = (x - cell) * Real{2} - Real{1};
    const auto c = simd::gather<2 * terms, Real>(simd::addresses(table.coefficients.data(), cell * Real{2 * terms}));
    Oscillation<Real> result{.struve = c[0], .bessel = c[terms]};
#pragma GCC unroll 8
    for (int p = 1; p < terms; ++p) {
        result.struve_slope = xsimd::fma(result.struve_slope, local, result.struve);
        result.bessel_slope = xsimd::fma(result.bessel_slope, local, result.bessel);
        result.struve = xsimd::fma(result.struve, local, c[p]);
        result.bessel = xsimd::fma(result.bessel, local, c[terms + p]);
    }
    return {result.struve, result.struve_slope * Real{2}, result.bessel, result.bessel_slope * Real{2}};
}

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

template <class Real>
struct ComplexWaveTerm {
    WaveTerm<Batch<Real>> re;
    WaveTerm<Batch<Real>> im;
};

/// The term is symmetric in the two points. Those with R + Y < `closest` are first moved apart to that distance.
template <class Real>
[[gnu::always_inline]] inline ComplexWaveTerm<Real> wave_term(const WaveTables<Real>& tables,
                                                              const WavePoint<Batch<Real>>& first,
                                                              const WavePoint<Batch<Real>>& second,
                                                              const Batch<Real>& closest) {
    using B = Batch<Real>;
    const B dx = first.x - second.x;
    const B dy = first.y - second.y;
    const B dz = first.z - second.z;
    const B submergence = xsimd::max(-(first.z + second.z), B(Real{0}));
    const B distance = xsimd::sqrt(dx * dx + dy * dy);
    const B apart = xsimd::max(distance, closest - submergence);

    TableValue<Real> local;
    if (!tables.sum.empty()) local = look_up(tables.sum, apart, submergence);
    local.vertical = -local.vertical;
    if (!tables.difference.empty()) {
        const TableValue<Real> rest = look_up(tables.difference, apart, xsimd::abs(dz));
        local.value += rest.value;
        local.radial += rest.radial;
        local.vertical += rest.vertical ^ xsimd::bitofsign(dz);
    }
    const auto k = static_cast<Real>(tables.wavenumber);
    Oscillation<Real> wave;
    if (!tables.oscillation.empty()) wave = look_up(tables.oscillation, distance * k);

    const B scale = second.mode * static_cast<Real>(tables.amplitude);
    const B height = scale * first.mode;
    const B height_slope = scale * first.mode_slope;
    const B inverse = Real{1} / xsimd::max(apart, closest * Real{1e-6});
    const B radial_re = (local.radial - height * k * wave.struve_slope) * inverse;
    const B radial_im = height * k * wave.bessel_slope * inverse;
    return {{local.value - height * wave.struve, radial_re * dx, radial_re * dy,
             local.vertical - height_slope * wave.struve},
            {height * wave.bessel, radial_im * dx, radial_im * dy, height_slope * wave.bessel}};
}

}  // namespace havelock::green
