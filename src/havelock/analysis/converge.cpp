#include "havelock/analysis/converge.hpp"

#include <algorithm>

#include "havelock/accuracy/extrapolate.hpp"
#include "havelock/core/require.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/mesh/subdivide.hpp"
#include "havelock/model/mode_scales.hpp"
#include "havelock/model/validate.hpp"

namespace havelock {
namespace {

constexpr int most_levels = 8;
/// Of a curve's peak: for the Green function and single precision, whose errors extrapolation amplifies.
constexpr double rounding_floor = 4e-4;
/// Of a curve's peak: a curve that does not converge regularly matters only if it is less certain than this.
constexpr double notable_error = 5e-3;

Case refined_case(const Case& input, int refinement) {
    Case refined = input;
    refined.output = {.field_omega = std::vector<double>{}};
    refined.sea = {};
    refined.sections = {};
    for (Body& body : refined.bodies) {
        if (refinement == 1) break;
        body.mesh = body.remesh ? body.remesh(refinement) : mesh::subdivide(body.mesh, refinement);
    }
    return refined;
}

ConvergenceLevel solve_level(const Case& input, int refinement, const std::string& label, const RunOptions& options) {
    RunOptions run{.threads = options.threads, .cancelled = options.cancelled};
    if (options.progress) {
        run.progress = [&](const Progress& progress) {
            if (progress.stage == "frequencies") options.progress({label, progress.done, progress.total});
        };
    }
    ConvergenceLevel level{static_cast<double>(refinement), 0, solve(refined_case(input, refinement), run)};
    level.panels = mesh::wetted_count(level.results.surface);
    return level;
}

/// One of the quantities: where it is in the results, and the scale of each of its curves.
template <class T>
struct Quantity {
    std::string_view name;
    Array<T, 3> Results::*member;
    std::function<double(int, int)> scale;
};

template <class T>
double largest_distance(const Quantity<T>& quantity, const Array<T, 3>& values, const Array<T, 3>& limit) {
    double largest = 0;
    for (int n = 0; n < std::ssize(values); ++n) {
        const double scale = quantity.scale(n / values.extent(2) % values.extent(1), n % values.extent(2));
        largest = std::max(largest, std::abs(values.data()[n] - limit.data()[n]) / scale);
    }
    return largest;
}

template <class T>
Extrapolated<T> extrapolate_quantity(const Quantity<T>& quantity, const accuracy::MeshSequence& meshes,
                                     Convergence& study) {
    const auto levels = study.levels.end() - 3;
    const Array<T, 3>& finest = levels[2].results.*quantity.member;
    if (finest.empty()) return {};
    Extrapolated<T> result{finest, Array<double, 3>(finest.extent(0), finest.extent(1), finest.extent(2))};
    std::vector<double> orders;
    double irregular_error = 0;
    for (int a = 0; a < finest.extent(1); ++a) {
        for (int b = 0; b < finest.extent(2); ++b) {
            std::array<std::vector<Complex>, 3> curves;
            for (int n = 0; n < 3; ++n) {
                for (int w = 0; w < finest.extent(0); ++w)
                    curves[n].push_back((levels[n].results.*quantity.member)(w, a, b));
            }
            const accuracy::ExtrapolatedCurve curve = accuracy::extrapolate(meshes, curves);
            const double scale = quantity.scale(a, b);
            const double peak =
                std::abs(std::ranges::max(curves[2], {}, [](Complex value) { return std::norm(value); }));
            for (int w = 0; w < finest.extent(0); ++w) {
                if constexpr (std::is_same_v<T, Complex>) {
                    result.value(w, a, b) = curve.value[w];
                } else {
                    result.value(w, a, b) = curve.value[w].real();
                }
                result.error(w, a, b) = std::max(curve.error[w], rounding_floor * peak);
                result.largest_error = std::max(result.largest_error, result.error(w, a, b) / scale);
                if (!curve.converges) irregular_error = std::max(irregular_error, curve.error[w] / scale);
            }
            if (peak > 0.5 * scale) orders.push_back(curve.order);
        }
    }
    for (const ConvergenceLevel& level : study.levels) {
        result.level_errors.push_back(largest_distance(quantity, level.results.*quantity.member, result.value));
    }
    std::ranges::sort(orders);
    if (!orders.empty()) result.order = orders[orders.size() / 2];
    if (irregular_error > notable_error) {
        study.warnings.push_back(
            {"irregular_convergence",
             fmt::format(
                 "some curves of the {} do not settle from mesh to mesh, so their error bars, of up to {:.2g} % of "
                 "the peak (limit {:g} %), are only a guide; add a level or start from a finer mesh",
                 quantity.name, 100 * irregular_error, 100 * notable_error)});
    }
    return result;
}

/// Whether two panels that meet at a vertex differ in direction by more than 60°.
bool has_sharp_edges(const mesh::Surface& surface) {
    std::vector<Vec3> first_normal(surface.vertices.size());
    for (const int p : mesh::wetted(surface)) {
        for (const int vertex : surface.faces[p]) {
            if (first_normal[vertex] == Vec3{}) first_normal[vertex] = surface.panels[p].normal;
            if (dot(first_normal[vertex], surface.panels[p].normal) < 0.5) return true;
        }
    }
    return false;
}

accuracy::MeshSequence last_meshes(const Case& input, const Convergence& study) {
    accuracy::MeshSequence meshes;
    for (int n = 0; n < 3; ++n) meshes.sizes[n] = 1 / std::sqrt(study.levels.end()[n - 3].panels);
    meshes.similar = std::ranges::none_of(input.bodies, [](const Body& body) { return bool(body.remesh); });
    // Subdivision turns the joints between facets into edges too.
    meshes.edges = meshes.similar || has_sharp_edges(study.levels.back().results.surface);
    return meshes;
}

void extrapolate_all(const accuracy::MeshSequence& meshes, Convergence& study) {
    const Results& finest = study.levels.back().results;
    const auto matrix = [&](std::string_view name, Array<double, 3> Results::*member) {
        const auto diagonal = [&](int w, int i) { return std::abs((finest.*member)(w, i, i)); };
        const auto scales = model::mode_scales(model::mode_peaks(finest, diagonal), finest, 2, 1e-2);
        const auto scale = [&](int i, int j) { return std::sqrt(scales[i] * scales[j]); };
        return extrapolate_quantity<double>({name, member, scale}, meshes, study);
    };
    const auto vector = [&](std::string_view name, Array<Complex, 3> Results::*member, int lever_power) {
        if ((finest.*member).empty()) return Extrapolated<Complex>{};
        const auto scales = model::mode_scales(model::amplitude_peaks(finest.*member), finest, lever_power, 1e-1);
        return extrapolate_quantity<Complex>({name, member, [&](int, int i) { return scales[i]; }}, meshes, study);
    };
    study.added_mass = matrix("added mass", &Results::added_mass);
    study.damping = matrix("damping", &Results::damping);
    study.excitation = vector("exciting force", &Results::excitation, 1);
    if (model::ModeTable(finest).free_modes().empty()) return;
    study.rao = vector("motions", &Results::rao, -1);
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
    require_between("the number of levels", options.levels, 3, most_levels);
    model::validate(input);
    const bool remeshed = std::ranges::all_of(input.bodies, [](const Body& body) { return bool(body.remesh); });

    Convergence study;
    study.refined_by = remeshed ? "remeshing" : "subdivision";
    study.levels.resize(options.levels);
    // The finest mesh goes first, so that a study that cannot fit in memory is refused at once.
    for (int n = options.levels - 1; n >= 0; --n) {
        study.levels[n] = solve_level(input, n + 1, fmt::format("level {} of {}", n + 1, options.levels), options.run);
        if (n + 1 < options.levels) require_refinement(input, study.levels[n], study.levels[n + 1]);
    }
    study.warnings = study.levels.back().results.warnings;
    if (!remeshed) {
        study.notes.emplace_back(
            "Subdivision keeps the facets of a mesh: the error bars leave out the difference "
            "between them and a curved hull.");
    }
    extrapolate_all(last_meshes(input, study), study);
    return study;
}

}  // namespace havelock
