#include "havelock/io/mesh/numbered_nodes.hpp"
#include "havelock/io/mesh/panel_formats.hpp"

namespace havelock::io {
namespace {

void skip_hams_captions(LineReader& reader) {
    while (!reader.at_end() && reader.peek_numbers().empty()) reader.line("");
}

void expect_hams_caption(LineReader& reader, int count, std::string_view items) {
    if (reader.peek_numbers().empty()) return;
    reader.line("");
    throw InputError(reader.where(), "the header announces {} {}, but more follow; correct the header", count, items);
}

}  // namespace

MeshFile parse_hams_mesh(std::string_view text, const std::string& file) {
    LineReader reader(text, file);
    skip_hams_captions(reader);
    const std::vector<double> header = reader.row(4, "the counts of panels and nodes and the two symmetry flags");
    if (header.size() > 4 && header[4] > 0) {
        throw InputError(reader.where(),
                         "the header announces {} dipole panels, which are not supported; give the thin parts a "
                         "thickness and panel both sides",
                         header[4]);
    }
    check_panel_count(header[0], reader.where());
    const int panel_count = reader.whole(header[0], "the number of panels");
    const int node_count = reader.whole(header[1], "the number of nodes");
    mesh::Mesh mesh{.mirror_x = reader.whole(header[2], "X-Symmetry", 0, 1) == 1,
                    .mirror_y = reader.whole(header[3], "Y-Symmetry", 0, 1) == 1,
                    .source = file};
    NumberedNodes nodes(mesh, reader);

    skip_hams_captions(reader);
    for (int node = 0; node < node_count; ++node) {
        const auto row = reader.row(4, fmt::format("node {} of the {} in the header", node + 1, node_count));
        nodes.add_node(row[0], {row[1], row[2], row[3]});
    }
    expect_hams_caption(reader, node_count, "nodes");

    skip_hams_captions(reader);
    for (int panel = 0; panel < panel_count; ++panel) {
        const auto row = reader.row(5, fmt::format("panel {} of the {} in the header", panel + 1, panel_count));
        const std::size_t corners = reader.whole(row[1], "a panel's number of nodes", 3, 4);
        if (row.size() < 2 + corners) throw InputError(reader.where(), "panel {} lacks its fourth node", panel + 1);
        nodes.add_face(std::span(row).subspan(2, corners));
    }
    expect_hams_caption(reader, panel_count, "panels");
    return {std::move(mesh)};
}

}  // namespace havelock::io
