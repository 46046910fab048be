#include "havelock/io/results/results_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "havelock/core/error.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::io {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view listing_header = "havelock file list, format 1";
/// Removed first and added last, so that it marks a complete set.
constexpr std::string_view main_file = "results.json";

/// Makes two runs that end together take turns. A file system without locks is used without.
class FolderLock {
public:
    explicit FolderLock(const fs::path& folder) : handle_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
        if (handle_ >= 0) flock(handle_, LOCK_EX);
    }
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock() {
        if (handle_ >= 0) close(handle_);
    }

private:
    int handle_;
};

struct ListedFile {
    fs::path name;
    std::uintmax_t size = 0;
};

std::vector<ListedFile> files_under(const fs::path& folder) {
    std::vector<ListedFile> files;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        if (entry.is_regular_file()) files.push_back({entry.path().lexically_relative(folder), entry.file_size()});
    }
    std::ranges::sort(files, {}, [](const ListedFile& file) { return std::pair(file.name != main_file, file.name); });
    return files;
}

std::string listing_text(const std::vector<ListedFile>& files) {
    std::string text = fmt::format("{}\n", listing_header);
    for (const ListedFile& file : files) text += fmt::format("{} {}\n", file.size, file.name.string());
    return text;
}

/// A list of another format counts as empty, which keeps all its files.
std::vector<ListedFile> read_listing(const fs::path& path) {
    std::vector<ListedFile> files;
    std::ifstream stream(path);
    std::string line;
    if (!std::getline(stream, line) || line != listing_header) return files;
    for (std::uintmax_t size = 0; stream >> size && std::getline(stream >> std::ws, line);) {
        const fs::path name(line);
        if (name.is_relative() && std::ranges::count(name, fs::path("..")) == 0) files.push_back({name, size});
    }
    return files;
}

/// One replacement of a folder's results. Every step after `stage` may be repeated, which is how it recovers.
class Exchange {
public:
    Exchange(const fs::path& folder, const std::string& kind)
        : folder_(folder),
          listing_(folder / fmt::format(".havelock-{}.list", kind)),
          next_listing_(folder / fmt::format(".havelock-{}.next", kind)),
          staging_(folder / fmt::format(".havelock-{}.new", kind)) {}

    void stage(const std::function<void(const fs::path&)>& fill) const {
        fs::remove_all(staging_);
        try {
            fs::create_directory(staging_);
            fill(staging_);
            const std::vector<ListedFile> files = files_under(staging_);
            require_access(files);
            require_access(read_listing(listing_));
            write_file(next_listing_, listing_text(files));
        } catch (...) {
            std::error_code ignored;
            fs::remove_all(staging_, ignored);
            throw;
        }
    }

    /// Does nothing unless a complete set has been staged.
    void complete() {
        if (!fs::exists(next_listing_)) return;
        remove_earlier_files();
        const std::vector<ListedFile> files = read_listing(next_listing_);
        for (auto file = files.rbegin(); file != files.rend(); ++file) {
            if (fs::exists(staging_ / file->name)) install(file->name);
        }
        fs::rename(next_listing_, listing_);
        fs::remove_all(staging_);
    }

    std::vector<std::string> notes() const {
        if (kept_.empty()) return {};
        return {fmt::format("Files that you added or changed had the names of new results, and are now in {}.",
                            kept_.string())};
    }

private:
    /// The outermost part of `name` that is not a real folder: the file itself, unless a link or file is in the way.
    fs::path outermost_non_folder(const fs::path& name) const {
        fs::path start;
        for (const fs::path& part : name) {
            start /= part;
            if (!fs::is_directory(fs::symlink_status(folder_ / start))) break;
        }
        return start;
    }

    void require_access(const std::vector<ListedFile>& files) const {
        for (const ListedFile& file : files) {
            const fs::path parent = folder_ / outermost_non_folder(file.name).parent_path();
            if (access(parent.c_str(), W_OK | X_OK) == 0) continue;
            throw Error("cannot write in {}: {}", parent.string(), std::strerror(errno));
        }
    }

    void remove_earlier_files() const {
        for (const auto& [name, size] : read_listing(listing_)) {
            const fs::path path = folder_ / name;
            if (outermost_non_folder(name) != name || !fs::is_regular_file(fs::symlink_status(path))) continue;
            if (fs::file_size(path) != size) continue;
            fs::remove(path);
            for (fs::path parent = name.parent_path(); !parent.empty(); parent = parent.parent_path()) {
                if (rmdir((folder_ / parent).c_str()) != 0) break;
            }
        }
        fs::remove(listing_);
    }

    void install(const fs::path& name) {
        const fs::path obstacle = outermost_non_folder(name);
        if (fs::exists(fs::symlink_status(folder_ / obstacle))) keep_aside(obstacle);
        fs::create_directories((folder_ / name).parent_path());
        fs::rename(staging_ / name, folder_ / name);
    }

    void keep_aside(const fs::path& name) {
        for (int number = 1; kept_.empty(); ++number) {
            const fs::path candidate = folder_ / fmt::format("kept-{}", number);
            if (!fs::exists(fs::symlink_status(candidate))) kept_ = candidate;
        }
        fs::create_directories((kept_ / name).parent_path());
        fs::rename(folder_ / name, kept_ / name);
    }

    fs::path folder_;
    fs::path listing_;       ///< The files of the results that are in place.
    fs::path next_listing_;  ///< Those of the staged results; it exists only once they are complete.
    fs::path staging_;
    fs::path kept_;
};

}  // namespace

void check_results_folder(const fs::path& folder) {
    if (folder.empty()) throw InputError({}, "the name of the results folder is empty; give one, such as -o results");
    std::error_code error;
    fs::path existing = folder;
    while (!existing.empty() && !fs::exists(fs::symlink_status(existing, error))) {
        if (error == std::errc::filename_too_long) throw InputError({folder.string()}, "this name is too long");
        existing = existing.parent_path();
    }
    if (existing.empty()) existing = ".";
    if (!fs::is_directory(existing, error)) {
        throw InputError({}, "cannot put results in {}, because {} is not a folder; choose another with -o",
                         folder.string(), existing.string());
    }
    if (access(existing.c_str(), W_OK | X_OK) != 0) {
        throw Error("cannot write in {}: {}; choose another folder with -o", existing.string(), std::strerror(errno));
    }
}

std::vector<std::string> replace_results(const fs::path& folder, const std::string& kind,
                                         const std::function<void(const fs::path&)>& fill) {
    check_results_folder(folder);
    try {
        fs::create_directories(folder);
        const FolderLock lock(folder);
        Exchange exchange(folder, kind);
        exchange.complete();
        exchange.stage(fill);
        exchange.complete();
        return exchange.notes();
    } catch (const fs::filesystem_error& error) {
        throw Error("cannot write {}: {}", error.path1().string(), error.code().message());
    }
}

}  // namespace havelock::io
