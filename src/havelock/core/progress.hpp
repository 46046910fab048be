#pragma once

#include <functional>
#include <string_view>

namespace havelock {

struct Progress {
    std::string_view stage;
    int done = 0;
    int total = 0;
};

/// Called by one thread at a time.
using ProgressCallback = std::function<void(const Progress&)>;

/// Polled often and from any thread. Once it returns true, the work ends by throwing `Cancelled`.
using CancelCheck = std::function<bool()>;

}  // namespace havelock
