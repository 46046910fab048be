#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "havelock/core/progress.hpp"
#include "havelock/model/case.hpp"
#include "havelock/model/results.hpp"

namespace havelock::io {

struct WriteOptions {
    int threads = 0;  ///< Zero: all that the process may use.
    CancelCheck cancelled{};
};

/// Writes results.json and the formats that `output` asks for. Earlier results in the folder are replaced all together
/// or not at all, and other files there are kept. Returns notes for the user.
std::vector<std::string> write_results(const Results& results, const OutputOptions& output,
                                       const std::filesystem::path& folder, const WriteOptions& options = {});

/// The text of results.json.
std::string results_json(const Results& results);

/// A few lines for a terminal.
std::string results_summary(const Results& results);

}  // namespace havelock::io
