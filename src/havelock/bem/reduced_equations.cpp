#include "havelock/bem/reduced_equations.hpp"

#include <algorithm>
#include <random>

#include "havelock/bem/sampled_rows.hpp"
#include "havelock/linear/lu.hpp"

namespace havelock::bem {
namespace {

// The subspace holds the potentials too, which solve the adjoint problem, so the forces have an error of the order of
// the residual's square.
constexpr double largest_residual = 0.02;
constexpr double largest_magnified_error = 4e-4;

/// Keeps the first `kept` columns, and sums the rest in a few ways, each over its norm and with scattered phases. The
/// residual of such a sum is about the root mean square of theirs.
Columns checked_mixture(const Eigen::VectorXd& norms, linear::Index kept) {
    constexpr int sums = 6;
    Columns mixture = Columns::Identity(norms.size(), kept + sums);
    std::minstd_rand generator;  // the same sequence each time, so that results repeat
    const double share = 1 / std::sqrt(norms.size() - kept);
    for (linear::Index c = kept; c < norms.size(); ++c) {
        for (int s = 0; s < sums; ++s)
            mixture(c, kept + s) =
                std::polar(norms[c] > least_norm ? share / norms[c] : 0, generator() % 6283 / 1000.0);
    }
    return mixture;
}

class ReducedEquations final : public Equations {
public:
    ReducedEquations(const ReducedModel& model, double omega, const Work& work)
        : model_(model),
          subspace_(model.subspace()),
          omega_(omega),
          work_(work),
          entries_(model.discretisation().entries(omega)),
          mixture_(model.mixture(omega)) {
        for (std::size_t b = 0; b < subspace_.blocks().size(); ++b) {
            matrices_.push_back(model.double_layer(mixture_, b, work.threads));
        }
    }

    Columns single_layer(Form form, const Columns& x) const override {
        return subspace_.expand(form, single_layer_within(form, x), form == Form::transposed, work_.threads);
    }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        const SampledRows rows = sample(form);
        const Columns right_side = rows.of(columns);
        const Eigen::VectorXd norms = scaled_norms(subspace_.scale(form), columns);
        columns = expand(form, solve_within(form, subspace_.project(form, columns, work_.threads)));
        return report(rows.residual(right_side, columns, norms));
    }

    // S v itself is not in the subspace.
    linear::SolveReport solve_potentials(Columns& columns) const override {
        const SampledRows rows = sample(Form::plain);
        const Columns right_side = rows.single_layer(columns);
        Subspace::Coefficients parts = single_layer_within(Form::plain, columns);
        const Eigen::VectorXd norms = norms_of(parts);
        columns = expand(Form::plain, solve_within(Form::plain, std::move(parts)));
        return report(rows.residual(right_side, columns, norms));
    }

    // The solutions of the headings stay in the subspace, and are checked by a few sums of them.
    linear::SolveReport solve_reactions(Columns& columns, const Columns& modes, Columns& reactions) const override {
        constexpr Form form = Form::transposed;
        const linear::Index count = columns.cols();
        const SampledRows rows = sample(form);
        Eigen::VectorXd norms = scaled_norms(subspace_.scale(form), columns);
        const Columns mixture = checked_mixture(norms, modes.cols());
        const Columns right_side = linear::multiply<double>(rows.of(columns), Form::plain, mixture, 1);
        const Subspace::Coefficients solved = solve_within(form, subspace_.project(form, columns, work_.threads));
        const Subspace::Coefficients potentials = single_layer_within(Form::plain, modes);
        Subspace::Coefficients checked;
        reactions.setZero(modes.cols(), count);
        for (std::size_t b = 0; b < solved.size(); ++b) {
            const int partners = subspace_.blocks()[b].dimension;
            Columns& sums = checked.emplace_back(solved[b].rows(), partners * mixture.cols());
            for (int p = 0; p < partners; ++p) {
                const auto own = solved[b].middleCols(p * count, count);
                sums.middleCols(p * mixture.cols(), mixture.cols()) =
                    linear::multiply<double>(own, Form::plain, mixture, 1);
                reactions +=
                    linear::multiply<double>(own, form, potentials[b].middleCols(p * modes.cols(), modes.cols()), 1)
                        .transpose();
            }
        }
        columns = expand(form, checked);
        norms.conservativeResize(mixture.cols());
        norms.tail(mixture.cols() - modes.cols()).setOnes();
        return report(rows.residual(right_side, columns, norms));
    }

    double sensitivity() const { return sensitivity_; }

private:
    static linear::SolveReport report(double residual) {
        return {.method = "reduced", .residual = square(residual), .converged = residual < largest_residual};
    }

    Subspace::Coefficients single_layer_within(Form form, const Columns& x) const {
        Subspace::Coefficients parts = subspace_.project(form, x, work_.threads);
        for (std::size_t b = 0; b < parts.size(); ++b) {
            parts[b] = model_.single_layer(mixture_, b, form, parts[b], work_.threads);
        }
        return parts;
    }

    Columns expand(Form form, const Subspace::Coefficients& parts) const {
        return subspace_.expand(form, parts, false, work_.threads);
    }

    Subspace::Coefficients solve_within(Form form, Subspace::Coefficients parts) const {
        const auto divide = [&](Subspace::Coefficients& values) {
            const Eigen::VectorXd scales = norms_of(values).cwiseMax(least_norm);
            for (std::size_t b = 0; b < values.size(); ++b) {
                if (values[b].size() == 0) continue;
                const Eigen::VectorXd each = scales.replicate(subspace_.blocks()[b].dimension, 1);
                linear::Bundle<float> bundle = unit_bundle(values[b], scales);
                factors(form)[b].solve(bundle);
                values[b] = bundle.topRows(each.size()).transpose().cast<Complex>() * each.asDiagonal();
            }
            return (norms_of(values).array() / scales.array()).maxCoeff();
        };
        divide(parts);
        // An error δ in D changes x by D⁻¹ δ x.
        Subspace::Coefficients again = parts;
        sensitivity_ = std::max(sensitivity_, divide(again));
        return parts;
    }

    SampledRows sample(Form form) const { return {entries_, model_.shares(), omega_ / model_.highest(), form}; }

    const std::vector<linear::LuFactors<float>>& factors(Form form) const {
        std::vector<linear::LuFactors<float>>& made = factors_.at(static_cast<std::size_t>(form));
        while (made.size() < matrices_.size()) {
            made.emplace_back(linear::acting_on_bundles(linear::factor(matrices_[made.size()]), form), work_.threads,
                              work_.cancelled);
        }
        return made;
    }

    const ReducedModel& model_;
    const Subspace& subspace_;
    double omega_;
    Work work_;
    LayerEntries entries_;
    ReducedModel::Mixture mixture_;
    std::vector<linear::Matrix<float>> matrices_;                           ///< D in each block.
    mutable std::array<std::vector<linear::LuFactors<float>>, 2> factors_;  ///< For each form, once it is used.
    mutable double sensitivity_ = 0;
};

}  // namespace

Attempt solve_reduced(const ReducedModel& model, const Problems& problems, const Work& work) {
    const ReducedEquations equations(model, problems.omega, work);
    Attempt attempt = solve_problems(model.discretisation(), problems, equations);
    attempt.sensitivity = equations.sensitivity();
    attempt.converged = attempt.converged && attempt.sensitivity * model.matrix_error() <= largest_magnified_error;
    return attempt;
}

}  // namespace havelock::bem
