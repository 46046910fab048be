#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "havelock/mesh/mesh.hpp"

namespace havelock::io {

/// The vertices and faces that `work` returns, computed in a copy of this process that has no terminal and may take
/// `memory_bytes` more memory. An `InputError` there is thrown again here; any other failure, or a crash, is an
/// `Error`.
mesh::Mesh mesh_in_child_process(const std::function<mesh::Mesh()>& work, std::size_t memory_bytes);

}  // namespace havelock::io
