#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

#include "havelock/core/error.hpp"
#include "support/scratch.hpp"

namespace havelock::fuzz {

/// Each target defines this. It may throw `InputError`; anything else, a crash or a hang is a fault.
void read(std::string_view bytes);

inline void require(bool condition) {
    if (!condition) std::abort();
}

template <class Action>
void allow_refusal(const Action& action) {
    try {
        action();
    } catch (const InputError& refusal) {
        require(*refusal.what() != '\0');
    }
}

inline const testing::ScratchFolder& folder() {
    static const testing::ScratchFolder scratch;
    return scratch;
}

inline std::filesystem::path write(const std::string& name, std::string_view bytes) {
    std::filesystem::create_directories((folder() / name).parent_path());
    std::ofstream(folder() / name, std::ios::binary) << bytes;
    return folder() / name;
}

/// Keeps the file names in an input inside the scratch folder.
inline std::string without_folders(std::string_view bytes) {
    std::string text(bytes);
    std::ranges::replace_if(text, [](char c) { return c == '/' || c == '\\'; }, '_');
    return text;
}

}  // namespace havelock::fuzz
