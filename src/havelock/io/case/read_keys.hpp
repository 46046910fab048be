#pragma once

#include "havelock/io/text/toml.hpp"
#include "havelock/model/case.hpp"

namespace havelock::io {

/// Checks every key of a file against its declaration, and stores those that have a field. An unknown key is refused
/// with what was probably meant.
void read_keys(const Toml& root, Case& input);

/// The same for the one key `name` at the top of `root`; the others are not looked at.
void read_top_key(const Toml& root, std::string_view name, Case& input);

/// The line of a dotted key, or of the nearest table around it that is in the file.
Location locate_key(const Toml& root, std::string_view path);

}  // namespace havelock::io
