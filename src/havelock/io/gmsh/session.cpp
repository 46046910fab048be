#include "havelock/io/gmsh/session.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <span>
#include <unordered_map>

#include "havelock/core/error.hpp"
#include "havelock/io/gmsh/no_programs.hpp"

extern "C" {
#include <gmshc.h>
}

/// Calls a function of gmsh's C interface, which is looked up by name but keeps the type that gmshc.h gives it.
#define GMSH(function, ...) call<decltype(&(function))>(#function __VA_OPT__(, ) __VA_ARGS__)

namespace havelock::io::gmsh {
namespace {

void* symbol(const char* name) {
    static void* const library = dlopen(HAVELOCK_GMSH_LIBRARY, RTLD_LAZY);
    void* address = library == nullptr ? nullptr : dlsym(library, name);
    if (address == nullptr) throw Error("cannot load {} from {}; is gmsh installed?", name, HAVELOCK_GMSH_LIBRARY);
    return address;
}

/// An array that gmsh hands out. It is not freed: the child process ends within moments.
template <class T>
struct Output {
    T* data = nullptr;
    std::size_t size = 0;

    std::span<T> items() const { return {data, size}; }
};

template <class T>
struct NestedOutput {
    T** data = nullptr;
    std::size_t* sizes = nullptr;
    std::size_t size = 0;

    Output<T> operator[](std::size_t i) const { return {data[i], sizes[i]}; }
};

std::vector<std::string> logged_errors() {
    constexpr std::string_view prefix = "Error: ";
    Output<char*> log;
    int failed = 0;
    reinterpret_cast<decltype(&gmshLoggerGet)>(symbol("gmshLoggerGet"))(&log.data, &log.size, &failed);
    std::vector<std::string> errors;
    for (const std::string_view line : log.items()) {
        if (line.starts_with(prefix)) errors.emplace_back(line.substr(prefix.size()));
    }
    return errors;
}

void throw_logged_error() {
    const std::vector<std::string> errors = logged_errors();
    if (!errors.empty()) throw Error(errors.front());
}

template <class Function, class... Args>
void call(const char* name, Args... args) {
    int failed = 0;
    reinterpret_cast<Function>(symbol(name))(args..., &failed);
    if (failed == 0) return;
    throw_logged_error();
    throw Error("{} failed, perhaps for lack of memory", name);
}

/// gmsh names an entity by a pair: its dimension and its tag.
std::vector<int> as_pairs(int dimension, const Tags& tags) {
    std::vector<int> pairs;
    for (const int tag : tags) pairs.insert(pairs.end(), {dimension, tag});
    return pairs;
}

Tags tags_of(const Output<int>& pairs) {
    Tags tags;
    for (std::size_t i = 1; i < pairs.size; i += 2) tags.push_back(pairs.data[i]);
    return tags;
}

Tags without(Tags tags, Tags unwanted) {
    std::ranges::sort(unwanted);
    std::erase_if(tags, [&](int tag) { return std::ranges::binary_search(unwanted, tag); });
    return tags;
}

struct ElementShape {
    int nodes = 0;
    int corners = 0;
};

ElementShape element_shape(int type) {
    ElementShape shape;
    char* name = nullptr;
    int dimension = 0;
    int order = 0;
    Output<double> local;
    GMSH(gmshModelMeshGetElementProperties, type, &name, &dimension, &order, &shape.nodes, &local.data, &local.size,
         &shape.corners);
    if (shape.corners < 3 || shape.corners > 4) throw Error("elements of type '{}' are not panels", name);
    return shape;
}

std::unordered_map<std::size_t, Vec3> node_positions() {
    Output<std::size_t> tags;
    Output<double> xyz;
    Output<double> uv;
    GMSH(gmshModelMeshGetNodes, &tags.data, &tags.size, &xyz.data, &xyz.size, &uv.data, &uv.size, -1, -1, 0, 0);
    std::unordered_map<std::size_t, Vec3> positions;
    for (std::size_t i = 0; i < tags.size; ++i) {
        positions[tags.data[i]] = {xyz.data[3 * i], xyz.data[3 * i + 1], xyz.data[3 * i + 2]};
    }
    return positions;
}

mesh::Mesh elements_on(const Tags& surfaces, const std::unordered_map<std::size_t, Vec3>& positions) {
    std::unordered_map<std::size_t, int> vertex_of;
    mesh::Mesh mesh;
    const auto vertex = [&](std::size_t node) {
        const auto [entry, is_new] = vertex_of.emplace(node, mesh.vertices.size());
        if (is_new) mesh.vertices.push_back(positions.at(node));
        return entry->second;
    };
    for (const int surface : surfaces) {
        Output<int> types;
        NestedOutput<std::size_t> tags;
        NestedOutput<std::size_t> nodes;
        GMSH(gmshModelMeshGetElements, &types.data, &types.size, &tags.data, &tags.sizes, &tags.size, &nodes.data,
             &nodes.sizes, &nodes.size, 2, surface);
        for (std::size_t kind = 0; kind < types.size; ++kind) {
            const ElementShape shape = element_shape(types.data[kind]);
            for (std::size_t first = 0; first < nodes[kind].size; first += shape.nodes) {
                const std::size_t* node = nodes[kind].data + first;
                mesh.faces.push_back(
                    {vertex(node[0]), vertex(node[1]), vertex(node[2]), vertex(node[shape.corners - 1])});
            }
        }
    }
    return mesh;
}

Box box_of_entity(int dimension, int tag) {
    Box box;
    GMSH(gmshModelGetBoundingBox, dimension, tag, &box.low.x, &box.low.y, &box.low.z, &box.high.x, &box.high.y,
         &box.high.z);
    return box;
}

void remove_shapes(int dimension, const Tags& tags, bool with_boundary) {
    std::vector<int> pairs = as_pairs(dimension, tags);
    GMSH(gmshModelOccRemove, pairs.data(), pairs.size(), with_boundary);
}

void remove_entities(int dimension, const Tags& tags, bool with_boundary) {
    std::vector<int> pairs = as_pairs(dimension, tags);
    GMSH(gmshModelRemoveEntities, pairs.data(), pairs.size(), with_boundary);
}

}  // namespace

void load() { symbol("gmshInitialize"); }

void start() {
#if GMSH_API_VERSION_MAJOR == 4 && GMSH_API_VERSION_MINOR < 9
    GMSH(gmshInitialize, 0, nullptr, 0);
#else
    GMSH(gmshInitialize, 0, nullptr, 0, 0);
#endif
    set_option("General.Terminal", 0);
    set_option("General.Verbosity", 1);
    set_option("General.ExpertMode", 1);
    // Going on after an error lets the parser add the line to it.
    set_option("General.AbortOnError", 0);
    GMSH(gmshLoggerStart);
}

double option(const char* name) {
    double value = 0;
    GMSH(gmshOptionGetNumber, name, &value);
    return value;
}

void set_option(const char* name, double value) { GMSH(gmshOptionSetNumber, name, value); }

void set_option(const char* name, const std::string& value) { GMSH(gmshOptionSetString, name, value.c_str()); }

std::vector<std::string> open(const std::filesystem::path& file) {
    if (!forbid_programs() && file.extension() == ".geo") {
        throw InputError({},
                         "a .geo file can run programs, and this system has no way to prevent it; mesh the file with "
                         "gmsh and give the .msh");
    }
    try {
        GMSH(gmshOpen, file.c_str());
    } catch (const Error&) {
        if (logged_errors().empty()) throw;
    }
    return logged_errors();
}

void write(const std::filesystem::path& file) { GMSH(gmshWrite, file.c_str()); }

Box bounding_box() { return box_of_entity(-1, -1); }

Box bounding_box(int surface) { return box_of_entity(2, surface); }

bool is_discrete(int surface) {
    char* type = nullptr;
    GMSH(gmshModelGetType, 2, surface, &type);
    return std::string_view(type).starts_with("Discrete");
}

Tags entities(int dimension) {
    Output<int> pairs;
    GMSH(gmshModelGetEntities, &pairs.data, &pairs.size, dimension);
    return tags_of(pairs);
}

Tags physical_surfaces() {
    Output<int> groups;
    GMSH(gmshModelGetPhysicalGroups, &groups.data, &groups.size, 2);
    Tags surfaces;
    for (const int group : tags_of(groups)) {
        Output<int> members;
        GMSH(gmshModelGetEntitiesForPhysicalGroup, 2, group, &members.data, &members.size);
        surfaces.insert(surfaces.end(), members.data, members.data + members.size);
    }
    return without(entities(2), without(entities(2), surfaces));  // Each once, and only those that still exist.
}

Tags boundary_of(int dimension, int tag) {
    std::vector<int> pair{dimension, tag};
    Output<int> boundary;
    GMSH(gmshModelGetBoundary, pair.data(), pair.size(), &boundary.data, &boundary.size, 0, 0, 0);
    return tags_of(boundary);
}

void keep_surfaces(const Tags& surfaces) {
    remove_entities(3, entities(3), false);
    remove_entities(2, without(entities(2), surfaces), true);
}

void generate_surface_mesh() {
    GMSH(gmshModelMeshGenerate, 2);
    throw_logged_error();
}

void clear_mesh() { GMSH(gmshModelMeshClear, nullptr, std::size_t{0}); }

void start_again_with_mesh_adapt(const Tags& surfaces) {
    constexpr int mesh_adapt = 1;
    clear_mesh();
    for (const int surface : surfaces) GMSH(gmshModelMeshSetAlgorithm, 2, surface, mesh_adapt);
}

Tags without_elements(Tags surfaces) {
    std::erase_if(surfaces, [](int surface) {
        Output<int> types;
        GMSH(gmshModelMeshGetElementTypes, &types.data, &types.size, 2, surface);
        return types.size > 0;
    });
    return surfaces;
}

mesh::Mesh surface_mesh(const Tags& surfaces) { return elements_on(surfaces, node_positions()); }

std::vector<mesh::Mesh> surface_meshes(const Tags& surfaces) {
    const std::unordered_map<std::size_t, Vec3> positions = node_positions();
    std::vector<mesh::Mesh> meshes;
    for (const int surface : surfaces) meshes.push_back(elements_on({surface}, positions));
    return meshes;
}

Tags occ::entities(int dimension) {
    Output<int> pairs;
    GMSH(gmshModelOccGetEntities, &pairs.data, &pairs.size, dimension);
    return tags_of(pairs);
}

void occ::fuse(const Tags& volumes) {
    std::vector<int> pairs = as_pairs(3, volumes);
    Output<int> fused;
    NestedOutput<int> pieces;
    GMSH(gmshModelOccFuse, pairs.data(), 2, pairs.data() + 2, pairs.size() - 2, &fused.data, &fused.size, &pieces.data,
         &pieces.sizes, &pieces.size, -1, 1, 1);
    GMSH(gmshModelOccSynchronize);
    throw_logged_error();
}

Tags occ::keep_below(const Tags& surfaces, double height) {
    const Box box = bounding_box();
    const double extent = norm(box.high - box.low);
    remove_shapes(3, occ::entities(3), false);
    const Tags before = occ::entities(2);
    GMSH(gmshModelOccAddRectangle, box.low.x - extent, box.low.y - extent, height, 3 * extent, 3 * extent, -1, 0.0);
    std::vector<int> plane = as_pairs(2, without(occ::entities(2), before));
    std::vector<int> objects = as_pairs(2, surfaces);
    Output<int> all;
    NestedOutput<int> pieces;
    GMSH(gmshModelOccFragment, objects.data(), objects.size(), plane.data(), plane.size(), &all.data, &all.size,
         &pieces.data, &pieces.sizes, &pieces.size, -1, 1, 1);
    throw_logged_error();
    Tags below;
    for (const int piece : tags_of(all)) {
        Vec3 centre;
        GMSH(gmshModelOccGetCenterOfMass, 2, piece, &centre.x, &centre.y, &centre.z);
        if (centre.z < height - 1e-7 * extent) below.push_back(piece);
    }
    GMSH(gmshModelOccSynchronize);
    return below;
}

}  // namespace havelock::io::gmsh
