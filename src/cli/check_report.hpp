#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "havelock/analysis/inspect.hpp"

// What `havelock check` writes. `picture` is the VTK file, if one was written.
namespace havelock::cli {

std::string inspection_text(const Inspection& found, const std::optional<std::string>& picture);
std::string inspection_json(const Inspection& found, const std::optional<std::string>& picture);

/// The panels, and those that repair removed, with their marks and measures.
void write_inspection_picture(const Inspection& found, const std::filesystem::path& path);

}  // namespace havelock::cli
