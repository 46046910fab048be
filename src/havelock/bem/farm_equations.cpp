#include <algorithm>

#include "havelock/bem/equations.hpp"
#include "havelock/bem/farm_matrices.hpp"
#include "havelock/bem/sampled_rows.hpp"

namespace havelock::bem {
namespace {

using linear::Bundle;
using linear::factor;
using linear::Index;
using Entry = std::complex<float>;

/// Against the true matrices, whose own entries are no better in single precision.
constexpr double largest_true_residual = 2e-4;

/// A body's part of the right-hand sides. Most are the modes of other bodies, and leave it out.
struct LocalSides {
    std::vector<int> columns;
    linear::Matrix<float> values;  ///< [panel][one of `columns`]
};

/// With Δ the bodies' own blocks, (Δ + outlets · coupling · inletsᵀ) x = b − outlets · u₀. Each shape is solved once,
/// for its bodies' parts of b and for its outlet's functions. That leaves a small system for the amounts u of those:
///
///     x = Δ⁻¹ (b − outlets · u),    u = u₀ + coupling · inletsᵀ x
class FarmSolution {
public:
    FarmSolution(const FarmMatrices& matrices, Form form, const Columns& sides, const Work& work)
        : matrices_(matrices),
          form_(form),
          work_(work),
          locals_(matrices.members.size()),
          responses_(matrices.shapes.size()),
          amounts_(linear::Matrix<float>::Zero(matrices.acting(Layer::dipole, form).columns, sides.cols())) {
        for_each_member([&](int m, const FarmMatrices::Member& member) {
            const auto rows =
                member.panels.first(std::ranges::count_if(member.panels, [&](int p) { return p < sides.rows(); }));
            for (int c = 0; c < sides.cols(); ++c) {
                if (std::ranges::any_of(rows, [&](int p) { return sides(p, c) != 0.0; }))
                    locals_[m].columns.push_back(c);
            }
            locals_[m].values = sides(rows, locals_[m].columns).cast<Entry>();
        });
    }

    /// Makes the right-hand sides S times what they were. Returns a lower bound of their norms.
    Eigen::VectorXd apply_single_layer(const Eigen::VectorXd& scale) {
        Eigen::VectorXd squares = Eigen::VectorXd::Zero(amounts_.cols());
        for (std::size_t m = 0; m < locals_.size(); ++m) {
            const FarmMatrices::Member& member = matrices_.members[m];
            auto& [columns, values] = locals_[m];
            send(member, Layer::single, locals_[m], -1);
            values =
                linear::multiply<float>(matrices_.shapes[member.shape].own.single, Form::plain, values, work_.threads);
            squares(columns) += scaled_norms(scale(member.panels), values.cast<Complex>()).cwiseAbs2();
        }
        return squares.cwiseSqrt();
    }

    linear::SolveReport solve(Columns& result) {
        for (int s = 0; s < std::ssize(responses_); ++s) {
            if (const linear::SolveReport report = solve_shape(s); !report.converged) return report;
        }
        for (std::size_t m = 0; m < locals_.size(); ++m) send(matrices_.members[m], Layer::dipole, locals_[m], 1);
        const linear::SolveReport report = linear::solve_dense<float>(system(), amounts_, options(Form::transposed));
        const Bundle<float> amounts = linear::to_bundle(amounts_);
        result.resize(matrices_.panels, amounts_.cols());
        for_each_member([&](int m, const FarmMatrices::Member& member) {
            const FarmMatrices::Port& outlet = member.outlet(Layer::dipole, form_);
            Bundle<float> values = Bundle<float>::Zero(amounts.rows(), std::ssize(member.panels));
            values(locals_[m].columns, Eigen::all) = locals_[m].values.transpose();
            linear::add_product<float>(values, -1, amounts.middleCols(outlet.first, outlet.size()),
                                       factor(responses_[member.shape]).transpose());
            scatter_rows(values, member.panels, result);
        });
        return report;
    }

private:
    void for_each_member(const std::function<void(int, const FarmMatrices::Member&)>& task) const {
        parallel_for(static_cast<int>(locals_.size()), work_, [&](int m, int) { task(m, matrices_.members[m]); });
    }

    linear::SolveOptions options(Form form) const {
        return {.form = form, .threads = work_.threads, .cancelled = work_.cancelled};
    }

    /// What some functions on a body bring to the outlets of the others.
    Bundle<float> reach(const FarmMatrices::Member& member, Layer layer, const linear::Matrix<float>& functions) const {
        const FarmMatrices::Port& inlet = member.inlet(layer, form_);
        return linear::product(linear::product(linear::to_bundle(functions), factor(*inlet.weights)),
                               matrices_.acting(layer, form_).middle_rows(inlet.first, inlet.size()));
    }

    void send(const FarmMatrices::Member& member, Layer layer, const LocalSides& local, float sign) {
        amounts_(Eigen::all, local.columns) +=
            sign * reach(member, layer, local.values).topRows(local.values.cols()).transpose();
    }

    linear::SolveReport solve_shape(int shape) {
        std::vector<linear::Matrix<float>*> parts{&responses_[shape]};
        for (std::size_t m = 0; m < locals_.size(); ++m) {
            const FarmMatrices::Member& member = matrices_.members[m];
            if (member.shape != shape) continue;
            if (parts.size() == 1) responses_[shape] = member.outlet(Layer::dipole, form_).weights->cast<Entry>();
            parts.push_back(&locals_[m].values);
        }
        std::vector<Index> starts{0};
        for (const linear::Matrix<float>* part : parts) starts.push_back(starts.back() + part->cols());
        linear::Matrix<float> all(responses_[shape].rows(), starts.back());
        for (std::size_t n = 0; n < parts.size(); ++n) all.middleCols(starts[n], parts[n]->cols()) = *parts[n];
        const linear::SolveReport report =
            linear::solve_dense<float>(matrices_.shapes[shape].own.dipole, all, options(form_));
        for (std::size_t n = 0; n < parts.size(); ++n) *parts[n] = all.middleCols(starts[n], parts[n]->cols());
        return report;
    }

    /// The transpose of I + coupling · inletsᵀ Δ⁻¹ outlets.
    linear::Matrix<float> system() const {
        linear::Matrix<float> matrix(amounts_.rows(), amounts_.rows());
        for_each_member([&](int /*m*/, const FarmMatrices::Member& member) {
            const FarmMatrices::Port& outlet = member.outlet(Layer::dipole, form_);
            matrix.middleRows(outlet.first, outlet.size()) =
                reach(member, Layer::dipole, responses_[member.shape]).topRows(outlet.size());
        });
        matrix.diagonal().array() += 1;
        return matrix;
    }

    const FarmMatrices& matrices_;
    Form form_;
    const Work& work_;
    std::vector<LocalSides> locals_;                ///< For each member: b, and then Δ⁻¹ b.
    std::vector<linear::Matrix<float>> responses_;  ///< For each shape: Δ⁻¹ outlet.
    linear::Matrix<float> amounts_;                 ///< The small system's right-hand sides, and then u.
};

class FarmEquations final : public Equations {
public:
    FarmEquations(const Discretisation& discretisation, double omega, const Work& work)
        : omega_(omega),
          work_(work),
          entries_(discretisation.entries(omega)),
          matrices_(entries_, discretisation.full.shapes(), work) {}

    Columns single_layer(Form form, const Columns& x) const override {
        return matrices_.multiply(Layer::single, form, x, work_.threads);
    }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        const SampledRows rows = sample(form);
        FarmSolution solution(matrices_, form, columns, work_);
        return checked(solution, rows, rows.of(columns), scaled_norms(area_scale(entries_.surface(), form), columns),
                       columns);
    }

    // S v is not zero on any body, but it is once what comes from the other bodies is left to the skeletons.
    linear::SolveReport solve_potentials(Columns& columns) const override {
        const SampledRows rows = sample(Form::plain);
        FarmSolution solution(matrices_, Form::plain, columns, work_);
        const Eigen::VectorXd norms = solution.apply_single_layer(area_scale(entries_.surface(), Form::plain));
        return checked(solution, rows, rows.single_layer(columns), norms, columns);
    }

private:
    SampledRows sample(Form form) const {
        return {entries_, std::vector(matrices_.panels, 1.0 / matrices_.panels), omega_, form};
    }

    static linear::SolveReport checked(FarmSolution& solution, const SampledRows& rows, const Columns& right_side,
                                       const Eigen::VectorXd& norms, Columns& result) {
        linear::SolveReport report = solution.solve(result);
        report.method = "body by body";
        if (!report.converged) return report;
        report.residual = std::max(rows.residual(right_side, result, norms), report.residual);
        report.converged = report.residual < largest_true_residual;
        return report;
    }

    double omega_;
    Work work_;
    LayerEntries entries_;
    FarmMatrices matrices_;
};

}  // namespace

std::unique_ptr<Equations> farm_equations(const Discretisation& discretisation, double omega, const Work& work) {
    return std::make_unique<FarmEquations>(discretisation, omega, work);
}

// The skeletons' weights are real.
RealLayers farm_real_layers(const Discretisation& discretisation, double omega, const Work& work) {
    auto matrices = std::make_shared<FarmMatrices>(discretisation.entries(omega), discretisation.full.shapes(), work);
    for (const Layer layer : {Layer::single, Layer::dipole}) {
        matrices->coupling[layer].imag().setZero();
        for (FarmMatrices::Shape& shape : matrices->shapes) shape.own[layer].imag().setZero();
    }
    return [matrices, threads = work.threads](const Columns& x) {
        return LayerPair<Columns>{matrices->multiply(Layer::single, Form::transposed, x, threads),
                                  matrices->multiply(Layer::dipole, Form::transposed, x, threads)};
    };
}

}  // namespace havelock::bem
