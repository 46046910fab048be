#include "havelock/io/mesh/body_form.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/mesh/facets.hpp"
#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/trim.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/mesh/repair_stages.hpp"
#include "havelock/meshing/shape_clean.hpp"

namespace havelock::io {
namespace {

/// False if the shape lies on both sides of a plane, and is not whole either.
bool apply_mirrors(meshing::Shape& shape, BodyForm& form) {
    const mesh::Box box = meshing::bounds_of(shape);
    const double waterline = form.use.trim == Vec3{} ? form.setting().waterline : infinity;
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
    const meshing::Setting setting = form.setting();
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

}  // namespace

std::optional<double> BodyForm::given_panel_size() const {
    const auto parameter = options.parameters.find("panel_size");
    if (options.panel_size || parameter == options.parameters.end()) return options.panel_size;
    return parameter->second * options.scale;
}

meshing::Setting BodyForm::setting() const {
    return {-options.origin_height, -options.origin_height - options.depth, options.shortest_wavelength,
            given_panel_size()};
}

BodyForm read_form(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer,
                   const BodyUse& use) {
    BodyForm form{path, options, importer, use};
    form.options.keep_dry_parts = use.trim != Vec3{};
    meshing::Shape shape;
    MeshOptions asking = form.options;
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

MeshFile read_mesh(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer) {
    return make_panels(read_form(path, options, importer)).file;
}

}  // namespace havelock::io
