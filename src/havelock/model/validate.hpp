#pragma once

#include "havelock/model/case.hpp"

namespace havelock::model {

/// Throws `InputError` for the first number or size in a case that is wrong or past a limit. The meshes are left to
/// `prepare`.
void validate(const Case& input);

}  // namespace havelock::model
