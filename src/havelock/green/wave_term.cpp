#include "havelock/green/wave_term.hpp"

namespace havelock::green {
namespace {

template <class Real>
struct CellPosition {
    Batch<Real> cell;
    Batch<Real> local;  ///< From −1 to 1.
    Batch<Real> rate;   ///< Of `local` with distance.
};

template <class Real>
CellPosition<Real> locate(const typename PlaneTable<Real>::Axis& axis, const Batch<Real>& distance) {
    constexpr Real cells = GradedAxis::cells_per_octave;
    const Batch<Real> x = xsimd::min(xsimd::abs(distance) * axis.inverse_unit + Real{1}, Batch<Real>(axis.last));
    const simd::Octave<Real> octave = simd::octave<Real>(x);
    const Batch<Real> within = x * octave.inverse * cells - cells;
    const Batch<Real> step = xsimd::floor(within);
    return {octave.exponent * cells + step, (within - step) * Real{2} - Real{1},
            octave.inverse * (2 * cells * axis.inverse_unit)};
}

/// Horner's scheme in two variables, with both derivatives. `next()` gives the coefficients in turn.
template <int degree, class B, class Next>
TableValue<B> plane_polynomial(const B& radial, const B& vertical, Next next) {
    TableValue<B> result{next(), B(0.0F), B(0.0F)};
#pragma GCC unroll 8
    for (int row = 1; row <= degree; ++row) {
        B slope = next();
        B value = xsimd::fma(slope, radial, next());
#pragma GCC unroll 8
        for (int p = 1; p < row; ++p) {
            slope = xsimd::fma(slope, radial, value);
            value = xsimd::fma(value, radial, next());
        }
        result.vertical = row == 1 ? result.value : xsimd::fma(result.vertical, vertical, result.value);
        result.radial = row == 1 ? slope : xsimd::fma(result.radial, vertical, slope);
        result.value = xsimd::fma(result.value, vertical, value);
    }
    return result;
}

/// The table at the magnitudes of two distances.
template <class Real>
[[gnu::flatten]] void look_up(const PlaneTable<Real>& table, int count, const Batch<Real>* radial,
                              const Batch<Real>* vertical, TableValue<Batch<Real>>* out) {
    using B = Batch<Real>;
    struct Place {
        simd::Offsets<Real> offsets;
        B radial, vertical, radial_rate, vertical_rate;
    };
    typename WaveTerms<Real>::template Slots<Place> places;
    for (int i = 0; i < count; ++i) {
        const CellPosition<Real> r = locate<Real>(table.radial, radial[i]);
        const CellPosition<Real> v = locate<Real>(table.vertical, vertical[i]);
        const B cell = v.cell * static_cast<Real>(table.radial.cells) + r.cell;
        places[i] = {simd::Offsets<Real>(cell * Real{PlaneTable<Real>::stride}), r.local, v.local, r.rate, v.rate};
    }
    for (int i = 0; i < count; ++i) {
        const Place& place = places[i];
        const TableValue<B> local = simd::read_records(table.coefficients.data(), place.offsets, [&](auto next) {
            return plane_polynomial<PlaneTable<Real>::degree>(place.radial, place.vertical, next);
        });
        out[i] = {local.value, local.radial * place.radial_rate, local.vertical * place.vertical_rate};
    }
}

}  // namespace

template <class Real>
[[gnu::flatten]] void WaveTerms<Real>::look_up_oscillations(int count) {
    constexpr int terms = OscillationTable<Real>::terms;
    const OscillationTable<Real>& table = tables_.oscillation;
    Slots<simd::Offsets<Real>> offsets;
    for (int i = 0; i < count; ++i) {
        const B cell = xsimd::floor(xsimd::min(phase_[i], B(table.last)));
        offsets[i] = simd::Offsets<Real>(cell * Real{2 * terms});
        phase_[i] = (phase_[i] - cell) * Real{2} - Real{1};
    }
    const auto rate = static_cast<Real>(2 * tables_.wavenumber);
    for (int i = 0; i < count; ++i) {
        const B t = phase_[i];
        oscillations_[i] = simd::read_records(table.coefficients.data(), offsets[i], [&](auto next) {
            B struve_slope = next();
            B bessel_slope = next();
            B struve = xsimd::fma(struve_slope, t, next());
            B bessel = xsimd::fma(bessel_slope, t, next());
#pragma GCC unroll 8
            for (int p = 2; p < terms; ++p) {
                struve_slope = xsimd::fma(struve_slope, t, struve);
                bessel_slope = xsimd::fma(bessel_slope, t, bessel);
                struve = xsimd::fma(struve, t, next());
                bessel = xsimd::fma(bessel, t, next());
            }
            return std::array{struve, struve_slope * rate, bessel, bessel_slope * rate};
        });
    }
}

template <class Real>
void WaveTerms<Real>::evaluate(int count) {
    const B zero(Real{0});
    if (tables_.oscillation.empty()) {
        oscillations_.fill({zero, zero, zero, zero});
    } else {
        look_up_oscillations(count);
    }
    if (tables_.sum.empty()) {
        local_.fill({zero, zero, zero});
    } else {
        look_up(tables_.sum, count, apart_.data(), submergence_.data(), local_.data());
    }
    if (tables_.difference.empty()) {
        rise_rate_.fill(zero);
        return;
    }
    Slots<TableValue<B>> rest;
    look_up(tables_.difference, count, apart_.data(), rise_.data(), rest.data());
    for (int i = 0; i < count; ++i) {
        local_[i].value += rest[i].value;
        local_[i].radial += rest[i].radial;
        rise_rate_[i] = rest[i].vertical ^ xsimd::bitofsign(rise_[i]);
        local_[i].vertical -= rise_rate_[i];
    }
}

template class WaveTerms<float>;
template class WaveTerms<double>;

}  // namespace havelock::green
