#include "havelock/bem/compressed_layers.hpp"

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

constexpr double rankine_tolerance = 2e-6;
// Damping comes from the wave part alone, so it is right in proportion. Below this the tables' own errors, which have
// no low rank, would fill the blocks.
constexpr double wave_tolerance = 1e-5;

enum class Layer { single, dipole };

template <class Scalar>
linear::Compressed<Scalar> compress(const mesh::Surface& surface, const green::Influence<float>& influence, Layer layer,
                                    green::Terms terms, const Work& work) {
    std::vector<linear::Site> sites;
    sites.reserve(surface.size());
    for (int i = 0; i < surface.size(); ++i) {
        sites.push_back({surface.panels[i].centroid, surface.panels[i].radius, static_cast<int>(surface.role(i).kind)});
    }
    const bool wave = terms == green::Terms::wave;
    const bool has_jump = layer == Layer::dipole && !wave;
    const auto entries = [&](std::span<const int> rows, std::span<const int> columns,
                             Eigen::Ref<linear::Dense<Scalar>> out) {
        thread_local green::LayerValues<float> values;
        const auto copy = [&](int own, std::span<const int> others, Scalar* to, Eigen::Index step) {
            const std::complex<float>* from = (layer == Layer::single ? values.single : values.dipole).data();
            for (std::size_t n = 0; n < others.size(); ++n, to += step) {
                if constexpr (std::is_same_v<Scalar, float>) {
                    *to = from[n].real();
                } else {
                    *to = from[n];
                }
                if (has_jump && others[n] == own) *to += static_cast<float>(mesh::traits(surface, own).jump);
            }
        };
        if (rows.size() >= columns.size()) {
            for (int j = 0; j < out.cols(); ++j) {
                influence.column(columns[j], rows, values);
                copy(columns[j], rows, &out(0, j), 1);
            }
        } else {
            for (int i = 0; i < out.rows(); ++i) {
                influence.row(rows[i], columns, values);
                copy(rows[i], columns, &out(i, 0), out.outerStride());
            }
        }
    };
    return {sites,
            std::span(sites).first(layer == Layer::single ? mesh::wetted_count(surface) : surface.size()),
            entries,
            {.tolerance = wave ? wave_tolerance : rankine_tolerance,
             .threads = work.threads,
             .cancelled = work.cancelled,
             .mirrored = wave}};
}

}  // namespace

template <class Scalar>
CompressedLayers<Scalar>::CompressedLayers(const mesh::Surface& surface, const green::Influence<float>& influence,
                                           green::Terms terms, const Work& work)
    : single(compress<Scalar>(surface, influence, Layer::single, terms, work)),
      dipole(compress<Scalar>(surface, influence, Layer::dipole, terms, work)) {}

template struct CompressedLayers<float>;
template struct CompressedLayers<std::complex<float>>;

}  // namespace havelock::bem
