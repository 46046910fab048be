#include "havelock/bem/problems.hpp"

#include <algorithm>

#include "havelock/bem/far_field.hpp"
#include "havelock/bem/forces.hpp"

namespace havelock::bem {
namespace {

/// The problems of one frequency. With W the diagonal of areas and v the normal velocities,
///
///     potential formulation   D φ = S v
///     source formulation      Dᵀ (W σ) = W v,   W φ = Sᵀ (W σ)
///
/// The second matches the flux through each panel, of sources lumped at the centroids.
class FrequencyProblems {
public:
    FrequencyProblems(const Discretisation& discretisation, const Problems& problems)
        : discretisation_(discretisation),
          problem_(discretisation.problem),
          hull_(mesh::wetted_count(problem_.surface)),
          modes_(discretisation.modes()),
          headings_(static_cast<int>(problems.headings.size())),
          has_waves_(problems.omega > 0 && std::isfinite(problems.omega)),
          keep_(problems.keep_potentials && has_waves_),
          areas_(problem_.surface.size()),
          velocities_(mode_velocities(discretisation)) {
        const double omega = solution_.omega = problems.omega;
        for (int i = 0; i < areas_.size(); ++i) areas_[i] = problem_.surface.panels[i].area;
        if (!has_waves_) return;
        const PlaneWaves waves(std::span(problem_.surface.panels).first(hull_), omega, problem_.water, {});
        const PlaneWaves::Samples incident = waves.sample(problems.headings, true);
        solution_.froude_krylov =
            froude_krylov(problem_, discretisation.normal_velocities, waves, problems.headings, incident.value);
        velocities_.conservativeResize(Eigen::NoChange, modes_ + headings_);
        velocities_.rightCols(headings_) = Complex(0, problem_.water.gravity / omega) * incident.flux;
    }

    Attempt solve(const Equations& equations) {
        if (!(problem_.formulation == Formulation::source ? solve_for_sources(equations)
                                                          : solve_for_potentials(equations))) {
            return {std::move(solution_), false};
        }
        add_radiation();
        if (has_waves_) add_excitation();
        if (keep_) keep_potentials();
        return {std::move(solution_), true};
    }

private:
    bool note(const linear::SolveReport& report) {
        solution_.method = report.method;
        solution_.residual = std::max(report.residual, solution_.residual);
        return report.converged;
    }

    /// W v on the hull, and zero on the lid.
    Columns fluxes(Eigen::Index columns) const {
        Columns result(areas_.size(), columns);
        result.topRows(hull_) = areas_.head(hull_).asDiagonal() * velocities_.leftCols(columns);
        result.bottomRows(result.rows() - hull_).setZero();
        return result;
    }

    bool find_strengths(const Equations& equations) {
        strengths_ = fluxes(velocities_.cols());
        return note(equations.solve(Form::transposed, strengths_));
    }

    bool solve_for_sources(const Equations& equations) {
        // The forces of many headings come cheaper as (S n)ᵀ (W σ).
        const bool by_reactions = !keep_ && velocities_.cols() > 2 * modes_;
        strengths_ = fluxes(velocities_.cols());
        if (!note(by_reactions ? equations.solve_reactions(strengths_, velocities_.leftCols(modes_), integrals_)
                               : equations.solve(Form::transposed, strengths_))) {
            return false;
        }
        radiation_ = {strengths_.leftCols(modes_), {}};
        weighted_potentials_ = equations.single_layer(Form::transposed, by_reactions ? radiation_.source : strengths_);
        if (!by_reactions) integrals_ = weighted_sums(discretisation_.normal_velocities, weighted_potentials_);
        return true;
    }

    // The flow always comes from sources: their potential is continuous up to the hull, and their velocity needs no
    // second derivative of G.
    bool solve_for_potentials(const Equations& equations) {
        Columns potentials = velocities_;
        if (!note(equations.solve_potentials(potentials)) || (keep_ && !find_strengths(equations))) return false;
        potentials = areas_.asDiagonal() * potentials;
        radiation_ = {fluxes(modes_), -potentials.leftCols(modes_)};
        weighted_potentials_ = potentials.topRows(hull_);
        integrals_ = weighted_sums(discretisation_.normal_velocities, weighted_potentials_);
        return true;
    }

    // A + iB/ω = −ρ ∫ φⱼ nᵢ dS
    void add_radiation() {
        solution_.added_mass = Array<double, 2>(modes_, modes_);
        if (has_waves_) solution_.pressure_damping = solution_.added_mass;
        for (int i = 0; i < modes_; ++i) {
            for (int j = 0; j < modes_; ++j) {
                const Complex reaction = -problem_.water.density * integrals_(i, j);
                solution_.added_mass(i, j) = reaction.real();
                if (has_waves_) solution_.pressure_damping(i, j) = solution_.omega * reaction.imag();
            }
        }
        if (!has_waves_) return;
        solution_.far_field_damping = far_field_damping(problem_, solution_.omega, radiation_);
        solution_.damping = reported_damping(solution_);
    }

    // The scattered wave φ gives the force −iωρ ∫ φ nᵢ dS, which by Green's theorem is −iωρ ∫ φᵢ ∂φ/∂n dS.
    void add_excitation() {
        solution_.excitation = solution_.haskind = solution_.froude_krylov;
        if (headings_ == 0) return;
        const Columns reciprocal = linear::multiply<double>(velocities_.rightCols(headings_), Form::transposed,
                                                            weighted_potentials_.leftCols(modes_), 1);
        const Complex factor(0, -solution_.omega * problem_.water.density);
        for (int h = 0; h < headings_; ++h) {
            for (int i = 0; i < modes_; ++i) {
                solution_.excitation(h, i) += factor * integrals_(i, modes_ + h);
                solution_.haskind(h, i) += factor * reciprocal(h, i);
            }
        }
    }

    void keep_potentials() {
        const auto per_area = [&](const Columns& weighted) {
            Array<Complex, 2> values(weighted.cols(), weighted.rows());
            for (int c = 0; c < weighted.cols(); ++c) {
                for (int i = 0; i < weighted.rows(); ++i) values(c, i) = weighted(i, c) / areas_[i];
            }
            return values;
        };
        solution_.potential = per_area(weighted_potentials_);
        solution_.density = per_area(strengths_);
    }

    const Discretisation& discretisation_;
    const Problem& problem_;
    int hull_;
    int modes_;
    int headings_;
    bool has_waves_;
    bool keep_;
    Eigen::VectorXd areas_;
    Columns velocities_;           ///< [hull panel][problem]
    Columns strengths_;            ///< W σ
    Columns weighted_potentials_;  ///< W φ on the hull, of the modes at least
    Columns integrals_;            ///< ∫ φ nᵢ dS, [mode][problem]
    Singularities radiation_;
    Solution solution_;
};

}  // namespace

Attempt solve_problems(const Discretisation& discretisation, const Problems& problems, const Equations& equations) {
    return FrequencyProblems(discretisation, problems).solve(equations);
}

}  // namespace havelock::bem
