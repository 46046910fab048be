#pragma once

#include <span>
#include <vector>

#include "havelock/green/multipole.hpp"
#include "havelock/green/wave_term.hpp"

/// The influence of panels on points, a batch of pairs at a time. For near pairs the Rankine terms are left out.
namespace havelock::green {

// Both records hold a multiple of four numbers, to be gathered whole.
template <class T>
struct Target {
    WavePoint<T> at;
    std::array<T, 3> padding;
};

template <class T>
struct Source {
    WavePoint<T> at;
    Triple<T> normal;
    Spread<T> spread;
    T strength;  ///< −area / 4π
    T radius;
};

/// The records with the given numbers, as one record of batches. A short list is filled up with its last.
template <template <class> class Record, class Real>
[[gnu::always_inline]] inline Record<Batch<Real>> gather_records(const std::vector<Record<Real>>& records,
                                                                 std::span<const int> numbers) {
    simd::Lanes<Real> lanes;
    const int last = static_cast<int>(numbers.size()) - 1;
    for (int l = 0; l < simd::width<Real>; ++l) lanes[l] = &records[numbers[std::min(l, last)]].at.x;
    constexpr int count = sizeof(Record<Real>) / sizeof(Real);
    return std::bit_cast<Record<Batch<Real>>>(simd::gather<count, Real>(lanes));
}

template <class Real>
struct PairKernel {
    using B = Batch<Real>;

    /// Calls `use(multipole, sign, flip)` for the source and each image; `flip` is −1 where z is mirrored.
    template <class Use>
    [[gnu::always_inline]] void for_each_image(Use use) const {
        const B dx = target.at.x - source.at.x;
        const B dy = target.at.y - source.at.y;
        const B horizontal = dx * dx + dy * dy;
        const auto term = [&](const B& z) __attribute__((always_inline)) {
            const B dz = z - source.at.z;
            return Multipole<B>(source.spread, {dx, dy, dz}, Real{1} / xsimd::sqrt(horizontal + dz * dz));
        };
        use(term(target.at.z), Real{1}, Real{1});
        use(term(-target.at.z), static_cast<Real>(tables.image_sign), Real{-1});
        if (!tables.difference.empty())
            use(term(static_cast<Real>(-2 * tables.depth) - target.at.z), Real{1}, Real{-1});
    }

    [[gnu::always_inline]] auto near() const {
        const Triple<B> offset{target.at.x - source.at.x, target.at.y - source.at.y, target.at.z - source.at.z};
        return dot(offset, offset) < source.radius * source.radius * static_cast<Real>(near_radii * near_radii);
    }

    const WaveTables<Real>& tables;
    const Target<B>& target;
    const Source<B>& source;
};

}  // namespace havelock::green
