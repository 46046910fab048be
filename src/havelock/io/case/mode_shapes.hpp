#pragma once

#include <filesystem>
#include <vector>

#include "havelock/interpolation/spread.hpp"
#include "havelock/io/text/toml.hpp"
#include "havelock/mesh/box_tree.hpp"
#include "havelock/model/case.hpp"

namespace havelock::io {

/// A further mode whose shape came from a table, and where that table's points are.
struct TabulatedMode {
    std::size_t body = 0;
    const Toml* file = nullptr;  ///< The key that names the table.
    mesh::Box box{};
    interpolation::Spread spread{};
    bool is_frame = false;
};

/// Gives every further mode its shape, from its expressions or its file.
std::vector<TabulatedMode> read_mode_shapes(const Toml& root, const std::filesystem::path& folder, Case& input);

/// Once the meshes are there: throws `InputError` if the table does not cover the wetted hull, as happens with wrong
/// units or another origin, and warns if it fits the body badly.
void check_coverage(const TabulatedMode& mode, Case& input);

}  // namespace havelock::io
