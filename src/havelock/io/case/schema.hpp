#pragma once

#include <string>

namespace havelock::io {

/// The JSON Schema (draft 7) of the case file. Beside the standard words, a key has `x-unit`, `x-limits` and
/// `x-default` in words, `x-alternatives`, and `x-solved`: whether solved frequencies depend on it.
std::string case_schema();

}  // namespace havelock::io
