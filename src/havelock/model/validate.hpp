#pragma once

#include "havelock/model/case.hpp"
#include "havelock/model/key.hpp"

namespace havelock::model {

/// Throws `InputError` for the first key that is past its declared limits or at odds with another. The meshes are left
/// to `prepare`. With `locate`, the message has the key's own line, and otherwise that of its table.
void validate(const Case& input, const keys::Locator& locate = {});

/// If a program has left anything unnamed: a copy in which that has the name that a file gives it, such as "joint1".
std::optional<Case> with_default_names(const Case& input);

}  // namespace havelock::model
