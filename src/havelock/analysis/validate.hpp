#pragma once

#include "havelock/analysis/case.hpp"

namespace havelock::analysis {

/// Throws `InputError` for the first number or size in a case that is wrong or past a limit. The meshes are left to
/// `prepare`.
void validate(const Case& input);

}  // namespace havelock::analysis
