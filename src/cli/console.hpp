#pragma once

#include <string_view>

#include "havelock/core/progress.hpp"
#include "havelock/core/warning.hpp"

namespace havelock::cli {

/// Writes results to standard output. Throws `Error` if they cannot be written; a closed pipe is no error.
void print(std::string_view text);

/// Writes to standard error, below any progress bar.
void print_message(std::string_view text);
void print_error(std::string_view message);
void print_warnings(const Warnings& warnings);

/// Shows a bar with the time left on standard error, or a few plain lines if that is not a terminal.
ProgressCallback show_progress();

/// From this call on, Ctrl-C and SIGTERM make the returned check true; a second Ctrl-C ends the program at once.
CancelCheck catch_interrupts();

}  // namespace havelock::cli
