#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace havelock::io {

/// Throws if results could not be written there, so that a run fails before its work and not after. Creates nothing.
void check_results_folder(const std::filesystem::path& folder);

/// Replaces the results in `folder` with what `fill` writes into the empty folder that it is given. If `fill` throws,
/// nothing changes.
///
/// Only files that an earlier call with the same `kind` (such as "run") left there, and that still have their size,
/// are removed. All else stays; what is in the way of a new file moves into a folder kept-N, and a returned note says
/// so. Old and new results never stand side by side: a process killed in the instant of the exchange leaves part of
/// one set without its results.json, and the next call completes the exchange first.
std::vector<std::string> replace_results(const std::filesystem::path& folder, const std::string& kind,
                                         const std::function<void(const std::filesystem::path&)>& fill);

}  // namespace havelock::io
