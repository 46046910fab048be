#pragma once

#include <cstddef>
#include <cstdlib>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

namespace havelock::bem {

/// Hands the matrices' memory from one frequency to the next. Fresh pages would cost about as much as filling them.
class StoragePool {
public:
    /// Uninitialised, and aligned to a cache line. It returns to the pool when it is destroyed.
    using Lease = std::unique_ptr<void, std::function<void(void*)>>;

    Lease lease(std::size_t bytes);

    /// Gives the memory that is not leased back to the system.
    void free_spares();

private:
    struct Spare {
        std::unique_ptr<void, decltype(&std::free)> memory;
        std::size_t bytes;
    };
    std::mutex mutex_;
    std::vector<Spare> spares_;
};

}  // namespace havelock::bem
