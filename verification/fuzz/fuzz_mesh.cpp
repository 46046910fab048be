#include "fuzz/harness.hpp"
#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/meshing/shape.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) {
    io::format_by_content(bytes, bytes.size());
    allow_refusal([&] {
        meshing::Shape shape;
        io::read_gdf(bytes, "input", {.shape = &shape});
        require(shape.faces.size() == shape.triangles.size());
        for (const Vec3& vertex : shape.vertices) require(std::isfinite(norm(vertex)));
    });
    for (const auto parse :
         {io::parse_gdf, io::parse_nemoh_mesh, io::parse_hams_mesh, io::parse_stl, io::parse_aqwa_mesh,
          io::parse_hydrostar_mesh, io::parse_salome_mesh, io::parse_obj, io::parse_ply, io::parse_legacy_vtk}) {
        allow_refusal([&] {
            const mesh::Mesh mesh = parse(bytes, "input").mesh;
            for (const mesh::Face& face : mesh.faces) {
                for (const int vertex : face) require(vertex >= 0 && vertex < std::ssize(mesh.vertices));
            }
        });
    }
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
