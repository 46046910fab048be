#pragma once

#include <string>
#include <string_view>

#include "havelock/io/mesh/read_mesh.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/io/text/lines.hpp"

/// The panel formats of other programs, from decoded text. `file` is for messages.
namespace havelock::io {

/// Far beyond any real body, and near enough for areas and volumes to stay finite.
inline constexpr double farthest_vertex = 1e12;

/// The first lines of a WAMIT geometry file.
struct GdfHeader {
    double unit_length = 1;  ///< ULEN. It scales WAMIT's results, not the coordinates.
    double gravity = 0;
    int x_symmetry = 0;  ///< ISX: 1 mirrors in x = 0, and -1 puts a wall there.
    int y_symmetry = 0;
};

GdfHeader read_gdf_header(LineReader& reader);

/// `facets` for a count and a zero without a label, which may be of panels or of flat patches.
FileContent gdf_content(std::string_view text, const std::string& file);

/// WAMIT's .gdf. Higher-order patches go to `options.shape` if that is given, and else become even panels.
MeshFile read_gdf(std::string_view text, const std::string& file, const MeshOptions& options);
MeshFile parse_gdf(std::string_view text, const std::string& file);

/// The part of `read_gdf` from the line with NPATCH and IGDEF on.
mesh::Mesh read_gdf_patches(LineReader& reader, const MeshOptions& options);

/// Nemoh's .dat and .mar, and the input of its mesher.
MeshFile parse_nemoh_mesh(std::string_view text, const std::string& file);

/// HAMS's .pnl.
MeshFile parse_hams_mesh(std::string_view text, const std::string& file);

/// STL, binary or text, from the bytes of the file.
MeshFile parse_stl(std::string_view bytes, const std::string& file);

/// AQWA's input: the panels of all its structures.
MeshFile parse_aqwa_mesh(std::string_view text, const std::string& file);

/// HydroStar's .hst: the panels of all its bodies.
MeshFile parse_hydrostar_mesh(std::string_view text, const std::string& file);

/// Salome's .dat.
MeshFile parse_salome_mesh(std::string_view text, const std::string& file);

/// Wavefront's .obj.
MeshFile parse_obj(std::string_view text, const std::string& file);

/// PLY, binary or text, from the bytes of the file.
MeshFile parse_ply(std::string_view bytes, const std::string& file);

/// VTK's .vtk, binary or text, from the bytes of the file.
MeshFile parse_legacy_vtk(std::string_view bytes, const std::string& file);

/// Takes the first word, and the blanks around it, off `text`.
std::string_view take_first_word(std::string_view& text);

/// The warning that `count` of a file's `items` are not used.
Warning left_out_of_mesh(const std::string& file, std::size_t count, std::string_view items);

/// Refuses more vertices than the largest number of panels can have.
void check_vertex_count(std::size_t count, const Location& where);

/// Refuses a number of panels, announced or found, that is past the limit.
void check_panel_count(double count, const Location& where);

}  // namespace havelock::io
