#include "havelock/bem/dense_assembly.hpp"

#include <algorithm>
#include <cstring>

#include "havelock/mesh/panel_kinds.hpp"

namespace havelock::bem {
namespace {

/// A run of orbits.
struct Orbits {
    int first = 0;
    int end = 0;

    int size() const { return end - first; }
};

/// Entry (a u, b w) of a block is Σ uₚ wₖ Σ_g A(g·a, b) conj ρ(g)ₖₚ. `spectrum` has the inner sums for the orbits a of
/// `rows`, and the entries go to `out` from its start.
template <class Real>
void fill_column(const SymmetryBasis::Block& block, const SymmetryBasis::Unknown& source, Orbits rows,
                 const linear::Matrix<Real>& spectrum, std::complex<Real>* out) {
    const std::complex<Real>* t = &spectrum(0, block.first_entry);
    const auto w0 = static_cast<Real>(source.weight[0]);
    const auto w1 = static_cast<Real>(source.weight[1]);
    const Eigen::Index n = spectrum.rows();
    if (block.all_orbits_free) {  // the unknowns are the orbits in turn, with weights of 0 or 1
        if (block.dimension == 1) {
            std::copy_n(t, n, out);
            return;
        }
        t += w0 == 0 ? 2 * n : 0;
        for (Eigen::Index a = 0; a < n; ++a) {
            out[2 * a] = t[a];
            out[2 * a + 1] = t[n + a];
        }
        return;
    }
    for (int i = block.first_unknown[rows.first]; i < block.first_unknown[rows.end]; ++i) {
        const auto& [orbit, u] = block.unknowns[i];
        const Eigen::Index a = orbit - rows.first;
        *out++ = block.dimension == 1 ? static_cast<Real>(u[0]) * w0 * t[a]
                                      : static_cast<Real>(u[0]) * (w0 * t[a] + w1 * t[2 * n + a]) +
                                            static_cast<Real>(u[1]) * (w0 * t[n + a] + w1 * t[3 * n + a]);
    }
}

/// Writes the transpose of `rows` to the left of the diagonal. Each short piece of a column misses the cache.
template <class Real>
void store_rows(const linear::Matrix<Real>& rows, Eigen::Map<linear::Matrix<Real>>& block) {
    constexpr Eigen::Index ahead = 12;
    constexpr Eigen::Index per_line = 64 / sizeof(std::complex<Real>);
    const Eigen::Index columns = std::min(rows.rows(), block.cols());
    const Eigen::Index height = rows.cols();
    const Eigen::Index step = rows.rows();
    for (Eigen::Index j = 0; j < columns; ++j) {
        std::complex<Real>* to = block.col(j).data() + step;
        for (Eigen::Index i = 0; j + ahead < columns && i < height + per_line - 1; i += per_line)
            __builtin_prefetch(to + ahead * block.rows() + std::min(i, height - 1), 1);
        for (Eigen::Index i = 0; i < height; ++i) std::memcpy(to + i, rows.data() + j + i * step, sizeof(*to));
    }
}

/// One column of the full matrices, transformed over the group, gives a column of every block, and one row a row.
/// Both come from the same look-ups, so a band of orbits takes its columns down to the diagonal and its rows up to it.
template <class Real>
class BandAssembler {
public:
    BandAssembler(const Discretisation& discretisation, const green::Influence<Real>& influence,
                  DenseBlocks<Real>& blocks)
        : surface_(discretisation.surface()),
          group_(discretisation.problem.symmetry),
          basis_(discretisation.basis()),
          influence_(influence),
          blocks_(blocks) {}

    void assemble(Orbits band) {
        const std::vector<int> own = members(band);
        for (int orbit = band.first; orbit < band.end; ++orbit) {
            const int panel = basis_.representatives()[orbit];
            influence_.column(panel, own, down_);
            for (std::size_t i = orbit - band.first; i < own.size(); i += band.size()) {
                if (own[i] == panel) down_.dipole[i] += static_cast<Real>(mesh::traits(surface_, panel).jump);
            }
            store_columns(orbit, band);
        }
        if (band.first > 0) assemble_off_diagonal(band);
    }

private:
    std::vector<int> members(Orbits orbits) const {
        std::vector<int> panels;
        for (int g = 0; g < basis_.order(); ++g) {
            const auto first = basis_.members().begin() + g * basis_.orbits();
            panels.insert(panels.end(), first + orbits.first, first + orbits.end);
        }
        return panels;
    }

    void assemble_off_diagonal(Orbits band) {
        const Orbits earlier{0, band.first};
        const std::vector<int> others = members(earlier);
        for (const Layer layer : {Layer::single, Layer::dipole}) {
            rows_[layer].resize(basis_.blocks().size());
            for (std::size_t b = 0; b < basis_.blocks().size(); ++b) {
                const std::vector<int>& start = basis_.blocks()[b].first_unknown;
                rows_[layer][b].resize(start[band.first], start[band.end] - start[band.first]);
            }
        }
        for (int orbit = band.first; orbit < band.end; ++orbit) {
            // A(b, g·a) = A(g⁻¹·b, a), and a mirroring is its own inverse.
            const auto twin = [&](std::size_t position) {
                const auto [g, a] = std::div(static_cast<int>(position), earlier.size());
                const int inverse = g > 0 && g < group_.rotations ? group_.rotations - g : g;
                return std::pair{basis_.representatives()[a], basis_.members()[inverse * basis_.orbits() + orbit]};
            };
            influence_.both_ways(basis_.representatives()[orbit], others, twin, down_, across_);
            store_columns(orbit, earlier);
            for (const Layer layer : {Layer::single, Layer::dipole}) {
                distribute(layer == Layer::single ? across_.single : across_.dipole, Form::transposed, orbit, earlier,
                           [&](std::size_t b, int i) {
                               return rows_[layer][b].col(i - basis_.blocks()[b].first_unknown[band.first]).data();
                           });
            }
        }
        for (const Layer layer : {Layer::single, Layer::dipole}) {
            for (std::size_t b = 0; b < basis_.blocks().size(); ++b) {
                store_rows<Real>(rows_[layer][b], blocks_[layer][b]);
            }
        }
    }

    void store_columns(int orbit, Orbits rows) {
        const auto store = [&](Layer layer, const std::vector<std::complex<Real>>& values) {
            distribute(values, Form::plain, orbit, rows, [&](std::size_t b, int j) {
                return blocks_[layer][b].col(j).data() + basis_.blocks()[b].first_unknown[rows.first];
            });
        };
        store(Layer::dipole, down_.dipole);
        if (mesh::traits(surface_, basis_.representatives()[orbit]).wetted) store(Layer::single, down_.single);
    }

    /// `values` are [element][one of `others`], and `place(block, unknown)` takes those of each unknown of `orbit`.
    template <class Place>
    void distribute(const std::vector<std::complex<Real>>& values, Form form, int orbit, Orbits others, Place place) {
        if (basis_.order() == 1) {
            std::copy_n(values.data(), others.size(), place(0, orbit));
            return;
        }
        basis_.transform().template forward<Real>(
            linear::Matrix<Real>::Map(values.data(), others.size(), basis_.order()), form, spectrum_);
        for (std::size_t b = 0; b < basis_.blocks().size(); ++b) {
            const SymmetryBasis::Block& block = basis_.blocks()[b];
            for (int j = block.first_unknown[orbit]; j < block.first_unknown[orbit + 1]; ++j)
                fill_column<Real>(block, block.unknowns[j], others, spectrum_.values, place(b, j));
        }
    }

    const mesh::Surface& surface_;
    const mesh::SymmetryGroup& group_;
    const SymmetryBasis& basis_;
    const green::Influence<Real>& influence_;
    DenseBlocks<Real>& blocks_;
    green::LayerValues<Real> down_;
    green::LayerValues<Real> across_;
    GroupTransform::Result<Real> spectrum_;
    LayerPair<std::vector<linear::Matrix<Real>>> rows_;  ///< The band's rows of each block, transposed.
};

}  // namespace

template <class Real>
void assemble_blocks(const Discretisation& discretisation, double omega, DenseBlocks<Real>& blocks, const Work& work) {
    const green::Influence<Real> influence(discretisation.surface().panels, discretisation.near, omega,
                                           discretisation.problem.water, green::Terms::all, discretisation.sampling());
    std::vector<BandAssembler<Real>> assemblers(work.threads, {discretisation, influence, blocks});
    const int orbits = discretisation.basis().orbits();
    const int band = std::clamp(orbits / 4, 1, 16);
    const int bands = (orbits + band - 1) / band;
    // The longest first, so that the threads end together.
    parallel_for(bands, work, [&](int task, int thread) {
        const int first = (bands - 1 - task) * band;
        assemblers[thread].assemble({first, std::min(orbits, first + band)});
    });
}

template void assemble_blocks<float>(const Discretisation&, double, DenseBlocks<float>&, const Work&);
template void assemble_blocks<double>(const Discretisation&, double, DenseBlocks<double>&, const Work&);

}  // namespace havelock::bem
