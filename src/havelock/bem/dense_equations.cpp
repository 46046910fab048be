#include <algorithm>

#include "havelock/bem/equations.hpp"
#include "havelock/green/influence.hpp"
#include "havelock/linear/mix.hpp"

namespace havelock::bem {
namespace {

template <class Real>
class DenseEquations final : public Equations {
public:
    DenseEquations(const Discretisation& discretisation, double omega, const Work& work)
        : discretisation_(discretisation),
          basis_(discretisation.basis),
          work_(work),
          storage_(discretisation.storage.lease(dense_entries(basis_) * sizeof(Entry))) {
        auto* free = static_cast<Entry*>(storage_.get());
        for (const SymmetryBasis::Block& block : basis_.blocks()) {
            double_layers_.emplace_back(free, block.size(), block.size());
            free += double_layers_.back().size();
            single_layers_.emplace_back(free, block.size(), block.hull_unknowns);
            free += single_layers_.back().size();
        }
        assemble(omega);
    }

    Columns single_layer(Form form, const Columns& x) const override {
        std::vector<Columns> parts = basis_.split(x, form);
        for (std::size_t b = 0; b < parts.size(); ++b) {
            const Storage& block = single_layers_[b];
            if (block.size() == 0) {
                parts[b].setZero(form == Form::plain ? block.rows() : block.cols(), parts[b].cols());
                continue;
            }
            parts[b] = linear::multiply<Real>(block, form, parts[b].template cast<Entry>(), threads_for(block))
                           .template cast<Complex>();
        }
        return basis_.join(std::move(parts), form, form == Form::transposed);
    }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        // Twice over, for the two partners of a two-dimensional representation.
        std::vector<double> scales(2 * columns.cols());
        for (int c = 0; c < 2 * columns.cols(); ++c) scales[c] = columns.col(c % columns.cols()).norm();
        const Method method = discretisation_.problem.method;
        linear::SolveOptions options{.form = form,
                                     .method = method == Method::lu          ? linear::Method::lu
                                               : method == Method::iteration ? linear::Method::iteration
                                                                             : linear::Method::automatic,
                                     .tolerance = std::is_same_v<Real, float> ? 1e-5 : 1e-11,
                                     .cancelled = work_.cancelled};
        std::vector<Columns> parts = basis_.split(columns, form);
        linear::SolveReport worst{.method = "lu", .converged = true};
        for (std::size_t b = 0; b < parts.size(); ++b) {
            if (parts[b].size() == 0) continue;
            linear::Matrix<Real> part = parts[b].template cast<Entry>();
            options.scales = std::span(scales).first(part.cols());
            options.threads = threads_for(double_layers_[b]);
            const linear::SolveReport report = linear::solve_dense<Real>(double_layers_[b], part, options);
            if (!report.converged) return report;
            if (report.method != "lu") worst.method = report.method;
            worst.iterations = std::max(worst.iterations, report.iterations);
            worst.residual = std::max(worst.residual, report.residual);
            parts[b] = part.template cast<Complex>();
        }
        columns = basis_.join(std::move(parts), form, false);
        return worst;
    }

    /// As `RealLayers`.
    Columns real_product(bool single, const Columns& x) const requires std::is_same_v<Real, float> {
        const std::vector<Storage>& matrices = single ? single_layers_ : double_layers_;
        const auto product = [&](const Columns& columns, const auto& multiply) {
            std::vector<Columns> parts = basis_.split(columns, Form::transposed);
            for (std::size_t b = 0; b < parts.size(); ++b) {
                parts[b] = multiply(matrices[b], parts[b].cast<Entry>()).template cast<Complex>();
            }
            return basis_.join(std::move(parts), Form::transposed, single);
        };
        if (has_real_blocks(discretisation_.problem.symmetry)) {
            return product(x, [&](const Storage& block, const linear::Matrix<Real>& part) {
                return linear::multiply_real(linear::real_part(linear::factor(block)).transpose(), part, work_.threads);
            });
        }
        const auto multiply = [&](const Storage& block, const linear::Matrix<Real>& part) {
            return linear::multiply<Real>(block, Form::transposed, part, threads_for(block));
        };
        Columns result = product(x.real().cast<Complex>(), multiply);
        result.imag() = product(x.imag().cast<Complex>(), multiply).real();
        return result;
    }

private:
    using Entry = std::complex<Real>;
    using Storage = Eigen::Map<linear::Matrix<Real>>;

    int threads_for(const Storage& block) const { return block.rows() < 200 ? 1 : work_.threads; }

    // One column of the full matrices, transformed over the group, gives a column of every block.
    void assemble(double omega) {
        const mesh::Surface& surface = discretisation_.surface();
        const green::Influence<Real> influence(surface.panels, discretisation_.near, omega,
                                               discretisation_.problem.water);
        const linear::Matrix<Real> transform = basis_.representations().conjugate().template cast<Entry>();
        std::vector<green::LayerValues<Real>> scratch(work_.threads);
        std::vector<linear::Matrix<Real>> spectra(work_.threads);
        parallel_for(basis_.orbits(), work_, [&](int orbit, int thread) {
            const int panel = basis_.representatives()[orbit];
            const mesh::PanelTraits& traits = mesh::traits(surface, panel);
            green::LayerValues<Real>& values = scratch[thread];
            influence.column(panel, basis_.members(), values);
            for (std::size_t i = orbit; i < basis_.members().size(); i += basis_.orbits()) {
                if (basis_.members()[i] == panel) values.dipole[i] += static_cast<Real>(traits.jump);
            }
            distribute(orbit, values.dipole, transform, spectra[thread], double_layers_);
            if (traits.wetted) distribute(orbit, values.single, transform, spectra[thread], single_layers_);
        });
    }

    void distribute(int orbit, std::vector<Entry>& column, const linear::Matrix<Real>& transform,
                    linear::Matrix<Real>& spectrum, std::vector<Storage>& matrices) const {
        const Storage by_element(column.data(), basis_.orbits(), basis_.order());
        if (basis_.order() == 1) {
            matrices.front().col(orbit) = by_element.col(0);
            return;
        }
        linear::mix_columns<Real>(by_element, transform, spectrum);
        for (std::size_t b = 0; b < matrices.size(); ++b) {
            const SymmetryBasis::Block& block = basis_.blocks()[b];
            auto j = std::ranges::lower_bound(block.unknowns, orbit, {}, &SymmetryBasis::Unknown::orbit) -
                     block.unknowns.begin();
            for (; j < block.size() && block.unknowns[j].orbit == orbit; ++j) {
                fill_column(block, block.unknowns[j], spectrum, &matrices[b](0, j));
            }
        }
    }

    /// Entry (a u, b w) of a block is Σ uₚ wₖ Σ_g A(g·a, b) conj ρ(g)ₖₚ.
    static void fill_column(const SymmetryBasis::Block& block, const SymmetryBasis::Unknown& source,
                            const linear::Matrix<Real>& spectrum, Entry* out) {
        const Entry* t = &spectrum(0, block.first_entry);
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
        if (block.dimension == 1) {
            for (const auto& [a, u] : block.unknowns) *out++ = static_cast<Real>(u[0]) * w0 * t[a];
            return;
        }
        for (const auto& [a, u] : block.unknowns) {
            *out++ = static_cast<Real>(u[0]) * (w0 * t[a] + w1 * t[2 * n + a]) +
                     static_cast<Real>(u[1]) * (w0 * t[n + a] + w1 * t[3 * n + a]);
        }
    }

    const Discretisation& discretisation_;
    const SymmetryBasis& basis_;
    Work work_;
    StoragePool::Lease storage_;
    std::vector<Storage> double_layers_;
    std::vector<Storage> single_layers_;
};

}  // namespace

template <class Real>
std::unique_ptr<Equations> dense_equations(const Discretisation& discretisation, double omega, const Work& work) {
    return std::make_unique<DenseEquations<Real>>(discretisation, omega, work);
}

RealLayers dense_real_layers(const Discretisation& discretisation, double omega, const Work& work) {
    return [equations = std::make_shared<DenseEquations<float>>(discretisation, omega, work)](const Columns& x) {
        return LayerProducts{equations->real_product(true, x), equations->real_product(false, x)};
    };
}

template std::unique_ptr<Equations> dense_equations<float>(const Discretisation&, double, const Work&);
template std::unique_ptr<Equations> dense_equations<double>(const Discretisation&, double, const Work&);

}  // namespace havelock::bem
