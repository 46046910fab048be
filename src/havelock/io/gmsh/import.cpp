#include "havelock/io/gmsh/import.hpp"

#include "havelock/io/gmsh/child_process.hpp"
#include "havelock/io/gmsh/geometry.hpp"
#include "havelock/io/gmsh/med.hpp"
#include "havelock/io/gmsh/session.hpp"
#include "havelock/io/gmsh/staging.hpp"
#include "havelock/io/gmsh/vtk_xml.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

mesh::Mesh open_ready_mesh(const std::filesystem::path& copy) {
    gmsh::start();
    const std::vector<std::string> errors = gmsh::open(copy);
    if (errors.empty()) return gmsh::surface_mesh(gmsh::entities(2));
    const bool names_the_copy = errors.front().find(copy.string()) != std::string::npos;
    throw Error(names_the_copy ? std::string("its layout is broken") : errors.front());
}

mesh::Mesh read_guarded(const std::filesystem::path& path, const std::function<mesh::Mesh()>& read) {
    // In proportion to the file, so that no count inside it can claim more.
    const std::size_t memory_bytes = (std::size_t{512} << 20) + 100 * read_bytes(path).size();
    mesh::Mesh mesh;
    try {
        mesh = mesh_in_child_process(path, read, {memory_bytes});
    } catch (const InputError&) {
        throw;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        throw InputError({path.string()}, "cannot read this mesh: {}; is it damaged or cut short?", error.what());
    }
    if (mesh.faces.empty()) {
        throw InputError({path.string()},
                         "the file holds no triangles or quadrangles; export the mesh of the hull's surface");
    }
    return mesh;
}

}  // namespace

MeshFile import_with_gmsh(const std::filesystem::path& path, const MeshOptions& options) {
    if (lower_case(path.extension().string()) == ".med") return {read_guarded(path, [&] { return read_med(path); })};
    if (mesh_format(path).name == vtk_xml_format) return {read_guarded(path, [&] { return read_vtk_xml(path); })};
    gmsh::load();
    if (is_geometry(path)) return mesh_geometry(path, options);
    const StagingFolder folder;
    const StagedFile copy = stage_file(path, folder.path());
    return {read_guarded(path, [&] { return open_ready_mesh(copy.path); })};
}

}  // namespace havelock::io
