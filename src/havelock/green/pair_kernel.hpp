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

/// The records with the given numbers, as one record of batches. A short list is filled up with its first.
template <template <class> class Record, class Real>
Record<Batch<Real>> gather_records(const std::vector<Record<Real>>& records, std::span<const int> numbers) {
    constexpr std::size_t width = simd::width<Real>;
    simd::Lanes<Real> lanes;
    if (numbers.size() >= width) {
        for (std::size_t l = 0; l < width; ++l) lanes[l] = &records[numbers[l]].at.x;
    } else {
        for (std::size_t l = 0; l < width; ++l) lanes[l] = &records[numbers[l < numbers.size() ? l : 0]].at.x;
    }
    return std::bit_cast<Record<Batch<Real>>>(simd::gather<sizeof(Record<Real>) / sizeof(Real), Real>(lanes));
}

template <template <class> class Record, class Real>
Record<Batch<Real>> broadcast_record(const Record<Real>& record) {
    constexpr std::size_t count = sizeof(record) / sizeof(Real);
    const auto values = std::bit_cast<std::array<Real, count>>(record);
    std::array<Batch<Real>, count> batches;
    std::copy(values.begin(), values.end(), batches.begin());
    return std::bit_cast<Record<Batch<Real>>>(batches);
}

template <class Real>
struct PairKernel {
    using B = Batch<Real>;

    /// Calls `use(multipole, sign, flip)` for the source and each image; `flip` is −1 where z is mirrored.
    template <class Use>
    void for_each_image(Use use) const {
        const B dx = target.at.x - source.at.x;
        const B dy = target.at.y - source.at.y;
        const B horizontal = dx * dx + dy * dy;
        const auto term = [&](const B& z) {
            const B dz = z - source.at.z;
            return Multipole<B>(source.spread, {dx, dy, dz}, Real{1} / xsimd::sqrt(horizontal + dz * dz));
        };
        if (!tables.wave_only) use(term(target.at.z), Real{1}, Real{1});
        if (tables.image_sign != 0) use(term(-target.at.z), static_cast<Real>(tables.image_sign), Real{-1});
        if (tables.wave_only || std::isinf(tables.depth)) return;
        use(term(static_cast<Real>(-2 * tables.depth) - target.at.z), Real{1}, Real{-1});
    }

    auto near() const {
        const B z = tables.wave_only ? -target.at.z : target.at.z;
        const Triple<B> offset{target.at.x - source.at.x, target.at.y - source.at.y, z - source.at.z};
        return dot(offset, offset) < source.radius * source.radius * static_cast<Real>(near_radii * near_radii);
    }

    B if_far(const B& value) const { return xsimd::select(near(), B(Real{0}), value); }

    const WaveTables<Real>& tables;
    const Target<B>& target;
    const Source<B>& source;
};

/// Takes `count` pairs through `start(kernel, waves, slot)`, the tables, and `finish(what start returned, wave term,
/// position)`; then calls `add_near(position)` for each near one. `pair(position, use)` calls `use(target, source)`.
template <class Real, class Pair, class Start, class Finish, class AddNear>
void sweep_pairs(const WaveTables<Real>& tables, std::size_t count, Pair pair, Start start, Finish finish,
                 AddNear add_near) {
    constexpr std::size_t width = simd::width<Real>;
    constexpr std::size_t capacity = WaveTerms<Real>::capacity;
    WaveTerms<Real> waves(tables);
    std::array<std::invoke_result_t<Start, const PairKernel<Real>&, WaveTerms<Real>&, int>, capacity> started;
    for (std::size_t first = 0; first < count; first += capacity * width) {
        const std::size_t pairs = std::min(capacity * width, count - first);
        const auto slots = static_cast<int>((pairs + width - 1) / width);
        std::uint64_t near = 0;
        static_assert(capacity * width <= 64);
        for (int slot = 0; slot < slots; ++slot) {
            pair(first + slot * width, [&](const Target<Batch<Real>>& target, const Source<Batch<Real>>& source) {
                const PairKernel<Real> kernel{tables, target, source};
                started[slot] = start(kernel, waves, slot);
                near |= simd::lane_bits<Real>(kernel.near()) << slot * width;
            });
        }
        waves.evaluate(slots);
        for (int slot = 0; slot < slots; ++slot) finish(started[slot], waves.get(slot), first + slot * width);
        for (; near != 0; near &= near - 1) {
            if (const std::size_t i = std::countr_zero(near); i < pairs) add_near(first + i);
        }
    }
}

}  // namespace havelock::green
