#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>

#include "havelock/mesh/mesh.hpp"
#include "havelock/meshing/shape.hpp"

namespace havelock::io {

/// What the child that reads one file may use.
struct ChildLimits {
    std::size_t memory_bytes = 0;  ///< Beyond what this process has.
    double panels = 0;             ///< Expected. With the file's size, they set the time that is allowed.
};

/// The vertices and faces that `work` makes of `file`, computed in a copy of this process that has no terminal. An
/// `InputError` there is thrown again here. Running out of time, and starting a program after `forbid_programs`, are
/// `InputError`s too; any other failure, or a crash, is an `Error`.
mesh::Mesh mesh_in_child_process(const std::filesystem::path& file, const std::function<mesh::Mesh()>& work,
                                 const ChildLimits& limits);

/// Likewise for a shape.
meshing::Shape shape_in_child_process(const std::filesystem::path& file, const std::function<meshing::Shape()>& work,
                                      const ChildLimits& limits);

}  // namespace havelock::io
