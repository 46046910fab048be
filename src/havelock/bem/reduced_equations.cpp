#include "havelock/bem/reduced_equations.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/linear/lu.hpp"

namespace havelock::bem {
namespace {

// The subspace holds the potentials too, which solve the adjoint problem, so the forces have an error of the order of
// the residual's square.
constexpr double largest_residual = 0.02;
constexpr double largest_magnified_error = 4e-4;
constexpr int sampled_rows = 32;

/// Some rows of D and S, or of their transposes, straight from the Green function.
class SampledRows {
public:
    SampledRows(const ReducedModel& model, double omega, Form form)
        : dipoles_(model.discretisation().surface().size(), sampled_rows), weights_(sampled_rows) {
        const Discretisation& discretisation = model.discretisation();
        const mesh::Surface& surface = discretisation.surface();
        const green::Influence<float> influence(surface.panels, discretisation.near, omega,
                                                discretisation.problem.water);
        std::vector<int> all(surface.size());
        std::iota(all.begin(), all.end(), 0);
        if (form == Form::plain) singles_.resize(mesh::wetted_count(surface), sampled_rows);

        // One row from each of equal parts of the shares, and other rows at each frequency.
        const std::vector<double>& shares = model.shares();
        const double offset = std::fmod(1e4 * std::numbers::phi * omega / model.highest(), 1.0);
        green::LayerValues<float> values;
        int panel = 0;
        double passed = shares[0];
        for (int s = 0; s < sampled_rows; ++s) {
            const double place = (s + std::fmod(offset + s * std::numbers::phi, 1.0)) / sampled_rows;
            while (passed < place && panel + 1 < surface.size()) passed += shares[++panel];
            panels_.push_back(panel);
            weights_[s] = model.subspace().scale(form)[panel] / std::sqrt(sampled_rows * shares[panel]);
            if (form == Form::plain) {
                influence.row(panel, all, values);
                std::copy_n(values.single.data(), singles_.rows(), &singles_(0, s));
            } else {
                influence.column(panel, all, values);
            }
            std::copy_n(values.dipole.data(), dipoles_.rows(), &dipoles_(0, s));
            dipoles_(panel, s) += static_cast<float>(mesh::traits(surface, panel).jump);
        }
    }

    Columns of(const Columns& x) const { return x(panels_, Eigen::all); }
    Columns single_layer(const Columns& x) const { return apply(singles_, x); }

    /// An estimate of the largest |b − D x| / |b|, from these rows of b and its norms.
    double residual(const Columns& right_side, const Columns& x, const Eigen::VectorXd& norms) const {
        const Columns misses = weights_.asDiagonal() * (right_side - apply(dipoles_, x));
        double largest = 0;
        for (int c = 0; c < misses.cols(); ++c) {
            const double miss = misses.col(c).norm();
            if (!std::isfinite(miss)) return infinity;
            if (miss > 0) largest = std::max(largest, miss / norms[c]);
        }
        return largest;
    }

private:
    static Columns apply(const linear::Matrix<float>& rows, const Columns& x) {
        return linear::multiply<float>(rows, Form::transposed, x.cast<std::complex<float>>(), 1).cast<Complex>();
    }

    std::vector<int> panels_;
    linear::Matrix<float> singles_;  ///< [hull panel][sample]
    linear::Matrix<float> dipoles_;  ///< [panel][sample]
    Eigen::VectorXd weights_;
};

class ReducedEquations final : public Equations {
public:
    ReducedEquations(const ReducedModel& model, double omega, const Work& work)
        : model_(model), subspace_(model.subspace()), omega_(omega), work_(work), mixture_(model.mixture(omega)) {
        for (std::size_t b = 0; b < subspace_.blocks().size(); ++b) {
            matrices_.push_back(model.double_layer(mixture_, b, work.threads));
        }
    }

    Columns single_layer(Form form, const Columns& x) const override {
        return subspace_.expand(form, single_layer_within(form, x), form == Form::transposed, work_.threads);
    }

    linear::SolveReport solve(Form form, Columns& columns) const override {
        const SampledRows rows(model_, omega_, form);
        const Columns right_side = rows.of(columns);
        Eigen::VectorXd norms(columns.cols());
        for (int c = 0; c < norms.size(); ++c) norms[c] = (subspace_.scale(form).asDiagonal() * columns.col(c)).norm();
        columns = solve_within(form, subspace_.project(form, columns, work_.threads));
        return report(rows.residual(right_side, columns, norms));
    }

    // S v itself is not in the subspace.
    linear::SolveReport solve_potentials(Columns& columns) const override {
        const SampledRows rows(model_, omega_, Form::plain);
        const Columns right_side = rows.single_layer(columns);
        Subspace::Coefficients parts = single_layer_within(Form::plain, columns);
        const Eigen::VectorXd norms = norms_of(parts);
        columns = solve_within(Form::plain, std::move(parts));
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

    Columns solve_within(Form form, Subspace::Coefficients parts) const {
        const auto divide = [&](Subspace::Coefficients& values) {
            const Eigen::VectorXd scales = norms_of(values).cwiseMax(std::numeric_limits<double>::min());
            for (std::size_t b = 0; b < values.size(); ++b) {
                if (values[b].size() == 0) continue;
                const Eigen::VectorXd each = scales.replicate(subspace_.blocks()[b].dimension, 1);
                auto bundle = linear::to_bundle<float>(
                    (values[b] * each.cwiseInverse().asDiagonal()).cast<std::complex<float>>());
                factors(form)[b].solve(bundle);
                values[b] = bundle.topRows(each.size()).transpose().cast<Complex>() * each.asDiagonal();
            }
            return (norms_of(values).array() / scales.array()).maxCoeff();
        };
        divide(parts);
        // An error δ in D changes x by D⁻¹ δ x.
        Subspace::Coefficients again = parts;
        sensitivity_ = std::max(sensitivity_, divide(again));
        return subspace_.expand(form, parts, false, work_.threads);
    }

    static Eigen::VectorXd norms_of(const Subspace::Coefficients& parts) {
        Eigen::VectorXd squares = Eigen::VectorXd::Zero(parts.front().cols());
        for (const Columns& part : parts) {
            for (int c = 0; c < part.cols(); ++c) squares[c % squares.size()] += part.col(c).squaredNorm();
        }
        return squares.cwiseSqrt();
    }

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
