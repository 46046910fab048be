#include <algorithm>

#include "havelock/bem/dense_assembly.hpp"
#include "havelock/bem/equations.hpp"

namespace havelock::bem {
namespace {

template <class Real>
class DenseEquations final : public Equations {
public:
    DenseEquations(const Discretisation& discretisation, double omega, const Work& work)
        : discretisation_(discretisation),
          basis_(discretisation.basis()),
          work_(work),
          storage_(discretisation.storage.lease(dense_entries(basis_) * sizeof(Entry))) {
        auto* free = static_cast<Entry*>(storage_.get());
        for (const SymmetryBasis::Block& block : basis_.blocks()) {
            free += blocks_.dipole.emplace_back(free, block.size(), block.size()).size();
            free += blocks_.single.emplace_back(free, block.size(), block.hull_unknowns).size();
        }
        assemble_blocks<Real>(discretisation, omega, blocks_, work);
    }

    Columns single_layer(Form form, const Columns& x) const override { return multiply(Layer::single, form, x); }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        const auto count = static_cast<int>(columns.cols());
        // Twice over, for the two partners of a two-dimensional representation.
        std::vector<double> scales(2 * columns.cols());
        for (int c = 0; c < count; ++c) scales[c] = scales[count + c] = columns.col(c).norm();
        const Method method = discretisation_.problem.method;
        linear::SolveOptions options{.form = form,
                                     .method = method == Method::lu          ? linear::Method::lu
                                               : method == Method::iteration ? linear::Method::iteration
                                                                             : linear::Method::automatic,
                                     .tolerance = std::is_same_v<Real, float> ? 1e-5 : 1e-11,
                                     .cancelled = work_.cancelled};
        std::vector<linear::Bundle<double>> parts = basis_.split<double>(columns, form, {}, work_.threads);
        linear::SolveReport worst{.method = "lu", .converged = true};
        for (std::size_t b = 0; b < parts.size(); ++b) {
            if (parts[b].size() == 0) continue;
            auto vectors = parts[b].topRows(count * basis_.blocks()[b].dimension);
            linear::Matrix<Real> part = vectors.transpose().template cast<Entry>();
            options.scales = std::span(scales).first(part.cols());
            options.threads = threads_for(b);
            const linear::SolveReport report = linear::solve_dense<Real>(blocks_.dipole[b], part, options);
            if (!report.converged) return report;
            if (report.method != "lu") worst.method = report.method;
            worst.iterations = std::max(worst.iterations, report.iterations);
            worst.residual = std::max(worst.residual, report.residual);
            vectors = part.transpose().template cast<Complex>();
        }
        columns = basis_.join<double>(parts, count, form, false, {}, work_.threads);
        return worst;
    }

    /// As `RealLayers`.
    LayerPair<Columns> real_products(const Columns& x) const requires std::is_same_v<Real, float> {
        LayerPair<Columns> products;
        if (!has_real_blocks(discretisation_.problem.symmetry)) {
            for (const Layer layer : {Layer::single, Layer::dipole}) {
                products[layer] = multiply(layer, Form::transposed, x.real().cast<Complex>());
                products[layer].imag() = multiply(layer, Form::transposed, x.imag().cast<Complex>()).real();
            }
            return products;
        }
        const auto given = basis_.split<float>(x, Form::transposed, {}, work_.threads);
        for (const Layer layer : {Layer::single, Layer::dipole}) {
            std::vector<linear::Bundle<float>> parts(given.size());
            for (std::size_t b = 0; b < parts.size(); ++b)
                parts[b] =
                    linear::product(given[b], linear::real_part(linear::factor(blocks_[layer][b])), work_.threads);
            products[layer] =
                basis_.join<float>(parts, x.cols(), Form::transposed, layer == Layer::single, {}, work_.threads);
        }
        return products;
    }

private:
    using Entry = std::complex<Real>;

    int threads_for(std::size_t block) const { return basis_.blocks()[block].size() < 200 ? 1 : work_.threads; }

    Columns multiply(Layer layer, Form form, const Columns& x) const {
        std::vector<linear::Bundle<double>> parts = basis_.split<double>(x, form, {}, work_.threads);
        for (std::size_t b = 0; b < parts.size(); ++b) {
            const linear::Index count = x.cols() * basis_.blocks()[b].dimension;
            linear::Bundle<Real> given = linear::Bundle<Real>::Zero(linear::padded<Real>(count), parts[b].cols());
            given.topRows(count) = parts[b].topRows(count).template cast<Entry>();
            const auto acting = linear::acting_on_bundles(linear::factor(blocks_[layer][b]), form);
            parts[b] = linear::product(given, acting, threads_for(b)).template cast<Complex>();
        }
        return basis_.join<double>(parts, x.cols(), form, layer == Layer::single && form == Form::transposed, {},
                                   work_.threads);
    }

    const Discretisation& discretisation_;
    const SymmetryBasis& basis_;
    Work work_;
    StoragePool::Lease storage_;
    DenseBlocks<Real> blocks_;
};

}  // namespace

template <class Real>
std::unique_ptr<Equations> dense_equations(const Discretisation& discretisation, double omega, const Work& work) {
    return std::make_unique<DenseEquations<Real>>(discretisation, omega, work);
}

RealLayers dense_real_layers(const Discretisation& discretisation, double omega, const Work& work) {
    return [equations = std::make_shared<DenseEquations<float>>(discretisation, omega, work)](const Columns& x) {
        return equations->real_products(x);
    };
}

template std::unique_ptr<Equations> dense_equations<float>(const Discretisation&, double, const Work&);
template std::unique_ptr<Equations> dense_equations<double>(const Discretisation&, double, const Work&);

}  // namespace havelock::bem
