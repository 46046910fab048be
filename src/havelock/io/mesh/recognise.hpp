#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "havelock/core/error.hpp"

/// Which format a mesh file has, and whether a file is a mesh at all.
namespace havelock::io {

struct MeshFile;

enum class FileContent {
    panels,    ///< Made for a solver.
    facets,    ///< They describe a shape, and may or may not do as panels.
    geometry,  ///< Yet to be meshed.
};

struct MeshFormat {
    enum Source { text, bytes, importer };

    std::string_view name;
    std::string_view extensions;  ///< Each followed by a space.
    Source source = importer;     ///< What `parse` takes; or that the importer reads the file.
    MeshFile (*parse)(std::string_view, const std::string&) = nullptr;
    FileContent content = FileContent::panels;
};

inline constexpr std::string_view vtk_xml_format = "VTK XML";

/// The format that a file's first bytes show, if any. `size` is that of the whole file.
const MeshFormat* format_by_content(std::string_view start, std::size_t size);

/// The first format that has the file's extension, if any.
const MeshFormat* format_by_extension(const std::filesystem::path& path);

/// By the extension if one format alone has it, else by the content. `path` exists. Throws if neither tells.
const MeshFormat& mesh_format(const std::filesystem::path& path, const Location& named_at = {});

/// `path` exists.
FileContent content_of(const std::filesystem::path& path, const Location& named_at = {});

/// True if a file that could be a case is a mesh instead, or a CAD program's own file.
bool holds_mesh(const std::filesystem::path& path);

/// Throws, with a list of the mesh formats, if a file has neither the extension nor any line of a case.
void refuse_unknown_file(const std::filesystem::path& path);

}  // namespace havelock::io
