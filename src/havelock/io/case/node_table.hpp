#pragma once

#include <vector>

#include "havelock/interpolation/displacements.hpp"
#include "havelock/io/sea/grid.hpp"

namespace havelock::io {

/// The nodes of a mode, in metres and radians, from a table as a structural program exports it; they are not all at one
/// point. docs/case-file.md lists the forms that are understood.
std::vector<interpolation::Node> read_node_table(Grid grid);

}  // namespace havelock::io
