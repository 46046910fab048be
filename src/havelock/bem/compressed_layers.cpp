#include "havelock/bem/compressed_layers.hpp"

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

constexpr double rankine_tolerance = 2e-6;
// Damping comes from the wave part alone, so it is right in proportion. Below this the tables' own errors, which have
// no low rank, would fill the blocks.
constexpr double wave_tolerance = 1e-5;

std::vector<linear::Site> panel_sites(const mesh::Surface& surface) {
    std::vector<linear::Site> sites;
    sites.reserve(surface.size());
    for (int i = 0; i < surface.size(); ++i) {
        sites.push_back({surface.panels[i].centroid, surface.panels[i].radius, static_cast<int>(surface.role(i).kind)});
    }
    return sites;
}

template <class Scalar>
linear::Compressed<Scalar> compress(const LayerEntries& entries, Layer layer, std::span<const linear::Site> rows,
                                    std::span<const linear::Site> columns, const Work& work) {
    return {rows,
            columns,
            [&](std::span<const int> i, std::span<const int> j, Eigen::Ref<linear::Dense<Scalar>> out) {
                entries.fill<Scalar>(layer, i, j, out);
            },
            {.tolerance = entries.terms() == green::Terms::rankine ? rankine_tolerance : wave_tolerance,
             .threads = work.threads,
             .cancelled = work.cancelled,
             .mirrored = entries.terms() == green::Terms::wave}};
}

}  // namespace

template <class Scalar>
CompressedLayers<Scalar> compress_layers(const LayerEntries& entries, const Work& work) {
    const std::vector<linear::Site> sites = panel_sites(entries.surface());
    const auto wetted = std::span(sites).first(mesh::wetted_count(entries.surface()));
    return {compress<Scalar>(entries, Layer::single, sites, wetted, work),
            compress<Scalar>(entries, Layer::dipole, sites, sites, work)};
}

linear::CompressedMatrix compress_sources(const mesh::Surface& surface, std::span<const Vec3> points, double omega,
                                          const Water& water, const Work& work) {
    std::vector<linear::Site> sites;
    sites.reserve(points.size());
    for (const Vec3& point : points) sites.push_back({point});
    return compress<std::complex<float>>({surface, points, omega, water}, Layer::single, sites, panel_sites(surface),
                                         work);
}

template CompressedLayers<float> compress_layers(const LayerEntries&, const Work&);
template CompressedLayers<std::complex<float>> compress_layers(const LayerEntries&, const Work&);

}  // namespace havelock::bem
