#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// gmsh reads only files, and only plain ones, so it is given checked and decoded copies.
namespace havelock::io {

/// A new temporary folder that is removed with this object.
class StagingFolder {
public:
    StagingFolder();
    ~StagingFolder();
    StagingFolder(const StagingFolder&) = delete;
    StagingFolder& operator=(const StagingFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

void write_staged(const std::filesystem::path& path, std::string_view content);

struct StagedFile {
    std::filesystem::path path;
    std::string unit{};  ///< The length unit that a CAD file declares, as OpenCASCADE spells it.
};

/// Copies a mesh or CAD file into `folder`.
StagedFile stage_file(const std::filesystem::path& file, const std::filesystem::path& folder);

}  // namespace havelock::io
