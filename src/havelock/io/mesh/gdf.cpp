#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// A higher-order file has NPATCH and IGDEF where a low-order one has only the number of panels.
int read_gdf_panel_count(LineReader& reader) {
    const std::string label = lower_case(reader.peek());
    const std::vector<double> row = reader.row(1, "the number of panels");
    const bool labelled = label.find("igdef") != std::string::npos;
    if (row.size() > 1 && (row[1] != 0 || labelled)) {
        throw InputError(reader.where(),
                         "this is a higher-order geometry (NPATCH = {}, IGDEF = {}), which holds curved patches and "
                         "not flat panels; export a low-order .gdf (in WAMIT, with ILOWGDF), or a STEP or IGES file",
                         row[0], row[1]);
    }
    check_panel_count(row[0], reader.where());
    return reader.whole(row[0], "the number of panels");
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

MeshFile parse_gdf(std::string_view text, const std::string& file) {
    LineReader reader(text, file);
    const GdfHeader header = read_gdf_header(reader);
    if (header.x_symmetry < 0 || header.y_symmetry < 0) {
        throw InputError(reader.where(), "ISX or ISY = -1 asks for a vertical wall, which is not supported");
    }
    mesh::Mesh mesh{.mirror_x = header.x_symmetry == 1, .mirror_y = header.y_symmetry == 1, .source = file};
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
