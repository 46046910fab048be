#pragma once

#include <functional>

#include "havelock/core/progress.hpp"

namespace havelock {

struct Work {
    int threads = 1;
    CancelCheck cancelled{};
};

/// Calls `task(index, thread)` for each index below `count`, with `thread` below `work.threads`. Stops early and throws
/// if a task throws or the work is cancelled.
void parallel_for(int count, const Work& work, const std::function<void(int, int)>& task);

}  // namespace havelock
