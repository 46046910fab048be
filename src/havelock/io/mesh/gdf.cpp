#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// A higher-order file has NPATCH and IGDEF where a low-order one has only the number of panels.
FileContent content_after_header(const LineReader& reader) {
    const std::vector<double> row = reader.peek_numbers();
    if (row.size() < 2) return FileContent::panels;
    const std::string label = lower_case(reader.peek());
    if (row[1] != 0 || label.find("igdef") != std::string::npos || label.find("npatch") != std::string::npos)
        return FileContent::geometry;
    return label.find("npan") != std::string::npos ? FileContent::panels : FileContent::facets;
}

int read_gdf_panel_count(LineReader& reader) {
    const double count = reader.row(1, "the number of panels")[0];
    check_panel_count(count, reader.where());
    return reader.whole(count, "the number of panels");
}

/// What follows the panels: nothing, remarks, or NPAND and that many dipole panels.
void check_gdf_tail(LineReader& reader, int count) {
    const std::vector<double> row = reader.peek_numbers();
    if (row.empty() || (row.size() == 1 && row[0] == 0)) return;
    reader.line("");
    if (row.size() == 1) {
        throw InputError(reader.where(),
                         "the panels are followed by NPAND = {}, but dipole panels are not supported; give the thin "
                         "parts a thickness and panel both sides",
                         row[0]);
    }
    throw InputError(reader.where(),
                     "the header announces {} panels, but more coordinates follow them; correct the number in the "
                     "header, or delete the rest",
                     count);
}

}  // namespace

GdfHeader read_gdf_header(LineReader& reader) {
    // The title may be blank; if not, blank lines may stand before it.
    if (trim(reader.raw_line("the title")).empty() && reader.peek_numbers().size() < 2) reader.line("the title");
    const std::vector<double> units = reader.numbers(2, "ULEN and GRAV");
    const std::vector<double> symmetry = reader.numbers(2, "ISX and ISY");
    return {units[0], units[1], reader.whole(symmetry[0], "ISX", -1, 1), reader.whole(symmetry[1], "ISY", -1, 1)};
}

FileContent gdf_content(std::string_view text, const std::string& file) {
    LineReader reader(text, file);
    read_gdf_header(reader);
    return content_after_header(reader);
}

MeshFile parse_gdf(std::string_view text, const std::string& file) { return read_gdf(text, file, {}); }

MeshFile read_gdf(std::string_view text, const std::string& file, const MeshOptions& options) {
    LineReader reader(text, file);
    const GdfHeader header = read_gdf_header(reader);
    if (header.x_symmetry < 0 || header.y_symmetry < 0) {
        throw InputError(reader.where(), "ISX or ISY = -1 asks for a vertical wall, which is not supported");
    }
    const bool patches = content_after_header(reader) == FileContent::geometry;
    mesh::Mesh mesh = patches ? read_gdf_patches(reader, options) : mesh::Mesh{};
    mesh.mirror_x = header.x_symmetry == 1;
    mesh.mirror_y = header.y_symmetry == 1;
    mesh.source = file;
    if (patches) return {std::move(mesh)};
    const int count = read_gdf_panel_count(reader);
    for (int panel = 0; panel < count; ++panel) {
        if (reader.at_end()) {
            throw InputError(reader.where(),
                             "the header announces {} panels, but the file ends after {}; is it cut short?", count,
                             panel);
        }
        const std::vector<double> xyz = reader.numbers(12, fmt::format("panel {}", panel + 1));
        for (int i = 0; i < 12; i += 3) mesh.vertices.push_back({xyz[i], xyz[i + 1], xyz[i + 2]});
        mesh.faces.push_back({4 * panel, 4 * panel + 1, 4 * panel + 2, 4 * panel + 3});
    }
    check_gdf_tail(reader, count);
    return {std::move(mesh)};
}

}  // namespace havelock::io
