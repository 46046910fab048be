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
void make_room(LayerValues<Real>& values, std::size_t count) {
    make_room(values.single, count);
    make_room(values.dipole, count);
}

}  // namespace

template <class Real>
struct Influence<Real>::Data {
    using B = Batch<Real>;

    Data(std::span<const mesh::Panel> all_panels, std::vector<Vec3> all_points, const NearTable* table, double omega,
         const Water& water, Terms terms, Sampling sampling)
        : panels(all_panels),
          points(std::move(all_points)),
          near(table),
          extent(extent_of(panels, points)),
          tables(omega, water, extent.reach, terms, sampling) {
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
        make_room(out, count);
        const auto start = [&](StartedLayers<Real>& started, WaveTerms<Real>& waves, int slot, std::size_t first) {
            pair(first, [&](const Target<B>& target, const Source<B>& source) {
                const PairKernel<Real> kernel{tables, target.at, source};
                waves.set(slot, source.at, target.at, source.radius * Real{closest_radii});
                LayerSums<Real> sums{kernel};
                kernel.for_each_image([&](const auto&... image) { sums.add(image...); });
                started.set(sums);
            });
        };
        sweep_pairs<StartedLayers<Real>>(
            tables, count, start,
            [&](const StartedLayers<Real>& started, const WaveTerms<Real>& waves, int slot, std::size_t first) {
                started.finish(waves.get(slot), &out.single[first], &out.dipole[first]);
            },
            [&](const auto& started, std::size_t first) { for_each_lane(started.near, first, count, add_near); });
    }

    struct StartedBothWays {
        StartedLayers<Real> column, row;
        std::uint64_t moved;  ///< The lanes whose wave term depends on which panel is the source.
    };

    void start_both_ways(const Source<B>& own, const Source<B>& other, StartedBothWays& started, WaveTerms<Real>& waves,
                         int slot) const {
        const PairKernel<Real> forward{tables, other.at, own};
        waves.set(slot, own.at, other.at, own.radius * Real{closest_radii});
        const PairKernel<Real> backward{tables, own.at, other};
        LayerSums<Real> down{forward};
        LayerSums<Real> across{backward};
        forward.for_each_image([&](const Triple<B>& offset, const B& inverse, Real sign, Image image) {
            down.add(offset, inverse, sign, image);
            across.add({-offset.x, -offset.y, image == Image::none ? -offset.z : offset.z}, inverse, sign, image);
        });
        started.column.set(down);
        started.row.set(across);
        started.moved =
            simd::lane_bits<Real>(waves.within(slot, xsimd::max(own.radius, other.radius) * Real{closest_radii}));
    }

    void field(int panel, std::span<const int> at, FieldValues<Real>& out) const {
        struct Started {
            WaveTerm<B> rankine;
            std::uint64_t near;
        };
        for (auto& values : out) make_room(values, at.size());
        const Source<B> source = broadcast_record(sources[panel]);
        const auto start = [&](Started& started, WaveTerms<Real>& waves, int slot, std::size_t first) {
            const Target<B> target = gather_records(targets, at.subspan(first));
            const PairKernel<Real> kernel{tables, target.at, source};
            waves.set(slot, target.at, source.at, source.radius * Real{closest_radii});
            const B zero(Real{0});
            WaveTerm<B> sum{zero, zero, zero, zero};
            kernel.for_each_image([&](const Triple<B>& offset, const B& inverse, Real sign, Image image) {
                const Real flip = image == Image::none ? 1 : -1;
                const Multipole<B> term(source.spread, offset, inverse);
                const Triple<B> gradient = term.gradient();
                sum = {sum.value + sign * term.value(), sum.dx + sign * gradient.x, sum.dy + sign * gradient.y,
                       sum.dz + sign * flip * gradient.z};
            });
            started = {{kernel.if_far(sum.value), kernel.if_far(sum.dx), kernel.if_far(sum.dy), kernel.if_far(sum.dz)},
                       kernel.near_lanes()};
        };
        const auto finish = [&](const Started& started, const WaveTerms<Real>& waves, int slot, std::size_t first) {
            const ComplexWaveTerm<B> wave = waves.get(slot);
            int component = 0;
            for (const auto part : {&WaveTerm<B>::value, &WaveTerm<B>::dx, &WaveTerm<B>::dy, &WaveTerm<B>::dz}) {
                simd::store<Real>(source.strength * (started.rankine.*part + wave.re.*part),
                                  source.strength * wave.im.*part, &out[component++][first]);
            }
        };
        sweep_pairs<Started>(tables, at.size(), start, finish, [&](const Started& started, std::size_t first) {
            for_each_lane(started.near, first, at.size(), [&](std::size_t i) { add_near_field(panel, at[i], i, out); });
        });
    }

    [[gnu::noinline]] void add_near_layers(int panel, int point, std::size_t position, LayerValues<Real>& out) const {
        const NearParts<Layers>* held = near != nullptr ? near->find(panel, point) : nullptr;
        if (held == nullptr)
            return add_near_layers(panel, near_layers(panels[panel], spreads[panel], points[point], tables.depth),
                                   position, out);
        add_near_layers(panel, *held, position, out);
    }

    void add_near_layers(int panel, const NearParts<Layers>& parts, std::size_t position,
                         LayerValues<Real>& out) const {
        // Most near pairs are so deep that the image is far, and then the weights need not be found.
        if (parts.logarithm_excess.single == 0 && std::isfinite(tables.deep_wavenumber)) {
            if (tables.wave_only) return;
            out.single[position] +=
                static_cast<Real>(layer_factor * (double{parts.direct.single} + parts.image.single));
            out.dipole[position] +=
                static_cast<Real>(layer_factor * (double{parts.direct.dipole} + parts.image.dipole));
            return;
        }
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
                           Terms terms, Sampling sampling)
    : data_(std::make_unique<Data>(panels, centroids_of(panels), &near, omega, water, terms, sampling)) {}

template <class Real>
Influence<Real>::Influence(std::span<const mesh::Panel> panels, std::span<const Vec3> points, double omega,
                           const Water& water)
    : data_(std::make_unique<Data>(panels, std::vector(points.begin(), points.end()), nullptr, omega, water, Terms::all,
                                   Sampling::centroid)) {}

template <class Real>
Influence<Real>::~Influence() = default;

template <class Real>
[[gnu::flatten, gnu::noinline]] void Influence<Real>::column(int panel, std::span<const int> points,
                                                             LayerValues<Real>& out) const {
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
[[gnu::flatten]] void Influence<Real>::both_ways(int panel, std::span<const int> others, const RowTwin& twin,
                                                 LayerValues<Real>& down, LayerValues<Real>& across) const {
    using Started = typename Data::StartedBothWays;
    const Data& data = *data_;
    const auto own = broadcast_record(data.sources[panel]);
    make_room(down, others.size());
    make_room(across, others.size());
    data.near->prefetch(panel);
    LayerValues<Real> again;
    const auto start = [&](Started& started, WaveTerms<Real>& waves, int slot, std::size_t first) {
        data.start_both_ways(own, gather_records(data.sources, others.subspan(first)), started, waves, slot);
    };
    const auto finish = [&](const Started& started, const WaveTerms<Real>& waves, int slot, std::size_t first) {
        started.column.finish(waves.get(slot), &down.single[first], &down.dipole[first]);
        started.row.finish(waves.get_reversed(slot), &across.single[first], &across.dipole[first]);
    };
    sweep_pairs<Started>(data.tables, others.size(), start, finish, [&](const Started& started, std::size_t first) {
        for_each_lane(started.column.near, first, others.size(),
                      [&](std::size_t i) { data.add_near_layers(panel, others[i], i, down); });
        for_each_lane(started.row.near & ~started.moved, first, others.size(), [&](std::size_t i) {
            const auto [source, point] = twin(i);
            data.add_near_layers(source, point, i, across);
        });
        for_each_lane(started.moved, first, others.size(), [&](std::size_t i) {
            const auto [source, point] = twin(i);
            column(source, std::span(&point, 1), again);
            across.single[i] = again.single.front();
            across.dipole[i] = again.dipole.front();
        });
    });
}

template <class Real>
[[gnu::flatten]] void Influence<Real>::field(int panel, std::span<const int> points, FieldValues<Real>& out) const {
    data_->field(panel, points, out);
}

template class Influence<float>;
template class Influence<double>;

}  // namespace havelock::green
