#pragma once

#include <string>

#include "havelock/analysis/inspect.hpp"
#include "havelock/io/text/json.hpp"

/// What `havelock check` says of where the bodies rest, and of their lines.
namespace havelock::cli {

/// The draft and, for a body whose equilibrium was found, its offset, heel, trim and righting levers.
std::string rest_rows(const BodyResults& body, const BodyInspection& found);
void add_rest(const BodyResults& body, const BodyInspection& found, io::Json& json);

std::string mooring_text(const Results& results);
/// Null without lines.
io::Json mooring_json(const Results& results);

}  // namespace havelock::cli
