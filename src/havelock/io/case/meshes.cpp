#include <algorithm>
#include <span>
#include <tuple>

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/io/case/derived_keys.hpp"
#include "havelock/io/deck/trim.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::io {
namespace {

struct MeshRequest {
    std::string name;
    std::filesystem::path path;
    MeshOptions options;

    /// Requests with equal keys get the same mesh, as the bodies of a farm do.
    auto key() const {
        return std::tuple(name, options.scale, options.origin_height, options.panel_size, options.parameters,
                          options.mirror_x, options.mirror_y);
    }
};

MeshRequest read_mesh_request(const Toml& table, const std::filesystem::path& folder, const Body& body,
                              const Case& input) {
    const Toml& mesh = table.at("mesh");
    MeshOptions options{.origin_height = body.position.z,
                        .depth = input.water.depth,
                        .shortest_wavelength = 2 * pi / waves::wavenumber(input.omega.back(), input.water),
                        .named_at = mesh.where()};
    options.scale = table.number("scale").value_or(options.scale);
    options.panel_size = table.number("panel_size");
    if (const Toml* parameters = table.find("parameters")) {
        for (const Toml& parameter : parameters->entries()) options.parameters[parameter.key()] = parameter.number();
    }
    if (const Toml* mirror = table.find("mirror")) {
        for (const Toml& axis : mirror->is_list() ? std::span(mirror->items()) : std::span(mirror, 1))
            (axis.text() == "x" ? options.mirror_x : options.mirror_y) = true;
    }
    return {mesh.text(), named_file(mesh, folder), options};
}

mesh::Mesh mesh_from_memory(mesh::Mesh mesh, const MeshRequest& request) {
    if (request.options.panel_size || !request.options.parameters.empty()) {
        throw InputError(request.options.named_at, "'{}' is already a mesh; remove panel_size and parameters",
                         request.name);
    }
    for (Vec3& vertex : mesh.vertices) vertex = request.options.scale * vertex;
    mesh.mirror_x = mesh.mirror_x || request.options.mirror_x;
    mesh.mirror_y = mesh.mirror_y || request.options.mirror_y;
    if (mesh.source.empty()) mesh.source = request.name;
    return mesh;
}

void load_mesh_file(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer,
                    Body& body, Warnings& warnings) {
    MeshFile file = read_mesh(path, options, importer);
    body.mesh = std::move(file.mesh);
    warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
    if (!is_geometry(path)) return;
    body.sized_by_solver = !options.panel_size && !options.parameters.contains("panel_size");
    body.remesh = [path = std::filesystem::absolute(path), options, importer](double refinement) {
        MeshOptions refined = options;
        refined.refinement = refinement;
        return read_mesh(path, refined, importer).mesh;
    };
}

}  // namespace

std::filesystem::path named_file(const Toml& value, const std::filesystem::path& folder) {
    const std::string& name = value.text();
    if (trim(name).empty() || name != printable(name)) value.refuse("must name a file");
    return folder / name;
}

void load_meshes(const Toml& root, const std::filesystem::path& folder, const CaseOptions& options, Case& input) {
    std::vector<MeshRequest> requests;
    for (const Toml* table : root.tables("body")) {
        requests.push_back(read_mesh_request(*table, folder, input.bodies[requests.size()], input));
    }
    std::size_t panels = 0;
    for (std::size_t b = 0; b < requests.size(); ++b) {
        const MeshRequest& request = requests[b];
        Body& body = input.bodies[b];
        const std::size_t first_alike =
            std::ranges::find(requests, request.key(), &MeshRequest::key) - requests.begin();
        if (first_alike < b) {
            body.mesh = input.bodies[first_alike].mesh;
            body.remesh = input.bodies[first_alike].remesh;
            body.refinement_step = input.bodies[first_alike].refinement_step;
            body.sized_by_solver = input.bodies[first_alike].sized_by_solver;
            body.mesh_notes = input.bodies[first_alike].mesh_notes;
        } else if (const auto given = options.meshes.find(request.name); given != options.meshes.end()) {
            body.mesh = mesh_from_memory(given->second, request);
        } else {
            load_mesh_file(request.path, request.options, options.importer, body, input.warnings);
        }
        panels += body.mesh.faces.size();
        if (panels > limits::panels) {
            throw InputError(body.where,
                             "the bodies up to '{}' have {} panels, but the limit is {}; use coarser meshes", body.name,
                             panels, limits::panels);
        }
    }
    // Last, since bodies that differ in trim may share a mesh.
    for (std::size_t b = 0; const Toml* table : root.tables("body")) {
        Body& body = input.bodies[b++];
        const Toml* trim = table->find("trim");
        if (!trim) continue;
        if (is_geometry(requests[b - 1].path))
            trim->refuse(
                "needs a ready-made mesh, as geometry is cut at the waterline when it is meshed; turn the geometry "
                "itself");
        body.mesh = deck::trimmed(std::move(body.mesh), trim->point());
    }
}

}  // namespace havelock::io
