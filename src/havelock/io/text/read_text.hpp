#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "havelock/core/error.hpp"

/// The one place where input files are found, read and decoded. `named_at` is where the file's name was given, for
/// messages. Every failure is an `InputError`.
namespace havelock::io {

/// `path` if it exists, else the one file that it names on Windows: in any letter case, and with \ between folders.
std::optional<std::filesystem::path> match_file(const std::filesystem::path& path, const Location& named_at = {});

/// As `match_file`, but a missing file or a folder is an error.
std::filesystem::path find_file(const std::filesystem::path& path, const Location& named_at = {});

/// All of the file that `find_file` finds. A file larger than `limits::file_bytes` is refused.
std::string read_bytes(const std::filesystem::path& path, const Location& named_at = {});

/// Valid UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252 (Latin-1) with
/// any line ends. No-break spaces become spaces, and the minus sign U+2212 a hyphen. Binary data is refused.
std::string decode_text(std::string_view bytes, const std::string& file);

/// `decode_text` of `read_bytes`.
std::string read_text(const std::filesystem::path& path, const Location& named_at = {});

}  // namespace havelock::io
