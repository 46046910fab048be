#pragma once

#include "havelock/core/progress.hpp"
#include "havelock/model/case.hpp"
#include "havelock/model/results.hpp"

namespace havelock {

class RecordStore;
class Ranks;

/// How a case is run. None of it changes the results.
struct RunOptions {
    int threads = 0;  ///< Zero: all that the process may use.
    /// Stages: "mesh" and "setup" (0 of 1), then "frequencies", whose total includes the two limits.
    ProgressCallback progress{};
    CancelCheck cancelled{};
    RecordStore* store = nullptr;  ///< Keeps each solved frequency, and gives back those of an earlier run.
    Ranks* ranks = nullptr;        ///< Shares the frequencies among processes. Only rank 0 gets the results.
};

/// Throws `InputError` for a case that is wrong or cannot fit in memory, and `Cancelled` when asked to stop.
Results solve(const Case& input, const RunOptions& options = {});

}  // namespace havelock
