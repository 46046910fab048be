#include "havelock/io/mesh/numbered_nodes.hpp"
#include "havelock/io/mesh/panel_formats.hpp"

namespace havelock::io {

MeshFile parse_salome_mesh(std::string_view text, const std::string& file) {
    LineReader reader(text, file);
    const std::vector<double> header = reader.row(2, "the counts of nodes and elements");
    const int node_count = reader.whole(header[0], "the number of nodes");
    const int element_count = reader.whole(header[1], "the number of elements");
    mesh::Mesh mesh{.source = file};
    NumberedNodes nodes(mesh, reader);
    for (int node = 0; node < node_count; ++node) {
        const auto row = reader.row(4, fmt::format("node {} of the {} in Salome's header", node + 1, node_count));
        nodes.add_node(row[0], {row[1], row[2], row[3]});
    }
    for (int element = 0; element < element_count; ++element) {
        const auto row = reader.row(3, fmt::format("element {} of the {} in the header", element + 1, element_count));
        // The type is a hundred times the dimension, plus the number of nodes.
        const int type = reader.whole(row[1], "an element's type", 1, 399);
        if (type / 100 != 2) continue;
        const std::size_t count = type % 100;
        if (count < 3 || count == 5 || count > 9 || row.size() != 2 + count) {
            throw InputError(reader.where(), "element {} has type {} and {} nodes; expected a triangle or a quadrangle",
                             row[0], type, row.size() - 2);
        }
        // The corners of a quadratic face come first.
        nodes.add_face(std::span(row).subspan(2, count == 4 || count >= 8 ? 4 : 3));
    }
    if (!reader.peek_numbers().empty()) {
        reader.line("");
        throw InputError(reader.where(), "the header announces {} elements, but more follow; correct it",
                         element_count);
    }
    return {std::move(mesh)};
}

}  // namespace havelock::io
