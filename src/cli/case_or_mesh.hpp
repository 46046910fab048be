#pragma once

#include <string>
#include <vector>

#include "havelock/model/case.hpp"

namespace havelock::cli {

/// A bare mesh becomes a case in deep water, with a wave so long that it asks nothing of the panels.
Case read_case_or_mesh(const std::string& file, const std::vector<std::string>& overrides);

/// Throws if writing `output` would replace one of the case's meshes.
void guard_meshes(const Case& input, const std::string& output);

}  // namespace havelock::cli
