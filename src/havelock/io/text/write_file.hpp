#pragma once

#include <filesystem>
#include <string_view>

namespace havelock::io {

/// Replaces the file at one stroke, through a temporary file beside it, and makes missing folders. If that fails, as
/// on a full disk, it throws `Error` and what was there is untouched. A device or a pipe is written to directly.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace havelock::io
