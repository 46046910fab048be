#include "havelock/io/text/read_text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <vector>

#include "havelock/core/limits.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

namespace fs = std::filesystem;

bool is_present(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

std::optional<fs::path> match_in_folder(const fs::path& folder, const fs::path& name, const Location& named_at) {
    if (is_present(folder / name)) return folder / name;
    const std::string wanted = lower_case(name.string());
    std::vector<fs::path> matches;
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
         entry.increment(error)) {
        if (lower_case(entry->path().filename().string()) == wanted) matches.push_back(entry->path().filename());
    }
    if (matches.empty()) return std::nullopt;
    std::ranges::sort(matches);
    if (matches.size() > 1) {
        throw InputError(named_at, "'{}' could mean '{}' or '{}'; give the name in its exact letter case",
                         (folder / name).string(), matches[0].string(), matches[1].string());
    }
    return folder / matches[0];
}

[[noreturn]] void refuse_large_file(const fs::path& path, std::uintmax_t bytes) {
    throw InputError({path.string()}, "the file has at least {} MiB, and the limit is {} MiB", bytes >> 20,
                     limits::file_bytes >> 20);
}

}  // namespace

std::optional<fs::path> match_file(const fs::path& path, const Location& named_at) {
    if (is_present(path)) return path;
    std::string name = path.string();
    if (name.empty()) return std::nullopt;
    std::ranges::replace(name, '\\', '/');
    fs::path found;
    for (const fs::path& part : fs::path(name)) {
        const auto next = match_in_folder(found, part, named_at);
        if (!next) return std::nullopt;
        found = *next;
    }
    return found;
}

fs::path find_file(const fs::path& path, const Location& named_at) {
    const auto found = match_file(path, named_at);
    if (!found) throw InputError(named_at, "cannot find the file '{}'; check its name and folder", path.string());
    std::error_code ignored;
    if (fs::is_directory(*found, ignored)) {
        throw InputError(named_at, "'{}' is a folder; give the name of a file", path.string());
    }
    return *found;
}

std::string read_bytes(const fs::path& path, const Location& named_at) {
    const fs::path found = find_file(path, named_at);
    std::string bytes;
    std::error_code no_size;
    if (const auto size = fs::file_size(found, no_size); !no_size) {
        if (size > limits::file_bytes) refuse_large_file(found, size);
        bytes.reserve(size);
    }
    std::ifstream stream(found, std::ios::binary);
    if (!stream) throw InputError(named_at, "cannot read '{}': {}", found.string(), std::strerror(errno));
    // A pipe has no size, so the limit is also checked while reading.
    std::array<char, 1 << 16> block{};
    while (stream.read(block.data(), block.size()) || stream.gcount() > 0) {
        if (bytes.size() + stream.gcount() > limits::file_bytes) refuse_large_file(found, bytes.size());
        bytes.append(block.data(), stream.gcount());
    }
    if (stream.bad()) throw InputError(named_at, "cannot read '{}': {}", found.string(), std::strerror(errno));
    return bytes;
}

std::string read_text(const fs::path& path, const Location& named_at) {
    const fs::path found = find_file(path, named_at);
    return decode_text(read_bytes(found, named_at), found.string());
}

}  // namespace havelock::io
