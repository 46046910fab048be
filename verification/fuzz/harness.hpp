#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "havelock/core/error.hpp"
#include "support/input_files.hpp"

namespace havelock::fuzz {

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

/// Gives an input to a reader, which may throw `InputError`; anything else, a crash or a hang is a fault.
inline int run(void (*read)(std::string_view), const std::uint8_t* data, std::size_t size) {
    allow_refusal([&] { read({reinterpret_cast<const char*>(data), size}); });
    return 0;
}

inline const testing::InputFiles& files() {
    static const testing::InputFiles scratch;
    return scratch;
}

/// Keeps the file names in an input inside the scratch folder.
inline std::string without_folders(std::string_view bytes) {
    std::string text(bytes);
    std::ranges::replace_if(
        text, [](char c) { return c == '/' || c == '\\'; }, '_');
    return text;
}

}  // namespace havelock::fuzz
