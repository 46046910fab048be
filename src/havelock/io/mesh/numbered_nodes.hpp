#pragma once

#include <span>
#include <unordered_map>

#include "havelock/io/text/lines.hpp"
#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// Fills a mesh from a file that numbers its nodes, in any order and with gaps.
class NumberedNodes {
public:
    /// `reader` gives the line for messages.
    NumberedNodes(mesh::Mesh& mesh, const LineReader& reader) : mesh_(mesh), reader_(reader) {}

    void add_node(double number, const Vec3& position);
    bool has_node(int number) const { return vertex_of_.contains(number); }
    /// Three or four node numbers.
    void add_face(std::span<const double> numbers);

private:
    mesh::Mesh& mesh_;
    const LineReader& reader_;
    std::unordered_map<int, int> vertex_of_;
};

}  // namespace havelock::io
