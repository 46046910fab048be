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
    // In place: GCC copies so large a record in halves of registers, and each load of a whole one then stalls.
    constexpr int count = sizeof(Record<Real>) / sizeof(Real);
    static_assert(count % 4 == 0);
    Record<Batch<Real>> record;
#pragma GCC unroll 4
    for (int i = 0; i < count; i += 4) simd::gather_four<Real>(lanes, i, reinterpret_cast<Batch<Real>*>(&record) + i);
    return record;
}

template <template <class> class Record, class Real>
Record<Batch<Real>> broadcast_record(const Record<Real>& record) {
    constexpr std::size_t count = sizeof(record) / sizeof(Real);
    const auto values = std::bit_cast<std::array<Real, count>>(record);
    std::array<Batch<Real>, count> batches;
    std::copy(values.begin(), values.end(), batches.begin());
    return std::bit_cast<Record<Batch<Real>>>(batches);
}

enum class Image { none, surface, seabed };

template <class Real>
struct PairKernel {
    using B = Batch<Real>;

    /// Calls `use(offset, inverse distance, sign, image)` for the source and each image.
    template <class Use>
    void for_each_image(Use use) const {
        const B dx = target.x - source.at.x;
        const B dy = target.y - source.at.y;
        const B horizontal = dx * dx + dy * dy;
        const auto term = [&](const B& z, Real sign, Image image) {
            const B dz = z - source.at.z;
            use(Triple<B>{dx, dy, dz}, Real{1} / xsimd::sqrt(horizontal + dz * dz), sign, image);
        };
        if (!tables.wave_only) term(target.z, 1, Image::none);
        if (tables.image_sign != 0 || tables.moment_wavenumber > 0)
            term(-target.z, static_cast<Real>(tables.image_sign), Image::surface);
        if (tables.wave_only || std::isinf(tables.depth)) return;
        term(static_cast<Real>(-2 * tables.depth) - target.z, 1, Image::seabed);
    }

    auto is_near(const Triple<B>& offset) const {
        return dot(offset, offset) < source.radius * source.radius * static_cast<Real>(near_radii * near_radii);
    }
    auto near() const {
        return is_near(
            {target.x - source.at.x, target.y - source.at.y, (tables.wave_only ? -target.z : target.z) - source.at.z});
    }

    std::uint64_t near_lanes() const { return simd::lane_bits<Real>(near()); }
    B if_far(const B& value) const { return xsimd::select(near(), B(Real{0}), value); }

    const WaveTables<Real>& tables;
    const WavePoint<B>& target;
    const Source<B>& source;
};

/// Both layers without the tabulated terms, as they are summed over the images.
template <class Real>
struct LayerSums {
    using B = Batch<Real>;

    void add(const Triple<B>& offset, const B& inverse, Real sign, Image image) {
        const Source<B>& source = kernel.source;
        const Multipole<B> term(source.spread, offset, inverse);
        single += sign * term.value();
        dipole += sign * term.dipole(source.normal);
        const auto k = static_cast<Real>(kernel.tables.moment_wavenumber);
        if (image != Image::surface || k == 0) return;
        // Where K r₁ is small the wave part has the term −2K log(r₁ − z − ζ), and its derivative upwards is K times
        // itself and 2K/r₁. Where it is large, the term is −2/r₁. They are blended as for near panels.
        const B squared = dot(offset, offset) * (k * k / static_cast<Real>(crossover * crossover));
        const B share = Real{1} / (Real{1} + squared * squared);
        const B logarithm = -2 * k * term.logarithm_excess(source.spread);
        const B rise = k * source.normal.z * (logarithm + Real{2} * term.excess());
        const auto blend = [&, is_near = kernel.is_near(offset)](const B& close, const B& of_image) {
            return xsimd::select(is_near, B(Real{0}), share * close + Real{2} * (share - Real{1}) * of_image);
        };
        single_moment = blend(logarithm, term.excess());
        dipole_moment = blend(rise, term.dipole_excess(source.normal));
    }

    const PairKernel<Real>& kernel;
    B single = B(Real{0}), dipole = B(Real{0});                ///< The Rankine terms.
    B single_moment = B(Real{0}), dipole_moment = B(Real{0});  ///< What `Sampling::second_moments` adds.
};

/// Those sums, and what is needed to add the tabulated terms to them.
template <class Real>
struct StartedLayers {
    using B = Batch<Real>;

    void set(const LayerSums<Real>& sums) {
        const PairKernel<Real>& kernel = sums.kernel;
        single = kernel.if_far(sums.single) + sums.single_moment;
        dipole = kernel.if_far(sums.dipole) + sums.dipole_moment;
        strength = kernel.source.strength;
        normal.x = kernel.source.normal.x;
        normal.y = kernel.source.normal.y;
        normal.z = kernel.source.normal.z;
        near = kernel.near_lanes();
    }

    /// `wave` has its derivatives with respect to the source.
    void finish(const ComplexWaveTerm<B>& wave, std::complex<Real>* single_out, std::complex<Real>* dipole_out) const {
        simd::store<Real>(strength * (single + wave.re.value), strength * wave.im.value, single_out);
        simd::store<Real>(strength * (dipole + dot(normal, {wave.re.dx, wave.re.dy, wave.re.dz})),
                          strength * dot(normal, {wave.im.dx, wave.im.dy, wave.im.dz}), dipole_out);
    }

    B single, dipole, strength;
    Triple<B> normal;
    std::uint64_t near;
};

/// Calls `use(first + l)` for each lane l of `bits` that is short of position `end`.
template <class Use>
void for_each_lane(std::uint64_t bits, std::size_t first, std::size_t end, Use use) {
    for (; bits != 0; bits &= bits - 1) {
        if (const std::size_t position = first + std::countr_zero(bits); position < end) use(position);
    }
}

/// Takes `count` pairs through `start(started, waves, slot, position)`, the tables, and `finish` with the same
/// arguments, a batch at a time. `mend(started, position)` then sees to the near ones.
template <class Started, class Real, class Start, class Finish, class Mend>
void sweep_pairs(const WaveTables<Real>& tables, std::size_t count, Start start, Finish finish, Mend mend) {
    constexpr std::size_t width = simd::width<Real>;
    constexpr std::size_t capacity = WaveTerms<Real>::capacity;
    WaveTerms<Real> waves(tables);
    std::array<Started, capacity> started;
    for (std::size_t first = 0; first < count; first += capacity * width) {
        const auto slots = static_cast<int>(std::min(capacity, (count - first + width - 1) / width));
        for (int slot = 0; slot < slots; ++slot) start(started[slot], waves, slot, first + slot * width);
        waves.evaluate(slots);
        for (int slot = 0; slot < slots; ++slot) finish(started[slot], waves, slot, first + slot * width);
        for (int slot = 0; slot < slots; ++slot) mend(started[slot], first + slot * width);
    }
}

}  // namespace havelock::green
