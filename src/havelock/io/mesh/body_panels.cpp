// From a body's form to its panels: graded ones if they come out sound, else even ones, else gmsh's or the file's own.

#include <algorithm>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/io/mesh/facets.hpp"
#include "havelock/io/mesh/trim.hpp"
#include "havelock/meshing/shape_clean.hpp"
#include "havelock/meshing/shape_even.hpp"

namespace havelock::io {
namespace {

constexpr double largest_volume_change = 0.02;

/// Keeps the side where coordinate `axis` is positive, if the other has as many faces and none is on both.
bool keep_one_side(mesh::Mesh& mesh, int axis) {
    const double margin = 1e-9 * norm(mesh::box_of(mesh.vertices).extent());
    const auto on_side = [&](double sign) {
        return [&, sign](const mesh::Face& face) {
            return std::ranges::all_of(face, [&](int v) { return sign * mesh.vertices[v][axis] > -margin; });
        };
    };
    for (const double sign : {-1, 1}) {
        if (2 * std::ranges::count_if(mesh.faces, on_side(sign)) != std::ssize(mesh.faces)) return false;
    }
    std::erase_if(mesh.faces, on_side(-1));
    return true;
}

void check_expected_panels(const BodyForm& form) {
    const meshing::Setting setting = form.setting();
    if (!setting.panel_size) return;
    const double area = meshing::area_below(form.shape, setting.waterline);
    const double size = *setting.panel_size / form.options.refinement;
    if (area / square(size) <= limits::panels) return;
    throw InputError(form.options.named_at,
                     "panels of {:.3g} m on the {:.3g} m² of '{}' would be about {:.0f}, and the limit is {}; give a "
                     "larger panel_size, or check the scale",
                     size, area, form.file.mesh.source, area / square(size), limits::panels);
}

/// Panels, if any could be made, and why they will not do.
struct Attempt {
    std::optional<BodyPanels> panels{};
    std::string obstacle{};

    bool succeeded() const { return panels && obstacle.empty(); }
};

/// Empty if the panels can be solved, and are of the form's shape.
std::string obstacle_in(const BodyPanels& panels, const BodyForm& form, bool watertight) {
    const mesh::Mesh& mesh = panels.file.mesh;
    const bool graded = panels.refinement_step > 0;
    const std::string_view kind = graded ? "graded" : "even";
    if (mesh.faces.empty()) return "no part of it is wet";
    const double waterline = form.setting().waterline;
    const double change =
        meshing::volume_below(meshing::shape_of(mesh), waterline) / meshing::volume_below(form.shape, waterline) - 1;
    if (watertight && !(std::abs(change) < largest_volume_change))
        return fmt::format("{} ones would change its volume by {:.2g} %", kind, 100 * change);
    const auto hulls = repaired_alone(mesh, graded ? mesh::FaceRole::graded_panels : mesh::FaceRole::panels, form);
    if (!hulls) return "";
    for (const mesh::Fault& fault : hulls->findings.faults) {
        if (fault.fatal && fault.code != "mesh_units")
            return fmt::format("{} ones would have the fault {}", kind, fault.code);
    }
    return "";
}

template <class Mesher>
Attempt try_mesher(const BodyForm& form, const meshing::Setting& setting, bool watertight) {
    const mesh::Mesh& file = form.file.mesh;
    // Beside another body, the two sides of a symmetric hull need different panels.
    const bool alone = setting.neighbours.empty();
    try {
        const auto remesh = [mesher = Mesher(form.shape, setting), source = file.source,
                             halve_x = file.mirror_x && alone, halve_y = file.mirror_y && alone](double refinement) {
            mesh::Mesh mesh = mesher.mesh(refinement);
            mesh.source = source;
            mesh.mirror_x = halve_x && keep_one_side(mesh, 0);
            mesh.mirror_y = halve_y && keep_one_side(mesh, 1);
            return mesh;
        };
        const double step = std::is_same_v<Mesher, meshing::GradedMesher> ? meshing::refinement_step : 0;
        BodyPanels panels{{remesh(form.options.refinement), form.file.warnings}, remesh, step, form.notes};
        std::ranges::copy(form.shape_warnings, std::back_inserter(panels.file.warnings));
        if (!form.unfit.empty())
            panels.notes.push_back(form.unfit + ", so the shape that they describe was meshed again.");
        std::string obstacle = obstacle_in(panels, form, watertight);
        if (panels.file.mesh.faces.empty()) return {.obstacle = std::move(obstacle)};
        return {std::move(panels), std::move(obstacle)};
    } catch (const InputError&) {
        throw;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        return {.obstacle = error.what()};
    }
}

std::function<mesh::Mesh(double)> read_again(const BodyForm& form) {
    return [path = std::filesystem::absolute(form.path), options = form.options, importer = form.importer,
            trim = form.use.trim](double refinement) {
        MeshOptions refined = options;
        refined.refinement = refinement;
        return trimmed(read_panels(path, refined, importer).mesh, trim);
    };
}

/// The file's own panels or facets. `obstacle` is why they were not meshed again, if they should have been.
BodyPanels panels_as_given(const BodyForm& form, const std::string& obstacle) {
    BodyPanels panels{form.file};
    if (!form.unfit.empty()) panels.notes.push_back(fmt::format("{}, but were kept, since {}.", form.unfit, obstacle));
    if (!form.options.panel_size) return panels;
    const std::string cause = form.content == FileContent::facets
                                  ? "cannot be meshed again: " + (form.unfit.empty() ? "it has faults" : obstacle)
                                  : "is already a mesh";
    panels.file.warnings.push_back(
        {"panel_size_ignored",
         located(form.options.named_at,
                 fmt::format("panel_size = {} has no effect, because '{}' {}; remove it, or give a .geo or CAD file",
                             *form.options.panel_size, form.file.mesh.source, cause))});
    return panels;
}

BodyPanels panels_from_gmsh(const BodyForm& form) {
    BodyPanels panels{read_panels(form.path, form.options, form.importer), read_again(form)};
    panels.file.mesh = trimmed(std::move(panels.file.mesh), form.use.trim);
    return panels;
}

}  // namespace

BodyPanels make_panels(const BodyForm& form, std::vector<meshing::Shape> neighbours) {
    const bool is_geometry = form.content == FileContent::geometry;
    if (!form.has_shape()) return is_geometry ? BodyPanels{form.file, read_again(form)} : panels_as_given(form, "");
    check_expected_panels(form);
    meshing::Setting setting = form.setting();
    setting.neighbours = std::move(neighbours);
    const bool watertight = meshing::is_watertight(form.shape, setting.waterline, setting.seabed);

    Attempt graded = watertight || is_geometry ? try_mesher<meshing::GradedMesher>(form, setting, watertight)
                                               : Attempt{.obstacle = "gaps remain between its facets"};
    // The hole in a hull's shape is the user's to close, unless it lies against another body.
    if (graded.succeeded() || (graded.panels && !watertight && !setting.neighbours.empty())) return *graded.panels;
    if (form.facets_would_do) return panels_as_given(form, graded.obstacle);

    Attempt even = try_mesher<meshing::EvenMesher>(form, setting, watertight);
    if (!even.succeeded()) {
        if (!is_geometry) return panels_as_given(form, even.obstacle);
        if (!watertight && graded.panels) return *graded.panels;
    }
    BodyPanels panels = even.panels && (even.succeeded() || !watertight) ? *even.panels : panels_from_gmsh(form);
    panels.notes.push_back(fmt::format("Its panels are even and not graded, since {}.", graded.obstacle));
    return panels;
}

}  // namespace havelock::io
