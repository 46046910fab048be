#pragma once

#include "havelock/model/case.hpp"
#include "havelock/model/key.hpp"

namespace havelock::model {

/// Throws `InputError` for the first key that is past its declared limits or at odds with another. The meshes are left
/// to `prepare`. With `locate`, the message has the key's own line, and otherwise that of its table.
void validate(const Case& input, const keys::Locator& locate = {});

}  // namespace havelock::model
