#pragma once

#include <string>
#include <string_view>

#include "havelock/io/mesh/read_mesh.hpp"
#include "havelock/io/text/lines.hpp"

/// The panel formats of other solvers, from decoded text. `file` is for messages.
namespace havelock::io {

/// The first lines of a WAMIT geometry file.
struct GdfHeader {
    double unit_length = 1;  ///< ULEN. It scales WAMIT's results, not the coordinates.
    double gravity = 0;
    int x_symmetry = 0;  ///< ISX: 1 mirrors in x = 0, and -1 puts a wall there.
    int y_symmetry = 0;
};

GdfHeader read_gdf_header(LineReader& reader);

/// WAMIT's low-order .gdf.
MeshFile parse_gdf(std::string_view text, const std::string& file);

/// Nemoh's .dat and .mar, and the input of its mesher.
MeshFile parse_nemoh_mesh(std::string_view text, const std::string& file);

/// HAMS's .pnl.
MeshFile parse_hams_mesh(std::string_view text, const std::string& file);

/// STL, binary or text, from the bytes of the file.
MeshFile parse_stl(std::string_view bytes, const std::string& file);

/// Refuses a number of panels, announced or found, that is past the limit.
void check_panel_count(double count, const Location& where);

}  // namespace havelock::io
