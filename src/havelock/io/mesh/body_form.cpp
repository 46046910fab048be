#include "havelock/io/mesh/body_form.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/limits.hpp"
#include "havelock/io/mesh/facets.hpp"
#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/trim.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/mesh/repair_stages.hpp"
#include "havelock/meshing/graded_mesher.hpp"
#include "havelock/meshing/shape_clean.hpp"

namespace havelock::io {
namespace {

constexpr double largest_volume_change = 0.02;

meshing::Setting setting_of(const BodyForm& form) {
    const MeshOptions& options = form.options;
    return {-options.origin_height, -options.origin_height - options.depth, options.shortest_wavelength,
            form.given_panel_size()};
}

/// False if the shape lies on both sides of a plane, and is not whole either.
bool apply_mirrors(meshing::Shape& shape, BodyForm& form) {
    const mesh::Box box = meshing::bounds_of(shape);
    const double waterline = form.use.trim == Vec3{} ? setting_of(form).waterline : infinity;
    for (const int axis : {0, 1}) {
        bool& mirror = axis == 0 ? form.file.mesh.mirror_x : form.file.mesh.mirror_y;
        if (!mirror || meshing::mirror_shape(shape, axis, waterline)) continue;
        if (std::abs(box.low[axis] + box.high[axis]) > 0.005 * box.extent()[axis]) return false;
        form.notes.push_back(
            fmt::format("Did not mirror in {} = 0, as the file already holds both sides.", "xy"[axis]));
        mirror = false;
    }
    return true;
}

/// Empty for a shape that is dry, passes through the seabed or cannot be mirrored.
meshing::Shape cleaned(meshing::Shape shape, BodyForm& form) {
    if (const int repeated = meshing::drop_repeated_faces(shape))
        form.notes.push_back(fmt::format("Removed {}.", mesh::counted(repeated, "duplicate face")));
    if (!apply_mirrors(shape, form)) return {};
    shape.vertices = trimmed({std::move(shape.vertices)}, form.use.trim).vertices;
    const meshing::Setting setting = setting_of(form);
    const mesh::Box box = meshing::bounds_of(shape);
    const double size = norm(box.extent());
    if (box.low.z >= setting.waterline - mesh::tolerance::on_plane * size ||
        box.low.z < setting.seabed - mesh::tolerance::touching * size)
        return {};
    if (const double move = meshing::seat_at_waterline(shape, setting.waterline); move > 0)
        form.notes.push_back(fmt::format("Moved the hull's rim by up to {:.2g} m into the free surface.", move));
    if (const double move = meshing::seat_on_seabed(shape, setting.seabed); move > mesh::tolerance::identical * size)
        form.notes.push_back(mesh::seabed_contact_note(move));
    meshing::sew(shape, setting.waterline, setting.seabed);
    if (const int inner = meshing::face_the_water(shape, setting.waterline, setting.seabed))
        form.notes.push_back(fmt::format("Left out {} that no water reaches.", mesh::counted(inner, "inner surface")));
    if (std::string note = meshing::cap_small_openings(shape, setting.waterline, setting.seabed); !note.empty())
        form.notes.push_back(std::move(note));
    return shape;
}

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
    const meshing::Setting setting = setting_of(form);
    if (!setting.panel_size) return;
    const double area = meshing::area_below(form.shape, setting.waterline);
    const double size = *setting.panel_size / form.options.refinement;
    if (area / square(size) <= limits::panels) return;
    throw InputError(form.options.named_at,
                     "panels of {:.3g} m on the {:.3g} m² of '{}' would be about {:.0f}, and the limit is {}; give a "
                     "larger panel_size, or check the scale",
                     size, area, form.file.mesh.source, area / square(size), limits::panels);
}

/// Throws if the panels of a sound shape could not be solved, or are not of that shape.
void check_graded_panels(const mesh::Mesh& panels, const BodyForm& form) {
    const meshing::Setting setting = setting_of(form);
    if (panels.faces.empty()) throw Error("no part of it is wet");
    if (!meshing::is_watertight(form.shape, setting.waterline, setting.seabed)) return;
    const double volume = meshing::volume_below(form.shape, setting.waterline);
    const double change = meshing::volume_below(meshing::shape_of(panels), setting.waterline) / volume - 1;
    if (!(std::abs(change) < largest_volume_change))
        throw Error("graded ones would change its volume by {:.2g} %", 100 * change);
    const std::optional<mesh::Hulls> hulls = repaired_alone(panels, mesh::FaceRole::graded_panels, form);
    if (!hulls) return;
    for (const mesh::Fault& fault : hulls->findings.faults) {
        if (fault.fatal && fault.code != "mesh_units") throw Error("graded ones would have the fault {}", fault.code);
    }
}

BodyPanels graded_panels(const BodyForm& form, std::vector<meshing::Shape> neighbours) {
    meshing::Setting setting = setting_of(form);
    const mesh::Mesh& file = form.file.mesh;
    // Beside another body, the two sides of a symmetric hull need different panels.
    const bool halve_x = file.mirror_x && neighbours.empty(), halve_y = file.mirror_y && neighbours.empty();
    setting.neighbours = std::move(neighbours);
    const auto remesh = [mesher = meshing::GradedMesher(form.shape, setting), source = file.source, halve_x,
                         halve_y](double refinement) {
        mesh::Mesh mesh = mesher.mesh(refinement);
        mesh.source = source;
        mesh.mirror_x = halve_x && keep_one_side(mesh, 0);
        mesh.mirror_y = halve_y && keep_one_side(mesh, 1);
        return mesh;
    };
    BodyPanels panels{
        {remesh(form.options.refinement), form.file.warnings}, remesh, meshing::refinement_step, form.notes};
    std::ranges::copy(form.shape_warnings, std::back_inserter(panels.file.warnings));
    if (!form.unfit.empty()) panels.notes.push_back(form.unfit + ", so the shape that they describe was meshed again.");
    check_graded_panels(panels.file.mesh, form);
    return panels;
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

}  // namespace

std::optional<double> BodyForm::given_panel_size() const {
    const auto parameter = options.parameters.find("panel_size");
    if (options.panel_size || parameter == options.parameters.end()) return options.panel_size;
    return parameter->second * options.scale;
}

BodyForm read_form(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer,
                   const BodyUse& use) {
    BodyForm form{path, options, importer, use};
    meshing::Shape shape;
    MeshOptions asking = options;
    asking.shape = &shape;
    asking.keep_own_mesh = use.keep_own_mesh;
    form.file = read_panels(path, asking, importer);
    form.content = content_of(find_file(path));
    if (!shape.triangles.empty()) {
        mesh::Mesh& file = form.file.mesh;
        form.shape = cleaned(shape, form);
        // The triangles themselves show repair what is wrong.
        if (!form.has_shape())
            file = {shape.vertices, meshing::mesh_of(shape).faces, file.mirror_x, file.mirror_y, file.source};
    }
    form.file.mesh = trimmed(std::move(form.file.mesh), use.trim);
    if (form.content == FileContent::facets && (options.panel_size || !use.keep_own_mesh)) shape_from_facets(form);
    return form;
}

BodyPanels make_panels(const BodyForm& form, std::vector<meshing::Shape> neighbours) {
    const bool is_geometry = form.content == FileContent::geometry;
    if (!form.has_shape())
        return is_geometry ? BodyPanels{form.file, read_again(form)}
                           : panels_as_given(form, "gaps remain between them");
    check_expected_panels(form);
    try {
        return graded_panels(form, std::move(neighbours));
    } catch (const InputError&) {
        throw;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        if (!is_geometry) return panels_as_given(form, error.what());
        BodyPanels even{read_panels(form.path, form.options, form.importer), read_again(form)};
        even.file.mesh = trimmed(std::move(even.file.mesh), form.use.trim);
        even.notes = {fmt::format("Its panels are even and not graded, since {}.", error.what())};
        return even;
    }
}

MeshFile read_mesh(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer) {
    return make_panels(read_form(path, options, importer)).file;
}

}  // namespace havelock::io
