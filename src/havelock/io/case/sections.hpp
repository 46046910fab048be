#pragma once

#include <filesystem>

#include "havelock/io/case/read_case.hpp"
#include "havelock/io/text/toml.hpp"
#include "havelock/model/case.hpp"

/// The readers of a case file's tables.
namespace havelock::io {

/// Refuses a key that the table `section` ("" for the top) does not have, and says where it belongs or what was meant.
void check_keys(const Toml& table, std::string_view section);

Water read_water(const Toml& table);

/// Fills `omega`, `headings` and `limits`. The water must have been read.
void read_waves(const Toml& table, Case& input);

/// The keys that may give frequencies: omega, period and so on.
const std::vector<std::string>& frequency_keys();

/// The angular frequencies of whichever of `frequency_keys` the table has, if it has one.
std::optional<std::vector<double>> read_frequencies(const Toml& table, const Water& water);

std::vector<double> read_headings(const Toml& value);

/// A point that is not absurdly far away.
Vec3 read_point(const Toml& value);

/// The `name` of a table, or else `fallback`.
std::string read_name(const Toml& table, const std::string& fallback);

/// Fills `bodies`, but for their meshes.
void read_bodies(const Toml& root, Case& input);

/// Meshing may take long, so it comes after every other key has been checked.
void load_meshes(const Toml& root, const std::filesystem::path& folder, const CaseOptions& options, Case& input);

/// Fills the modes and parts of the bodies, the joints, the sections and the relative motions.
void read_structure(const Toml& root, Case& input);

OutputOptions read_output(const Toml& table, const Water& water);

}  // namespace havelock::io
