#include <algorithm>
#include <set>
#include <tuple>

#include "havelock/core/limits.hpp"
#include "havelock/core/require.hpp"
#include "havelock/io/case/sections.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::io {
namespace {

Matrix3 read_inertia(const Toml& value) {
    const Array<double, 2> given = value.matrix(3);
    Matrix3 inertia{};
    for (int i = 0; i < 3; ++i) {
        if (given(i, i) < 0) value.refuse(fmt::format("has the moment {:g}, but none can be negative", given(i, i)));
        std::ranges::copy(given.slice(i), inertia[i].begin());
    }
    return inertia;
}

void read_mass(const Toml& table, Body& body) {
    body.mass = table.number("mass", Allowed::positive);
    if (const Toml* center = table.find("center_of_gravity")) body.center_of_gravity = read_point(*center);
    const Toml* inertia = table.one_of({"radii_of_gyration", "inertia"});
    if (inertia && inertia->key() == "inertia") {
        body.inertia = read_inertia(*inertia);
    } else if (inertia) {
        inertia->numbers(3, Allowed::not_negative);
        body.radii_of_gyration = read_point(*inertia);
    }
}

Matrix6 read_damping(const Toml& value) {
    const Matrix6 damping = value.matrix6();
    for (int i = 0; i < 6; ++i) {
        if (damping[i][i] >= 0) continue;
        value.refuse(
            fmt::format("is {:g} in mode {}, which would feed the motion; give zero or more", damping[i][i], i + 1));
    }
    return damping;
}

Body read_body(const Toml& table, const std::string& default_name) {
    check_keys(table, "body");
    Body body{.name = read_name(table, default_name), .where = table.where()};
    if (const Toml* position = table.find("position")) body.position = read_point(*position);
    if (const Toml* yaw = table.find("yaw")) body.yaw = yaw->number_between(-720, 720);
    if (const Toml* point = table.find("reference_point")) body.reference_point = read_point(*point);
    body.fixed = table.boolean("fixed").value_or(false);
    read_mass(table, body);
    if (const Toml* stiffness = table.find("stiffness")) body.stiffness = stiffness->matrix6();
    if (const Toml* damping = table.find("damping")) body.damping = read_damping(*damping);
    return body;
}

struct MeshRequest {
    std::string name;
    MeshOptions options;

    /// Requests with equal keys get the same mesh, as the bodies of a farm do.
    auto key() const {
        return std::tuple(name, options.scale, options.origin_height, options.panel_size, options.parameters);
    }
};

MeshRequest read_mesh_request(const Toml& table, const Body& body, const Case& input) {
    const Toml* mesh = table.find("mesh");
    if (!mesh) table.refuse("needs a mesh, such as mesh = \"hull.gdf\"");
    const std::string& name = mesh->text();
    if (trim(name).empty() || name != printable(name)) mesh->refuse("must name a mesh or geometry file");
    MeshOptions options{.origin_height = body.position.z,
                        .depth = input.water.depth,
                        .shortest_wavelength = 2 * pi / waves::wavenumber(input.omega.back(), input.water),
                        .named_at = mesh->where()};
    const auto length = [](const Toml& value) {
        value.number(Allowed::positive);
        return value.number_between(smallest_magnitude, largest_magnitude);
    };
    if (const Toml* scale = table.find("scale")) options.scale = length(*scale);
    if (const Toml* size = table.find("panel_size")) options.panel_size = length(*size);
    if (const Toml* parameters = table.find("parameters")) {
        for (const Toml& parameter : parameters->entries()) options.parameters[parameter.key()] = parameter.number();
    }
    return {name, options};
}

mesh::Mesh mesh_from_memory(mesh::Mesh mesh, const MeshRequest& request) {
    if (request.options.panel_size || !request.options.parameters.empty()) {
        throw InputError(request.options.named_at, "'{}' is already a mesh; remove panel_size and parameters",
                         request.name);
    }
    for (Vec3& vertex : mesh.vertices) vertex = request.options.scale * vertex;
    if (mesh.source.empty()) mesh.source = request.name;
    return mesh;
}

void load_mesh_file(const std::filesystem::path& path, const MeshOptions& options, const MeshImporter& importer,
                    Body& body, Warnings& warnings) {
    MeshFile file = read_mesh(path, options, importer);
    body.mesh = std::move(file.mesh);
    warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
    if (!is_geometry(path)) return;
    body.remesh = [path = std::filesystem::absolute(path), options, importer](double refinement) {
        MeshOptions refined = options;
        refined.refinement = refinement;
        return read_mesh(path, refined, importer).mesh;
    };
}

}  // namespace

Vec3 read_point(const Toml& value) {
    const Vec3 point = value.point();
    for (const Toml& coordinate : value.items()) coordinate.number_between(-largest_magnitude, largest_magnitude);
    return point;
}

std::string read_name(const Toml& table, const std::string& fallback) {
    const Toml* given = table.find("name");
    if (!given) return fallback;
    const std::string& name = given->text();
    const bool one_line = name == printable(name) && name.find('\n') == std::string::npos;
    if (trim(name).empty() || name.size() > 200 || !one_line) given->refuse("must be one line of 1 to 200 characters");
    return name;
}

void read_bodies(const Toml& root, Case& input) {
    const std::vector<const Toml*> tables = root.tables("body");
    if (tables.empty()) throw InputError(root.where(), "the case has no body; add [[body]] with mesh = \"hull.gdf\"");
    if (tables.size() > limits::bodies) {
        root.at("body").refuse(fmt::format("is given {} times, but the limit is {}", tables.size(), limits::bodies));
    }
    std::set<std::string> names;
    for (const Toml* table : tables) {
        const std::string default_name = tables.size() == 1 ? "body" : fmt::format("body{}", names.size() + 1);
        const Body& body = input.bodies.emplace_back(read_body(*table, default_name));
        if (!names.insert(body.name).second) {
            const Toml* name = table->find("name");
            (name ? name : table)->refuse(fmt::format("repeats the name '{}'; give each body its own", body.name));
        }
    }
}

void load_meshes(const Toml& root, const std::filesystem::path& folder, const CaseOptions& options, Case& input) {
    std::vector<MeshRequest> requests;
    for (const Toml* table : root.tables("body")) {
        requests.push_back(read_mesh_request(*table, input.bodies[requests.size()], input));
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
        } else if (const auto given = options.meshes.find(request.name); given != options.meshes.end()) {
            body.mesh = mesh_from_memory(given->second, request);
        } else {
            load_mesh_file(folder / request.name, request.options, options.importer, body, input.warnings);
        }
        panels += body.mesh.faces.size();
        if (panels > limits::panels) {
            throw InputError(body.where,
                             "the bodies up to '{}' have {} panels, but the limit is {}; use coarser meshes", body.name,
                             panels, limits::panels);
        }
    }
}

}  // namespace havelock::io
