#include "havelock/bem/solver.hpp"

#include <algorithm>
#include <optional>

#include "havelock/bem/equations.hpp"
#include "havelock/bem/far_field.hpp"
#include "havelock/bem/forces.hpp"
#include "havelock/core/error.hpp"
#include "havelock/core/machine.hpp"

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
    FrequencyProblems(const Discretisation& discretisation, double omega, bool keep_potentials)
        : discretisation_(discretisation),
          problem_(discretisation.problem),
          hull_(mesh::wetted_count(problem_.surface)),
          modes_(discretisation.modes()),
          has_waves_(omega > 0 && std::isfinite(omega)),
          keep_(keep_potentials && has_waves_),
          areas_(problem_.surface.size()),
          velocities_(mode_velocities(discretisation)) {
        solution_.omega = omega;
        for (int i = 0; i < areas_.size(); ++i) areas_[i] = problem_.surface.panels[i].area;
        if (!has_waves_) return;
        const PlaneWaves waves(std::span(problem_.surface.panels).first(hull_), omega, problem_.water, {});
        const PlaneWaves::Samples incident = waves.sample(problem_.headings, true);
        solution_.froude_krylov = froude_krylov(problem_, discretisation.normal_velocities, waves, incident.value);
        velocities_.conservativeResize(Eigen::NoChange, modes_ + headings());
        velocities_.rightCols(headings()) = Complex(0, problem_.water.gravity / omega) * incident.flux;
    }

    /// Nothing if a residual is not met.
    std::optional<Solution> solve(const Equations& equations, std::string_view storage) {
        solution_.residual = 0;
        if (!(problem_.formulation == Formulation::source ? solve_for_sources(equations)
                                                          : solve_for_potentials(equations))) {
            return std::nullopt;
        }
        solution_.method += storage;
        add_radiation();
        if (has_waves_) add_excitation();
        if (keep_) keep_potentials();
        return std::move(solution_);
    }

    double residual() const { return solution_.residual; }

private:
    int headings() const { return static_cast<int>(problem_.headings.size()); }

    bool invert(const Equations& equations, Form form, Columns& columns) {
        const linear::SolveReport report = equations.solve(form, columns);
        solution_.method = report.method;
        solution_.residual = std::max(report.residual, solution_.residual);
        return report.converged;
    }

    /// W v on the hull, and zero on the lid.
    Columns fluxes(Eigen::Index columns) const {
        Columns result = Columns::Zero(areas_.size(), columns);
        result.topRows(hull_) = areas_.head(hull_).asDiagonal() * velocities_.leftCols(columns);
        return result;
    }

    bool find_strengths(const Equations& equations) {
        strengths_ = fluxes(velocities_.cols());
        return invert(equations, Form::transposed, strengths_);
    }

    bool solve_for_sources(const Equations& equations) {
        if (!find_strengths(equations)) return false;
        radiation_ = {strengths_.leftCols(modes_), {}};
        if (keep_ || strengths_.cols() <= 2 * modes_) {
            weighted_potentials_ = equations.single_layer(Form::transposed, strengths_);
            integrals_ = weighted_sums(discretisation_.normal_velocities, weighted_potentials_);
        } else {
            // The forces of many headings come cheaper as (S n)ᵀ (W σ).
            weighted_potentials_ = equations.single_layer(Form::transposed, radiation_.source);
            integrals_ = linear::multiply<double>(equations.single_layer(Form::plain, velocities_.leftCols(modes_)),
                                                  Form::transposed, strengths_, 1);
        }
        return true;
    }

    // The flow always comes from sources: their potential is continuous up to the hull, and their velocity needs no
    // second derivative of G.
    bool solve_for_potentials(const Equations& equations) {
        Columns potentials = equations.single_layer(Form::plain, velocities_);
        if (!invert(equations, Form::plain, potentials) || (keep_ && !find_strengths(equations))) return false;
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
        if (headings() == 0) return;
        const Columns reciprocal = linear::multiply<double>(velocities_.rightCols(headings()), Form::transposed,
                                                            weighted_potentials_.leftCols(modes_), 1);
        const Complex factor(0, -solution_.omega * problem_.water.density);
        for (int h = 0; h < headings(); ++h) {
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

Solver::Solver(Problem problem, const Work& work, double memory)
    : state_(std::make_unique<Discretisation>(std::move(problem), work, memory)) {}
Solver::Solver(Solver&&) noexcept = default;
Solver::~Solver() = default;

const Problem& Solver::problem() const { return state_->problem; }

Solution Solver::solve(double omega, bool keep_potentials, const Work& work) const {
    FrequencyProblems problems(*state_, omega, keep_potentials);
    const bool single_first = problem().precision == Precision::automatic;
    if (single_first) {
        const MemoryGate::Pass pass(state_->gate, state_->bytes_to_solve(Precision::automatic));
        std::optional<Solution> solution =
            state_->compressed ? problems.solve(*compressed_equations(*state_, omega, work), " on compressed matrices")
                               : problems.solve(*dense_equations<float>(*state_, omega, work), ", single precision");
        if (solution) return std::move(*solution);
    }

    const std::size_t needed = state_->bytes_to_solve(Precision::double_only);
    const MemoryGate::Pass pass(state_->gate, needed);
    if (single_first) {
        state_->storage.free_spares();
        if (needed > available_memory()) {
            throw Error(
                "at ω = {:g} rad/s the fast solver stopped at a residual of {:.2g}, and the direct one needs {:.1f} "
                "GB, "
                "more than is free; look for overlapping panels with `havelock check`, or use fewer panels",
                omega, problems.residual(), needed / 1e9);
        }
    }
    std::optional<Solution> solution =
        problems.solve(*dense_equations<double>(*state_, omega, work), ", double precision");
    // The next frequency starts in single precision again, and its pass does not cover these matrices.
    if (single_first) state_->storage.free_spares();
    if (solution) return std::move(*solution);
    throw Error(
        "at ω = {:g} rad/s the panel equations are singular (residual {:.2g}); look for overlapping panels or walls "
        "without thickness with `havelock check`",
        omega, problems.residual());
}

}  // namespace havelock::bem
