#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <xsimd/xsimd.hpp>

/// The SIMD layer: xsimd, and the few operations that it lacks. Nothing else in the project is tied to a processor.
namespace havelock::green::simd {

// Table look-ups are bound by loads and shuffles, which gain little from registers wider than 256 bits.
#if XSIMD_WITH_FMA3_AVX2
using Arch = xsimd::fma3<xsimd::avx2>;
#else
using Arch = xsimd::default_arch;
#endif

template <class Real>
using Batch = xsimd::batch<Real, Arch>;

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

/// Bit l is set if lane l is.
template <class Real>
[[gnu::always_inline]] inline std::uint64_t lane_bits(const typename Batch<Real>::batch_bool_type& mask) {
#if XSIMD_WITH_FMA3_AVX2
    if constexpr (std::is_same_v<Real, float>) return _mm256_movemask_ps(mask);
#endif
    const Scalars<Real> flags = scalars(xsimd::select(mask, Batch<Real>(Real{1}), Batch<Real>(Real{0})));
    std::uint64_t bits = 0;
    for (int l = 0; l < width<Real>; ++l) bits |= std::uint64_t{flags[l] != 0} << l;
    return bits;
}

/// Lane l of `out[i]` becomes `lanes[l][offset + i]`, for i from 0 to 3.
template <class Real>
[[gnu::always_inline]] inline void gather_four(const Lanes<Real>& lanes, int offset, Batch<Real>* out) {
#if XSIMD_WITH_FMA3_AVX2
    if constexpr (std::is_same_v<Real, float>) {
        // Plain loads and a transposition take a fraction of the time of the processor's own gather.
        const auto pair = [&](int l) { return _mm256_loadu2_m128(lanes[l + 4] + offset, lanes[l] + offset); };
        const __m256 low01 = _mm256_unpacklo_ps(pair(0), pair(1));
        const __m256 high01 = _mm256_unpackhi_ps(pair(0), pair(1));
        const __m256 low23 = _mm256_unpacklo_ps(pair(2), pair(3));
        const __m256 high23 = _mm256_unpackhi_ps(pair(2), pair(3));
        out[0] = _mm256_shuffle_ps(low01, low23, 0x44);
        out[1] = _mm256_shuffle_ps(low01, low23, 0xEE);
        out[2] = _mm256_shuffle_ps(high01, high23, 0x44);
        out[3] = _mm256_shuffle_ps(high01, high23, 0xEE);
        return;
    }
#endif
    for (int i = 0; i < 4; ++i) {
        out[i] = [&]<std::size_t... l>(std::index_sequence<l...>) { return Batch<Real>{lanes[l][offset + i]...}; }
        (std::make_index_sequence<width<Real>>());
    }
}

/// `count` consecutive values from each lane's address.
template <int count, class Real>
[[gnu::always_inline]] inline std::array<Batch<Real>, count> gather(const Lanes<Real>& lanes) {
    static_assert(count % 4 == 0);
    std::array<Batch<Real>, count> values;
#pragma GCC unroll 8
    for (int i = 0; i < count; i += 4) gather_four<Real>(lanes, i, &values[i]);
    return values;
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
