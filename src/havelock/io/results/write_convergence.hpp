#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "havelock/analysis/converge.hpp"

namespace havelock::io {

/// Writes convergence.json, convergence.csv and report.html, replacing those of an earlier study all together or not
/// at all. Returns notes for the user.
std::vector<std::string> write_convergence(const Convergence& study, const std::filesystem::path& folder);

/// A few lines for a terminal.
std::string convergence_summary(const Convergence& study);

}  // namespace havelock::io
