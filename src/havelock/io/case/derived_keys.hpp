#pragma once

#include <filesystem>

#include "havelock/io/case/read_case.hpp"
#include "havelock/io/text/toml.hpp"
#include "havelock/model/case.hpp"

/// What follows from keys that `read_keys` has checked: the files that they name, and defaults that depend on others.
/// Files are found from `folder`.
namespace havelock::io {

/// Sorts the frequencies, and drops repeated frequencies and headings with a warning.
void drop_repeated_waves(const Toml& waves, Case& input);

/// Reads measured spectra and the scatter diagram, and turns limits on angles into radians.
void finish_seas(const Toml& root, const std::filesystem::path& folder, Case& input);

/// For a valid case: adds the lines of a MoorDyn file, and asks for the drift that lines in a sea need.
void finish_moorings(const Toml& root, const std::filesystem::path& folder, Case& input);

/// The first [[sea]] of a text that need have no other table.
SeaCondition read_lone_sea(const Toml& root);

/// Meshing may take long, so it comes after every other key has been checked.
void load_meshes(const Toml& root, const std::filesystem::path& folder, const CaseOptions& options, Case& input);

/// The path that a key names.
std::filesystem::path named_file(const Toml& value, const std::filesystem::path& folder);

}  // namespace havelock::io
