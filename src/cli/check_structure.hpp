#pragma once

#include <string>
#include <string_view>

#include "havelock/io/text/json.hpp"
#include "havelock/model/modes.hpp"

// What `havelock check` says of modes, joints and sections.
namespace havelock::cli {

std::string report_row(std::string_view label, const std::string& text);

/// Nothing for a body that is simply free or fixed.
std::string mode_rows(const model::ModeTable& modes, int body, bool fixed);

/// The joints and sections, with their steady loads. Of many, only the first few.
std::string structure_text(const Results& results);

/// Adds "dofs", "held", "joints" and "sections".
void add_structure(const Results& results, io::Json& json);

}  // namespace havelock::cli
