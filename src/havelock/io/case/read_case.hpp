#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/io/mesh/read_mesh.hpp"
#include "havelock/model/case.hpp"

namespace havelock::io {

struct CaseOptions {
    std::vector<std::string> overrides{};  ///< Each "KEY=VALUE", such as "body.0.panel_size=1.5".
    MeshImporter importer{};               ///< For the formats that need gmsh.
    /// Meshes in memory. A body whose `mesh` is one of these names gets it in place of a file.
    std::map<std::string, mesh::Mesh> meshes{};
};

/// Reads a case file, or a WAMIT, Nemoh or HAMS deck, with its meshes. Throws `InputError` with the file and line.
Case read_case(const std::filesystem::path& path, const CaseOptions& options = {});

/// The same from the text of a case file. `path` need not exist: it names the case, stands in messages, and is what
/// the files that the text names are relative to.
Case read_case_text(std::string_view text, const std::filesystem::path& path, const CaseOptions& options = {});

}  // namespace havelock::io
