#include "havelock/io/text/write_file.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <random>

#include "havelock/core/error.hpp"

namespace havelock::io {
namespace {

std::error_code put_bytes(const std::filesystem::path& path, std::string_view content) {
    std::FILE* file = std::fopen(path.c_str(), "wb");
    if (!file) return {errno, std::generic_category()};
    int cause = content.empty() || std::fwrite(content.data(), content.size(), 1, file) == 1 ? 0 : errno;
    if (std::fclose(file) != 0 && cause == 0) cause = errno;
    return {cause, std::generic_category()};
}

std::error_code replace_with_bytes(const std::filesystem::path& path, std::string_view content) {
    // Processes on different nodes may have the same id.
    static std::atomic<unsigned> counter = std::random_device()();
    std::error_code error;
    if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
    if (error) return error;
    const auto temporary = path.parent_path() / fmt::format(".havelock-{}-{}.tmp", getpid(), counter++);
    error = put_bytes(temporary, content);
    if (!error) std::filesystem::rename(temporary, path, error);
    if (error) std::remove(temporary.c_str());
    return error;
}

}  // namespace

void write_file(const std::filesystem::path& path, std::string_view content) {
    std::error_code error;
    if (std::filesystem::is_other(path, error)) {
        error = put_bytes(path, content);
    } else {
        // A link keeps pointing at the file, which is what gets replaced.
        const auto target = std::filesystem::canonical(path, error);
        error = replace_with_bytes(error ? path : target, content);
    }
    if (error) throw Error("cannot write {}: {}", path.string(), error.message());
}

}  // namespace havelock::io
