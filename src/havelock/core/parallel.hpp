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

/// The same for tasks that have parallel loops of their own. Calls `task(index, inner)`, where `inner` has
/// `threads_each` threads and is also cancelled once another task has thrown.
void nested_parallel_for(int count, const Work& work, int threads_each,
                         const std::function<void(int, const Work&)>& task);

}  // namespace havelock
