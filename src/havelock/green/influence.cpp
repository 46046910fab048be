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

/// Calls `use(position)` for the lanes that are set, of those from `first` that lie before `count`.
template <class Real, class Mask, class Use>
[[gnu::always_inline]] inline void for_each_set(const Mask& mask, std::size_t first, std::size_t count, Use use) {
    if (!xsimd::any(mask)) return;
    const auto flags = simd::scalars(xsimd::select(mask, Batch<Real>(Real{1}), Batch<Real>(Real{0})));
    for (std::size_t l = 0; l < flags.size() && first + l < count; ++l) {
        if (flags[l] != 0) use(first + l);
    }
}

}  // namespace

template <class Real>
struct Influence<Real>::Data {
    using B = Batch<Real>;

    Data(std::span<const mesh::Panel> all_panels, std::vector<Vec3> all_points, const NearTable* table, double omega,
         const Water& water)
        : panels(all_panels),
          points(std::move(all_points)),
          near(table),
          extent(extent_of(panels, points)),
          tables(omega, water, extent.reach) {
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

    /// Writes one batch of both layers, and returns which of its pairs are near.
    [[gnu::always_inline]] auto layers(const Target<B>& target, const Source<B>& source, std::size_t position,
                                       LayerValues<Real>& out) const {
        const PairKernel<Real> kernel{tables, target, source};
        B single(Real{0});
        B dipole(Real{0});
        kernel.for_each_image([&](const Multipole<B>& term, Real sign, Real) __attribute__((always_inline)) {
            single += sign * term.value();
            dipole += sign * term.dipole(source.normal);
        });
        const auto is_near = kernel.near();
        single = xsimd::select(is_near, B(Real{0}), single);
        dipole = xsimd::select(is_near, B(Real{0}), dipole);
        const auto [re, im] = wave_term(tables, source.at, target.at, source.radius * Real{closest_radii});
        const B& strength = source.strength;
        store<Real>(strength * (single + re.value), strength * im.value, &out.single[position]);
        store<Real>(strength * (dipole + dot(source.normal, {re.dx, re.dy, re.dz})),
                    strength * dot(source.normal, {im.dx, im.dy, im.dz}), &out.dipole[position]);
        return is_near;
    }

    [[gnu::noinline]] void add_near_layers(int panel, int point, std::size_t position, LayerValues<Real>& out) const {
        const NearParts<Layers>* held = near != nullptr ? near->find(panel, point) : nullptr;
        const NearParts<Layers> parts =
            held != nullptr ? *held : near_layers(panels[panel], spreads[panel], points[point], tables.depth);
        const NearWeights weights(tables.deep_wavenumber, parts.image_distance);
        const auto sum = [&](float Layers::*layer) {
            return parts.direct.*layer + weights.image * parts.image.*layer +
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
Influence<Real>::Influence(std::span<const mesh::Panel> panels, const NearTable& near, double omega, const Water& water)
    : data_(std::make_unique<Data>(panels, centroids_of(panels), &near, omega, water)) {}

template <class Real>
Influence<Real>::Influence(std::span<const mesh::Panel> panels, std::span<const Vec3> points, double omega,
                           const Water& water)
    : data_(std::make_unique<Data>(panels, std::vector(points.begin(), points.end()), nullptr, omega, water)) {}

template <class Real>
Influence<Real>::~Influence() = default;

template <class Real>
[[gnu::flatten]] void Influence<Real>::column(int panel, std::span<const int> points, LayerValues<Real>& out) const {
    const Data& data = *data_;
    make_room(out.single, points.size());
    make_room(out.dipole, points.size());
    const auto source = gather_records(data.sources, {&panel, 1});
    for (std::size_t first = 0; first < points.size(); first += simd::width<Real>) {
        const auto near = data.layers(gather_records(data.targets, points.subspan(first)), source, first, out);
        for_each_set<Real>(near, first, points.size(),
                           [&](std::size_t i) { data.add_near_layers(panel, points[i], i, out); });
    }
}

template <class Real>
[[gnu::flatten]] void Influence<Real>::row(int point, std::span<const int> panels, LayerValues<Real>& out) const {
    const Data& data = *data_;
    make_room(out.single, panels.size());
    make_room(out.dipole, panels.size());
    const auto target = gather_records(data.targets, {&point, 1});
    for (std::size_t first = 0; first < panels.size(); first += simd::width<Real>) {
        const auto near = data.layers(target, gather_records(data.sources, panels.subspan(first)), first, out);
        for_each_set<Real>(near, first, panels.size(),
                           [&](std::size_t i) { data.add_near_layers(panels[i], point, i, out); });
    }
}

template <class Real>
[[gnu::flatten]] void Influence<Real>::field(int panel, std::span<const int> points, FieldValues<Real>& out) const {
    using B = Batch<Real>;
    const Data& data = *data_;
    for (auto& values : out) make_room(values, points.size());
    const auto source = gather_records(data.sources, {&panel, 1});
    for (std::size_t first = 0; first < points.size(); first += simd::width<Real>) {
        const auto target = gather_records(data.targets, points.subspan(first));
        const PairKernel<Real> kernel{data.tables, target, source};
        const B zero(Real{0});
        WaveTerm<B> rankine{zero, zero, zero, zero};
        kernel.for_each_image([&](const Multipole<B>& term, Real sign, Real flip) __attribute__((always_inline)) {
            const Triple<B> gradient = term.gradient();
            rankine = {rankine.value + sign * term.value(), rankine.dx + sign * gradient.x,
                       rankine.dy + sign * gradient.y, rankine.dz + sign * flip * gradient.z};
        });
        const auto near = kernel.near();
        const auto wave = wave_term(data.tables, target.at, source.at, source.radius * Real{closest_radii});
        int component = 0;
        for (const auto part : {&WaveTerm<B>::value, &WaveTerm<B>::dx, &WaveTerm<B>::dy, &WaveTerm<B>::dz}) {
            store<Real>(source.strength * (xsimd::select(near, zero, rankine.*part) + wave.re.*part),
                        source.strength * wave.im.*part, &out[component++][first]);
        }
        for_each_set<Real>(near, first, points.size(),
                           [&](std::size_t i) { data.add_near_field(panel, points[i], i, out); });
    }
}

template class Influence<float>;
template class Influence<double>;

}  // namespace havelock::green
