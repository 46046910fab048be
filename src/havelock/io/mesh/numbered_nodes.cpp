#include "havelock/io/mesh/numbered_nodes.hpp"

#include <algorithm>

#include "havelock/io/mesh/panel_formats.hpp"

namespace havelock::io {

void NumberedNodes::add_node(double number, const Vec3& position) {
    const int vertex = static_cast<int>(mesh_.vertices.size());
    if (!vertex_of_.emplace(reader_.whole(number, "a node's number"), vertex).second) {
        throw InputError(reader_.where(), "node {} is defined twice; give each node its own number", number);
    }
    mesh_.vertices.push_back(position);
    check_vertex_count(mesh_.vertices.size(), reader_.where());
}

void NumberedNodes::add_face(std::span<const double> numbers) {
    mesh::Face face{};
    for (std::size_t corner = 0; corner < 4; ++corner) {
        const int number = reader_.whole(numbers[std::min(corner, numbers.size() - 1)], "a node's number");
        const auto found = vertex_of_.find(number);
        if (found == vertex_of_.end()) {
            throw InputError(reader_.where(), "panel {} uses node {}, which is not among the file's {} nodes",
                             mesh_.faces.size() + 1, number, vertex_of_.size());
        }
        face[corner] = found->second;
    }
    mesh_.faces.push_back(face);
    check_panel_count(mesh_.faces.size(), reader_.where());
}

}  // namespace havelock::io
