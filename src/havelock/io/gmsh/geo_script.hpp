#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/io/gmsh/geo_tokens.hpp"

namespace havelock::io {

/// What changes in a script for one meshing.
struct GeoSettings {
    std::map<std::string, double> parameters{};
    std::optional<double> largest_panel_size{};  ///< Caps the value that the script gives its `panel_size`.
    double refinement = 1;
    double panel_size_factor = 1;        ///< On the value that the script gives its `panel_size`.
    int most_divisions = 1'000'000'000;  ///< Of a transfinite curve or an extrusion that is refined.
};

/// A .geo file and those that it includes. gmsh is given edited copies, with the same line numbers: that is how it
/// gets any encoding, file names in any letter case, the parameters, and finer transfinite curves.
class GeoScript {
public:
    explicit GeoScript(const std::filesystem::path& path);

    /// True if the script gives `name` a value.
    bool defines(const std::string& name) const { return variables_.contains(name); }
    bool mentions(const std::string& name) const;
    /// It has transfinite or extruded meshes, which cutting the geometry would undo.
    bool is_structured() const { return mentions("Transfinite") || mentions("Layers") || mentions("Periodic"); }
    /// It sets element sizes at points, by fields or by options.
    bool sets_sizes() const { return sets_sizes_; }

    /// Refuses a parameter that would have no effect.
    void check_parameter(const std::string& name, double value, const Location& named_at) const;

    /// Writes the copies into the empty `folder`, and returns the one to open.
    std::filesystem::path write_copies(const std::filesystem::path& folder, const GeoSettings& settings) const;

    /// Reports gmsh's errors about the copies in `folder` at their place in the user's files.
    [[noreturn]] void report(const std::vector<std::string>& errors, const std::filesystem::path& folder) const;

private:
    struct Place {
        std::size_t file = 0;
        std::size_t token = 0;
    };
    struct Variable {
        bool has_default = false;  ///< By DefineConstant or Exists, so that an earlier value stands.
        std::vector<Place> assignments{};
    };
    struct File {
        std::filesystem::path path;
        GeoTokens tokens;
        std::map<std::size_t, std::size_t> includes{};  ///< The file that a string token names.
        std::vector<std::size_t> unread{};  ///< Include and Merge, where the file is absent or its name computed.
        bool looks_at_neighbours = false;
    };

    std::size_t load(const std::filesystem::path& path, std::vector<std::filesystem::path> including);
    void link_file(File& file, std::size_t token, const std::vector<std::filesystem::path>& including);
    std::filesystem::path copy_path(const std::filesystem::path& folder, std::size_t file) const;
    void note_variable(const GeoTokens& tokens, Place place);

    std::vector<File> files_;
    std::map<std::string, Variable> variables_;
    bool sets_sizes_ = false;
};

}  // namespace havelock::io
