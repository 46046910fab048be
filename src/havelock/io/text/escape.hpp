#pragma once

#include <string>
#include <string_view>

/// Text from the user stays text, wherever it is written.
namespace havelock::io {

/// For a terminal: control characters other than line feed and tab become '?'.
std::string printable(std::string_view text);

/// For XML and HTML, in content and in quoted attributes.
std::string escape_xml(std::string_view text);

/// One CSV field: quoted where needed, and with an apostrophe before what a spreadsheet would take for a formula.
std::string escape_csv(std::string_view text);

/// A file name without folders: letters, digits, '-', '_' and inner dots, never empty and at most 80 bytes long.
std::string safe_file_name(std::string_view text);

}  // namespace havelock::io
