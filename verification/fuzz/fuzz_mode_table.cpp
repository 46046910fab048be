#include "fuzz/harness.hpp"
#include "havelock/io/case/node_table.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::fuzz {

/// A table that is accepted gives finite displacements, at its nodes and away from them.
static void read(std::string_view bytes) {
    const auto nodes = io::read_node_table(io::split_grid(io::decode_text(bytes, "input"), "input"));
    const interpolation::Displacements shape = interpolation::interpolate(nodes);
    for (const Vec3& point : {nodes.front().position, nodes.back().position, Vec3{1, 2, -3}}) {
        require(std::isfinite(norm(shape.at(point))));
    }
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
