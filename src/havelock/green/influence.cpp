#include "havelock/green/influence.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/green/pair_kernel.hpp"

namespace havelock::green {
namespace {

constexpr double layer_factor = -1 / (4 * pi);

struct Extent {
    Vec3 center;  ///< Of the panels, in z = 0. Single precision counts from here.
    Reach reach;
};

Extent extent_of(std::span<const mesh::Panel> panels, std::span<const Vec3> points) {
    Vec3 low = panels.front().centroid;
    Vec3 high = low;
    Reach reach{.closest = infinity};
    for (const mesh::Panel& panel : panels) {
        for (int axis = 0; axis < 3; ++axis) {
            low[axis] = std::min(low[axis], panel.centroid[axis]);
            high[axis] = std::max(high[axis], panel.centroid[axis]);
        }
        reach.closest = std::min(reach.closest, std::max(closest_radii * panel.radius, -panel.centroid.z));
    }
    const Vec3 center{(low.x + high.x) / 2, (low.y + high.y) / 2, 0};
    const auto radius = [&](const Vec3& p) { return norm({p.x - center.x, p.y - center.y, 0}); };
    double panel_radius = 0;
    for (const mesh::Panel& panel : panels) {
        panel_radius = std::max(panel_radius, radius(panel.centroid) + closest_radii * panel.radius);
    }
    reach.depth = -low.z;
    for (const Vec3& point : points) {
        reach.horizontal = std::max(reach.horizontal, panel_radius + radius(point));
        reach.depth = std::max(reach.depth, -point.z);
    }
    return {center, reach};
}

std::vector<Vec3> centroids_of(std::span<const mesh::Panel> panels) {
    std::vector<Vec3> centroids;
    centroids.reserve(panels.size());
    for (const mesh::Panel& panel : panels) centroids.push_back(panel.centroid);
    return centroids;
}

template <class Real>
void make_room(std::vector<std::complex<Real>>& values, std::size_t count) {
    if (values.size() < count + simd::width<Real>) values.resize(count + simd::width<Real>);
}

template <class Real>
[[gnu::always_inline]] inline void store(const Batch<Real>& re, const Batch<Real>& im, std::complex<Real>* out) {
    Batch<std::complex<Real>>(re, im).store_unaligned(out);
}

}  // namespace

template <class Real>
struct Influence<Real>::Data {
    using B = Batch<Real>;

    Data(std::span<const mesh::Panel> all_panels, std::vector<Vec3> all_points, const NearTable* table, double omega,
         const Water& water, Terms terms)
        : panels(all_panels),
          points(std::move(all_points)),
          near(table),
          extent(extent_of(panels, points)),
          tables(omega, water, extent.reach, terms) {
        const auto real = [](double value) { return static_cast<Real>(value); };
        const auto wave_point = [&](const Vec3& point) {
            const Vec3 p = point - extent.center;
            const ModeShape mode = tables.mode_shape(p.z);
            return WavePoint<Real>{real(p.x), real(p.y), real(p.z), real(mode.value), real(mode.slope)};
        };
        targets.reserve(points.size());
        for (const Vec3& point : points) targets.push_back({wave_point(point), {}});
        spreads.reserve(panels.size());
        sources.reserve(panels.size());
        for (const mesh::Panel& panel : panels) {
            const Spread<double>& q = spreads.emplace_back(spread_of(panel));
            sources.push_back({near != nullptr ? targets[sources.size()].at : wave_point(panel.centroid),
                               {real(panel.normal.x), real(panel.normal.y), real(panel.normal.z)},
                               {real(q.xx), real(q.yy), real(q.zz), real(q.xy), real(q.xz), real(q.yz)},
                               real(layer_factor * panel.area),
                               real(panel.radius)});
        }
    }

    /// `pair(first, use)` calls `use(target, source)` with the batch of pairs from position `first`.
    template <class Pair, class AddNear>
    void layers(std::size_t count, Pair pair, LayerValues<Real>& out, AddNear add_near) const {
        struct Started {
            B single, dipole, strength;
            Triple<B> normal;
        };
        make_room(out.single, count);
        make_room(out.dipole, count);
        const auto start = [&](const PairKernel<Real>& kernel, WaveTerms<Real>& waves, int slot) {
            const Source<B>& source = kernel.source;
            waves.set(slot, source.at, kernel.target.at, source.radius * Real{closest_radii});
            B single(Real{0});
            B dipole(Real{0});
            kernel.for_each_image([&](const Multipole<B>& term, Real sign, Real) {
                single += sign * term.value();
                dipole += sign * term.dipole(source.normal);
            });
            return Started{kernel.if_far(single), kernel.if_far(dipole), source.strength, source.normal};
        };
        const auto finish = [&](const Started& started, const ComplexWaveTerm<B>& wave, std::size_t position) {
            const auto& [single, dipole, strength, normal] = started;
            store<Real>(strength * (single + wave.re.value), strength * wave.im.value, &out.single[position]);
            store<Real>(strength * (dipole + dot(normal, {wave.re.dx, wave.re.dy, wave.re.dz})),
                        strength * dot(normal, {wave.im.dx, wave.im.dy, wave.im.dz}), &out.dipole[position]);
        };
        sweep_pairs(tables, count, pair, start, finish, add_near);
    }

    template <class Pair, class AddNear>
    void field(std::size_t count, Pair pair, const B& strength, FieldValues<Real>& out, AddNear add_near) const {
        for (auto& values : out) make_room(values, count);
        const auto start = [&](const PairKernel<Real>& kernel, WaveTerms<Real>& waves, int slot) {
            waves.set(slot, kernel.target.at, kernel.source.at, kernel.source.radius * Real{closest_radii});
            const B zero(Real{0});
            WaveTerm<B> sum{zero, zero, zero, zero};
            kernel.for_each_image([&](const Multipole<B>& term, Real sign, Real flip) {
                const Triple<B> gradient = term.gradient();
                sum = {sum.value + sign * term.value(), sum.dx + sign * gradient.x, sum.dy + sign * gradient.y,
                       sum.dz + sign * flip * gradient.z};
            });
            return WaveTerm<B>{kernel.if_far(sum.value), kernel.if_far(sum.dx), kernel.if_far(sum.dy),
                               kernel.if_far(sum.dz)};
        };
        const auto finish = [&](const WaveTerm<B>& rankine, const ComplexWaveTerm<B>& wave, std::size_t position) {
            int component = 0;
            for (const auto part : {&WaveTerm<B>::value, &WaveTerm<B>::dx, &WaveTerm<B>::dy, &WaveTerm<B>::dz}) {
                store<Real>(strength * (rankine.*part + wave.re.*part), strength * wave.im.*part,
                            &out[component++][position]);
            }
        };
        sweep_pairs(tables, count, pair, start, finish, add_near);
    }

    [[gnu::noinline]] void add_near_layers(int panel, int point, std::size_t position, LayerValues<Real>& out) const {
        const NearParts<Layers>* held = near != nullptr ? near->find(panel, point) : nullptr;
        const NearParts<Layers> parts =
            held != nullptr ? *held : near_layers(panels[panel], spreads[panel], points[point], tables.depth);
        const NearWeights weights(tables.deep_wavenumber, parts.image_distance);
        const auto sum = [&](float Layers::*layer) {
            const double rankine = tables.wave_only ? 0.0 : double{parts.direct.*layer} + parts.image.*layer;
            return rankine + (weights.image - 1) * parts.image.*layer +
                   weights.image_excess * parts.image_excess.*layer +
                   weights.logarithm_excess * parts.logarithm_excess.*layer;
        };
        const double rise = weights.logarithm_rise * parts.logarithm_excess.single * sources[panel].normal.z;
        out.single[position] += static_cast<Real>(layer_factor * sum(&Layers::single));
        out.dipole[position] += static_cast<Real>(layer_factor * (sum(&Layers::dipole) + rise));
    }

    [[gnu::noinline]] void add_near_field(int panel, int point, std::size_t position, FieldValues<Real>& out) const {
        const NearParts<Jet> parts = near_parts(panels[panel], spreads[panel], points[point], tables.depth);
        const NearWeights weights(tables.deep_wavenumber, parts.image_distance);
        Jet sum = parts.direct + weights.image * parts.image + weights.image_excess * parts.image_excess +
                  weights.logarithm_excess * parts.logarithm_excess;
        sum.gradient.z += weights.logarithm_rise * parts.logarithm_excess.value;
        out[0][position] += static_cast<Real>(layer_factor * sum.value);
        for (int axis = 0; axis < 3; ++axis) {
            out[axis + 1][position] += static_cast<Real>(layer_factor * sum.gradient[axis]);
        }
    }

    std::span<const mesh::Panel> panels;
    std::vector<Vec3> points;
    const NearTable* near;
    Extent extent;
    WaveTables<Real> tables;
    std::vector<Spread<double>> spreads;
    std::vector<Target<Real>> targets;
    std::vector<Source<Real>> sources;
};

template <class Real>
Influence<Real>::Influence(std::span<const mesh::Panel> panels, const NearTable& near, double omega, const Water& water,
                           Terms terms)
    : data_(std::make_unique<Data>(panels, centroids_of(panels), &near, omega, water, terms)) {}

template <class Real>
Influence<Real>::Influence(std::span<const mesh::Panel> panels, std::span<const Vec3> points, double omega,
                           const Water& water)
    : data_(std::make_unique<Data>(panels, std::vector(points.begin(), points.end()), nullptr, omega, water,
                                   Terms::all)) {}

template <class Real>
Influence<Real>::~Influence() = default;

template <class Real>
[[gnu::flatten]] void Influence<Real>::column(int panel, std::span<const int> points, LayerValues<Real>& out) const {
    const auto source = broadcast_record(data_->sources[panel]);
    data_->layers(
        points.size(),
        [&](std::size_t first, auto use) { use(gather_records(data_->targets, points.subspan(first)), source); }, out,
        [&](std::size_t i) { data_->add_near_layers(panel, points[i], i, out); });
}

template <class Real>
[[gnu::flatten]] void Influence<Real>::row(int point, std::span<const int> panels, LayerValues<Real>& out) const {
    const auto target = broadcast_record(data_->targets[point]);
    data_->layers(
        panels.size(),
        [&](std::size_t first, auto use) { use(target, gather_records(data_->sources, panels.subspan(first))); }, out,
        [&](std::size_t i) { data_->add_near_layers(panels[i], point, i, out); });
}

template <class Real>
[[gnu::flatten]] void Influence<Real>::field(int panel, std::span<const int> points, FieldValues<Real>& out) const {
    const auto source = broadcast_record(data_->sources[panel]);
    data_->field(
        points.size(),
        [&](std::size_t first, auto use) { use(gather_records(data_->targets, points.subspan(first)), source); },
        source.strength, out, [&](std::size_t i) { data_->add_near_field(panel, points[i], i, out); });
}

template class Influence<float>;
template class Influence<double>;

}  // namespace havelock::green
