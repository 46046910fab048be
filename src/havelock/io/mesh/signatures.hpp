#pragma once

#include <string>
#include <string_view>

/// What the first bytes of a file show of its format.
namespace havelock::io {

/// In small letters. Of a binary file, the text before its first zero.
std::string leading_text(std::string_view bytes);

/// The name of a mesh format, or nothing. `size` is that of the whole file.
std::string_view format_shown(std::string_view start, std::size_t size);

bool starts_with_number(std::string_view text);

bool could_be_toml(std::string_view start);

}  // namespace havelock::io
