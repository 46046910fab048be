#pragma once

#include <filesystem>
#include <string>

#include "havelock/core/warning.hpp"

namespace havelock::io {

struct ImportedDeck {
    std::string name{};       ///< For the case, and so for its results folder.
    std::string case_text{};  ///< A case file.
    Warnings warnings{};      ///< Options of the deck that the case does not follow.
};

/// True for fnames.wam or a .pot, .frc or .cfg file (WAMIT), a .cal file (Nemoh), ControlFile.in (HAMS) and a folder.
bool is_deck(const std::filesystem::path& path);

/// Translates a deck, or the one deck in a folder. The text names its meshes relative to `case_folder`.
ImportedDeck import_deck(const std::filesystem::path& path, const std::filesystem::path& case_folder);

}  // namespace havelock::io
