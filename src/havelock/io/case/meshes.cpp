#include <algorithm>
#include <memory>
#include <span>
#include <tuple>

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/io/case/derived_keys.hpp"
#include "havelock/io/case/neighbours.hpp"
#include "havelock/io/case/whole_hulls.hpp"
#include "havelock/io/mesh/trim.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/meshing/shape_clean.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::io {
namespace {

struct MeshRequest {
    std::string name;
    std::filesystem::path path;
    MeshOptions options;
    BodyUse use;

    /// Requests with equal keys get the same mesh, as the bodies of a farm do.
    auto key() const {
        return std::tuple(name, options.scale, options.origin_height, options.panel_size, options.parameters,
                          options.mirror_x, options.mirror_y, use.trim.x, use.trim.y, use.trim.z);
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
    MeshRequest request{mesh.text(),
                        named_file(mesh, folder),
                        options,
                        {.name = body.name, .keep_own_mesh = input.tolerance == Tolerance{AsMeshed::none}}};
    if (const Toml* trim = table.find("trim")) {
        if (body.equilibrium == Equilibrium::find)
            trim->refuse("sets what equilibrium = \"find\" finds; remove one of the two");
        request.use.trim = trim->point();
    }
    return request;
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
    return trimmed(std::move(mesh), request.use.trim);
}

BodyForm load_form(const MeshRequest& request, const CaseOptions& options) {
    const auto given = options.meshes.find(request.name);
    if (given == options.meshes.end()) return read_form(request.path, request.options, options.importer, request.use);
    return {.options = request.options, .file = {mesh_from_memory(given->second, request)}};
}

/// Bodies of one form whose surroundings are alike get the same panels.
void give_panels(const std::vector<BodyForm>& forms, const std::vector<int>& form_of, Case& input) {
    using Situation = std::pair<int, std::vector<Neighbourhood::Neighbour>>;
    const Neighbourhood neighbourhood(input.bodies, forms, form_of);
    std::vector<Situation> situations;
    std::vector<BodyPanels> made;
    std::size_t count = 0;
    for (int b = 0; b < std::ssize(input.bodies); ++b) {
        const BodyForm& form = forms[form_of[b]];
        const Situation situation{form_of[b], neighbourhood.around(b)};
        const std::size_t alike = std::ranges::find(situations, situation) - situations.begin();
        if (alike == made.size()) {
            made.push_back(make_panels(form, neighbourhood.shapes(b, situation.second)));
            if (std::ranges::count(situations, form_of[b], &Situation::first) == 0)
                std::ranges::copy(made.back().file.warnings, std::back_inserter(input.warnings));
            situations.push_back(situation);
        }
        Body& body = input.bodies[b];
        body.mesh = made[alike].file.mesh;
        body.remesh = made[alike].remesh;
        body.refinement_step = made[alike].refinement_step;
        body.sized_by_solver = body.remesh && !form.given_panel_size();
        body.mesh_notes = made[alike].notes;
        count += body.mesh.faces.size();
        if (count > limits::panels) {
            throw InputError(body.where,
                             "the bodies up to '{}' have {} panels, but the limit is {}; use coarser meshes", body.name,
                             count, limits::panels);
        }
    }
}

/// `load(b)` gives the form of body b, and is called once for the bodies whose requests are alike.
template <class Load>
void mesh_bodies(const std::vector<MeshRequest>& requests, const Load& load, Case& input) {
    std::vector<BodyForm> forms;
    std::vector<int> form_of;
    for (const MeshRequest& request : requests) {
        const std::size_t first_alike =
            std::ranges::find(requests, request.key(), &MeshRequest::key) - requests.begin();
        form_of.push_back(first_alike < form_of.size() ? form_of[first_alike] : static_cast<int>(forms.size()));
        if (form_of.back() == std::ssize(forms)) forms.push_back(load(first_alike));
    }
    give_panels(forms, form_of, input);
}

/// What is kept of a body's file until it is meshed.
struct HullSource {
    CaseOptions options;
    BodyForm form;  ///< Where the body is given or, if its place is to be found, wholly under water.
};

HullSource read_source(const MeshRequest& request, const CaseOptions& options, bool is_given) {
    HullSource source{{.importer = is_given ? options.importer : importing_whole_hull(options.importer)}, {}};
    if (const auto found = options.meshes.find(request.name); found != options.meshes.end())
        source.options.meshes.insert(*found);
    source.form = is_given || !source.options.meshes.empty()
                      ? load_form(request, source.options)
                      : read_whole_form(request.path, request.options, source.options.importer, request.use);
    return source;
}

/// Gives each body a mesh that describes its hull, and the case the means to give them panels where they rest.
void defer_meshing(const std::vector<MeshRequest>& requests, const CaseOptions& options, Case& input) {
    std::vector<std::shared_ptr<const HullSource>> sources;
    for (std::size_t b = 0; b < requests.size(); ++b) {
        Body& body = input.bodies[b];
        const std::size_t first = std::ranges::find(requests, requests[b].key(), &MeshRequest::key) - requests.begin();
        const bool is_given = body.equilibrium == Equilibrium::given;
        sources.push_back(first < b && input.bodies[first].equilibrium == body.equilibrium
                              ? sources[first]
                              : std::make_shared<const HullSource>(read_source(requests[b], options, is_given)));
        const BodyForm& form = sources[b]->form;
        body.mesh = form.has_shape() ? meshing::mesh_of(form.shape) : form.file.mesh;
        body.mesh.source = form.file.mesh.source;
    }
    input.mesh_at_rest = [requests, sources](Case& at_rest) {
        if (at_rest.bodies.size() != requests.size())
            throw InputError(at_rest.where, "bodies were added or removed since the case was read; clear mesh_at_rest");
        std::vector<MeshRequest> placed = requests;
        for (std::size_t b = 0; b < placed.size(); ++b) {
            const Body& body = at_rest.bodies[b];
            placed[b].options.origin_height = body.position.z;
            if (body.rest) placed[b].use.trim = body.rest->mesh_trim;
        }
        const auto load = [&](std::size_t b) {
            const auto& [own, form] = *sources[b];
            const bool has_moved = at_rest.bodies[b].rest || form.options.origin_height != at_rest.bodies[b].position.z;
            return has_moved ? load_form(placed[b], own) : form;
        };
        mesh_bodies(placed, load, at_rest);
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
    if (std::ranges::count(input.bodies, Equilibrium::find, &Body::equilibrium) > 0)
        return defer_meshing(requests, options, input);
    mesh_bodies(
        requests, [&](std::size_t b) { return load_form(requests[b], options); }, input);
}

}  // namespace havelock::io
