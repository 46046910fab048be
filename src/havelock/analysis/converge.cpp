#include "havelock/analysis/converge.hpp"

#include <algorithm>
#include <numeric>

#include "havelock/accuracy/curve_scales.hpp"
#include "havelock/accuracy/motion_errors.hpp"
#include "havelock/analysis/level.hpp"
#include "havelock/analysis/mesh_family.hpp"
#include "havelock/core/require.hpp"
#include "havelock/dynamics/motions.hpp"
#include "havelock/equilibrium/at_rest.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/model/validate.hpp"

namespace havelock {
namespace {

constexpr int most_levels = 8;
/// Of a curve's peak: a curve that does not converge regularly matters only if it is less certain than this.
constexpr double notable_error = 5e-3;
constexpr double least_regular_order = 0.5;

/// For the coefficients and the motions alone.
Case bare(Case input) {
    input.output = {.field_omega = std::vector<double>{}};
    input.sea = {};
    input.sections = {};
    input.tolerance = AsMeshed::none;
    return input;
}

ConvergenceLevel solve_level(const Case& input, double refinement, const std::string& label,
                             const RunOptions& options) {
    RunOptions run{.threads = options.threads, .cancelled = options.cancelled};
    if (options.progress) {
        run.progress = [&](const Progress& progress) {
            if (progress.stage == "frequencies") options.progress({label, progress.done, progress.total});
        };
    }
    ConvergenceLevel level{refinement, 0, solve(input, run)};
    level.panels = mesh::wetted_count(level.results.surface);
    return level;
}

accuracy::MeshSequence sequence_of(const analysis::MeshFamily& family, const Convergence& study) {
    accuracy::MeshSequence sequence = family.sequence(study.levels.back().results.omega);
    std::vector<int> all(sequence.omega.size());
    std::iota(all.begin(), all.end(), 0);
    for (const ConvergenceLevel& level : study.levels) {
        sequence.meshes.push_back({1 / (family.keeps_shape() ? level.refinement : std::sqrt(level.panels)), all});
    }
    return sequence;
}

template <class T>
accuracy::ExtrapolatedArray<T> extrapolate_levels(const accuracy::MeshSequence& sequence, const Convergence& study,
                                                  Array<T, 3> Results::*member) {
    std::vector<Array<T, 3>> meshes;
    meshes.reserve(study.levels.size());
    for (const ConvergenceLevel& level : study.levels) meshes.push_back(level.results.*member);
    return accuracy::extrapolate_array<T>(sequence, meshes);
}

/// Measures the error bars, and each level's distance from the extrapolated values, against the curves' peaks.
template <class T>
Extrapolated<T> summarise(std::string_view name, Array<T, 3> Results::*member, accuracy::ExtrapolatedArray<T> curves,
                          const accuracy::CurveScales& scales, Convergence& study) {
    Extrapolated<T> result{std::move(curves.value), std::move(curves.mesh_error)};
    result.largest_error = scales.largest(result.error).share;
    for (const ConvergenceLevel& level : study.levels) {
        accuracy::Bars distances = result.error;
        std::ranges::transform(level.results.*member, result.value, distances.begin(),
                               [](T own, T best) { return std::abs(own - best); });
        result.level_errors.push_back(scales.largest(distances).share);
    }
    std::vector<double> orders;
    double irregular_error = 0;
    for (int a = 0; a < result.value.extent(1); ++a) {
        for (int b = 0; b < result.value.extent(2); ++b) {
            double peak = 0;
            for (int w = 0; w < result.value.extent(0); ++w) {
                peak = std::max(peak, std::abs(result.value(w, a, b)));
                if (curves.order(a, b) > least_regular_order) continue;
                irregular_error = std::max(irregular_error, result.error(w, a, b) / scales(a, b));
            }
            if (peak > 0.5 * scales(a, b)) orders.push_back(curves.order(a, b));
        }
    }
    std::ranges::sort(orders);
    if (!orders.empty()) result.order = orders[orders.size() / 2];
    if (irregular_error > notable_error) {
        study.warnings.push_back(
            {"irregular_convergence",
             fmt::format(
                 "some curves of the {} do not settle from mesh to mesh, so their error bars, of up to {:.2g} % of "
                 "the peak (limit {:g} %), are only a guide; add a level or start from a finer mesh",
                 name, 100 * irregular_error, 100 * notable_error)});
    }
    return result;
}

/// A resonance moves from mesh to mesh, so the motions are best solved from the extrapolated coefficients. Studies that
/// release 0.1.0 could make keep its values, which are extrapolated themselves, with bars that reach those motions.
void extrapolate_all(const accuracy::MeshSequence& sequence, analysis::Level& finest, Convergence& study) {
    Results best = finest.frame();
    best.omega = sequence.omega;
    const auto coefficient = [&]<class T>(std::string_view name, Array<T, 3> Results::*member) {
        accuracy::ExtrapolatedArray<T> curves = extrapolate_levels(sequence, study, member);
        const accuracy::CurveScales scales(best.*member = curves.value, curves.mesh_error, best);
        return summarise(name, member, std::move(curves), scales, study);
    };
    study.added_mass = coefficient("added mass", &Results::added_mass);
    study.damping = coefficient("damping", &Results::damping);
    study.excitation = coefficient("exciting force", &Results::excitation);

    const dynamics::Structure& structure = finest.structure();
    if (!structure.mechanism.moves() || structure.mechanism.modes().free_modes().empty()) return;
    accuracy::ExtrapolatedArray<Complex> motions = extrapolate_levels(sequence, study, &Results::rao);
    dynamics::add_motions(structure, best, {});
    motions.mesh_error = accuracy::motion_errors(
        structure.mechanism.system(), best, {study.added_mass.error, study.damping.error, study.excitation.error}, {});
    if (sequence.kind == accuracy::MeshKind::graded) motions.value = best.rao;
    for (std::size_t n = 0; n < best.rao.size(); ++n) {
        motions.mesh_error.data()[n] += std::abs(motions.value.data()[n] - best.rao.data()[n]);
    }
    const accuracy::CurveScales scales(best.rao, motions.mesh_error, best, -1);
    study.rao = summarise("motions", &Results::rao, std::move(motions), scales, study);
}

void require_refinement(const Case& input, const ConvergenceLevel& coarse, const ConvergenceLevel& fine) {
    if (fine.panels > 1.1 * coarse.panels) return;
    throw InputError(input.where,
                     "panels {:g} times smaller took the mesh only from {} to {} panels; let the geometry take "
                     "its sizes from panel_size, or give a smaller panel_size",
                     fine.refinement / coarse.refinement, coarse.panels, fine.panels);
}

}  // namespace

Convergence converge(const Case& input, const ConvergeOptions& options) {
    if (const std::optional<Case> named = model::with_default_names(input)) return converge(*named, options);
    require_between("the number of levels", options.levels, 3, most_levels);
    model::validate(input);
    if (const std::optional<Case> rested = equilibrium::at_rest(input)) return converge(*rested, options);
    Case plain = bare(input);
    if (plain.places_frequencies) plain.omega = solve_level(plain, 1, "frequencies", options.run).results.omega;
    plain.places_frequencies = false;
    const Prepared own = prepare(plain);
    const analysis::MeshFamily family(plain, own, true);
    const double step = family.kind() == accuracy::MeshKind::graded ? family.step() : 1;

    Convergence study;
    study.refined_by = family.subdivides() ? "subdivision" : "remeshing";
    study.levels.resize(options.levels);
    // The finest mesh goes first, so that a study that cannot fit in memory is refused at once.
    const double most = 1 + (options.levels - 1) * step;
    analysis::Level finest(family.refined(most), most);
    for (int n = options.levels - 1; n >= 0; --n) {
        const double refinement = 1 + n * step;
        study.levels[n] = solve_level(refinement == most ? finest.input : family.refined(refinement), refinement,
                                      fmt::format("level {} of {}", n + 1, options.levels), options.run);
        if (n + 1 < options.levels) require_refinement(input, study.levels[n], study.levels[n + 1]);
    }
    study.warnings = study.levels.back().results.warnings;
    if (family.subdivides()) {
        study.notes.emplace_back(
            "Subdivision keeps the facets of a mesh: the error bars leave out the difference "
            "between them and a curved hull.");
    }
    extrapolate_all(sequence_of(family, study), finest, study);
    return study;
}

}  // namespace havelock
