#include <algorithm>

#include "havelock/io/mesh/closed_hull.hpp"
#include "havelock/io/mesh/numbered_nodes.hpp"
#include "havelock/io/mesh/panel_formats.hpp"

namespace havelock::io {
namespace {

/// Numbered nodes and then faces, each list ended by a row of zeros. Some programs leave out the last.
void read_nemoh_solver_mesh(LineReader& reader, mesh::Mesh& mesh) {
    const std::vector<double> header = reader.row(2, "the first line of a Nemoh mesh, '2 ISYM'");
    mesh.mirror_y = reader.whole(header[1], "ISYM", 0, 1) == 1;
    NumberedNodes nodes(mesh, reader);
    while (true) {
        const std::vector<double> row = reader.row(4, "a node, or the row of zeros after the nodes");
        if (row[0] == 0) break;
        nodes.add_node(row[0], {row[1], row[2], row[3]});
    }
    while (true) {
        if (reader.at_end()) {
            if (is_closed_hull(mesh)) return;
            throw InputError(reader.where(),
                             "the file ends before the row of zeros after the panels, and its {} panels leave nodes "
                             "unused or the hull open; is it cut short? If not, add the line '0 0 0 0'",
                             mesh.faces.size());
        }
        const std::vector<double> row = reader.row(4, "a panel, or the row of zeros after the panels");
        if (std::ranges::count(row, 0.0) == std::ssize(row)) break;
        nodes.add_face(std::span(row).first(row[3] == 0 ? 3 : 4));
    }
    if (reader.peek_numbers().size() >= 4) {
        reader.line("");
        throw InputError(reader.where(), "more rows follow the zeros that end the panels; keep one mesh in a file");
    }
}

/// The counts of nodes and faces, then unnumbered nodes, then faces.
MeshFile read_nemoh_mesher_input(LineReader& reader, mesh::Mesh mesh) {
    const int node_count = reader.integer("the number of nodes");
    const int face_count = reader.integer("the number of panels");
    check_panel_count(face_count, reader.where());
    NumberedNodes nodes(mesh, reader);
    for (int node = 0; node < node_count; ++node) {
        const std::vector<double> row = reader.row(3, "a node");
        nodes.add_node(node + 1, {row[0], row[1], row[2]});
    }
    for (int face = 0; face < face_count; ++face) {
        const std::vector<double> row = reader.row(4, "a panel");
        nodes.add_face(std::span(row).first(4));
    }
    if (!reader.peek_numbers().empty()) {
        throw InputError(reader.where(), "the header announces {} panels, but more follow; correct it", face_count);
    }
    return {std::move(mesh)};
}

}  // namespace

MeshFile parse_nemoh_mesh(std::string_view text, const std::string& file) {
    LineReader reader(text, file);
    mesh::Mesh mesh{.source = file};
    if (reader.peek_numbers().size() == 1) return read_nemoh_mesher_input(reader, std::move(mesh));
    read_nemoh_solver_mesh(reader, mesh);
    return {std::move(mesh)};
}

}  // namespace havelock::io
