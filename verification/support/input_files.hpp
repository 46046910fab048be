#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace havelock::testing {

/// A folder for a test's input files, removed at the end of the test.
class InputFiles {
public:
    const std::filesystem::path& folder() const { return folder_.path(); }

    std::filesystem::path write(const std::string& name, std::string_view content) const {
        std::filesystem::path path = folder_ / name;
        std::filesystem::create_directories(path.parent_path());
        std::ofstream(path, std::ios::binary) << content;
        return path;
    }

private:
    ScratchFolder folder_;
};

/// ASCII text as Windows saves "Unicode": UTF-16 with a mark, and CRLF.
inline std::string as_windows_unicode(std::string_view text) {
    std::string bytes = "\xFF\xFE";
    for (const char c : text) {
        if (c == '\n') bytes += {'\r', '\0'};
        bytes += {c, '\0'};
    }
    return bytes;
}

}  // namespace havelock::testing
