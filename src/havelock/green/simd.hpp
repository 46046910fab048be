#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <complex>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <xsimd/xsimd.hpp>

/// The SIMD layer: xsimd, and the few operations that it lacks. Nothing else in the project is tied to a processor.
namespace havelock::green::simd {

template <class Real>
using Batch = xsimd::batch<Real>;

template <class Real>
inline constexpr int width = static_cast<int>(Batch<Real>::size);

/// One address for each lane.
template <class Real>
using Lanes = std::array<const Real*, width<Real>>;

template <class Real>
using Scalars = std::array<Real, width<Real>>;

template <class Real>
[[gnu::always_inline]] inline Scalars<Real> scalars(const Batch<Real>& batch) {
    Scalars<Real> values;
    batch.store_unaligned(values.data());
    return values;
}

template <class Real>
[[gnu::always_inline]] inline void store(const Batch<Real>& re, const Batch<Real>& im, std::complex<Real>* out) {
    Batch<std::complex<Real>>(re, im).store_unaligned(out);
}

/// Bit l is set if lane l is.
template <class Real>
[[gnu::always_inline]] inline std::uint64_t lane_bits(const typename Batch<Real>::batch_bool_type& mask) {
#if XSIMD_WITH_AVX512F
    if constexpr (std::is_same_v<Real, float>) return mask.data;
#elif XSIMD_WITH_AVX
    if constexpr (std::is_same_v<Real, float>) return _mm256_movemask_ps(mask);
#endif
    const Scalars<Real> flags = scalars(xsimd::select(mask, Batch<Real>(Real{1}), Batch<Real>(Real{0})));
    std::uint64_t bits = 0;
    for (int l = 0; l < width<Real>; ++l) bits |= std::uint64_t{flags[l] != 0} << l;
    return bits;
}

/// Transposes the 4 × 4 square that each group of four lanes forms across `rows`. `Vector` is a compiler's vector of
/// any width, so the tests can try it at widths that their processor lacks.
template <class Vector, std::size_t... l>
[[gnu::always_inline]] inline void transpose_fours(Vector (&rows)[4], std::index_sequence<l...> /*lanes*/) {
    constexpr std::size_t n = sizeof...(l);
    const Vector low01 = __builtin_shufflevector(rows[0], rows[1], (l / 4 * 4 + l % 4 / 2 + l % 2 * n)...);
    const Vector low23 = __builtin_shufflevector(rows[2], rows[3], (l / 4 * 4 + l % 4 / 2 + l % 2 * n)...);
    const Vector high01 = __builtin_shufflevector(rows[0], rows[1], (l / 4 * 4 + l % 4 / 2 + l % 2 * n + 2)...);
    const Vector high23 = __builtin_shufflevector(rows[2], rows[3], (l / 4 * 4 + l % 4 / 2 + l % 2 * n + 2)...);
    rows[0] = __builtin_shufflevector(low01, low23, (l / 4 * 4 + l % 2 + l % 4 / 2 * n)...);
    rows[1] = __builtin_shufflevector(low01, low23, (l / 4 * 4 + l % 2 + l % 4 / 2 * n + 2)...);
    rows[2] = __builtin_shufflevector(high01, high23, (l / 4 * 4 + l % 2 + l % 4 / 2 * n)...);
    rows[3] = __builtin_shufflevector(high01, high23, (l / 4 * 4 + l % 2 + l % 4 / 2 * n + 2)...);
}

/// Four values from the address of lane `first`, then four from that of every fourth lane after it.
[[gnu::always_inline]] inline Batch<float> load_fours(const Lanes<float>& lanes, int first, int offset) {
#if XSIMD_WITH_AVX512F
    const auto four = [&](int group) { return _mm_loadu_ps(lanes[first + 4 * group] + offset); };
    const __m512 two = _mm512_insertf32x4(_mm512_castps128_ps512(four(0)), four(1), 1);
    return _mm512_insertf32x4(_mm512_insertf32x4(two, four(2), 2), four(3), 3);
#elif XSIMD_WITH_AVX
    return _mm256_loadu2_m128(lanes[first + 4] + offset, lanes[first] + offset);
#else
    Scalars<float> values;
    for (int l = 0; l < width<float>; l += 4) std::copy_n(lanes[first + l] + offset, 4, &values[l]);
    return Batch<float>::load_unaligned(values.data());
#endif
}

/// Lane l of `out[i]` becomes `lanes[l][offset + i]`, for i from 0 to 3.
template <class Real>
[[gnu::always_inline]] inline void gather_four(const Lanes<Real>& lanes, int offset, Batch<Real>* out) {
    if constexpr (std::is_same_v<Real, float>) {
        // Plain loads and a transposition take a fraction of the time of the processor's own gather.
        Batch<float>::register_type rows[]{load_fours(lanes, 0, offset), load_fours(lanes, 1, offset),
                                           load_fours(lanes, 2, offset), load_fours(lanes, 3, offset)};
        transpose_fours(rows, std::make_index_sequence<width<float>>());
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) out[i] = rows[i];
        return;
    }
    for (int i = 0; i < 4; ++i) {
        out[i] = [&]<std::size_t... l>(std::index_sequence<l...>) { return Batch<Real>{lanes[l][offset + i]...}; }
        (std::make_index_sequence<width<Real>>());
    }
}

/// Where each lane's record starts in a table.
template <class Real>
struct Offsets {
    Offsets() = default;
    /// From whole numbers.
    [[gnu::always_inline]] explicit Offsets(const Batch<Real>& numbers) {
        if constexpr (std::is_same_v<Real, float>) {
            xsimd::to_int(numbers).store_unaligned(of_lane.data());
        } else {
            std::ranges::copy(scalars(numbers), of_lane.begin());
        }
        all_equal = xsimd::all(numbers == Batch<Real>(scalars(numbers)[0]));
    }

    std::array<std::int32_t, width<Real>> of_lane;
    bool all_equal;
};

/// Calls `use(next)`, where each call of `next()` gives the next value of every lane's record. Records are read in
/// fours. Neighbouring points often fall in one cell of a table, and then nothing needs to be transposed.
template <class Real, class Use>
[[gnu::always_inline]] inline auto read_records(const Real* table, const Offsets<Real>& offsets, Use use) {
    const auto& lane = offsets.of_lane;
    if (offsets.all_equal) {
        const Real* record = table + lane[0];
        return use([&] { return Batch<Real>(*record++); });
    }
    Lanes<Real> lanes;
    for (int l = 0; l < width<Real>; ++l) lanes[l] = table + lane[l];
    std::array<Batch<Real>, 4> four;
    int position = 0;
    return use([&] {
        if (position % 4 == 0) gather_four<Real>(lanes, position, four.data());
        return four[position++ % 4];
    });
}

template <class Real>
struct Octave {
    Batch<Real> exponent;  ///< ⌊log₂ x⌋
    Batch<Real> inverse;   ///< 2^(−exponent)
};

/// For x ≥ 1.
template <class Real>
[[gnu::always_inline]] inline Octave<Real> octave(const Batch<Real>& x) {
    using Bits = std::conditional_t<std::is_same_v<Real, float>, std::int32_t, std::int64_t>;
    constexpr int mantissa_bits = std::numeric_limits<Real>::digits - 1;
    constexpr Bits bias = std::numeric_limits<Real>::max_exponent - 1;
    // Placed in the mantissa of 2^mantissa_bits, a whole number is added to it.
    constexpr auto carrier = static_cast<Real>(Bits{1} << mantissa_bits);
    const Batch<Bits> biased = std::bit_cast<Batch<Bits>>(x) >> mantissa_bits;
    return {std::bit_cast<Batch<Real>>(biased | Batch<Bits>(std::bit_cast<Bits>(carrier))) - (carrier + bias),
            std::bit_cast<Batch<Real>>((Batch<Bits>(2 * bias) - biased) << mantissa_bits)};
}

}  // namespace havelock::green::simd
