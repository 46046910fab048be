#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace havelock {

/// Bytes that this process can still take without swapping or being killed: the least that the system, its control
/// groups and its own limits allow. MPI ranks on one node get equal shares.
std::size_t available_memory();

/// Threads that can run at once, at least one: by processor affinity, the control groups' quota and
/// OMP_NUM_THREADS. MPI ranks on one node get equal shares of the cores that they have in common.
int usable_threads();

/// What Linux reports in /proc and /sys/fs/cgroup; each is absent if it sets no limit.
struct SystemLimits {
    std::optional<double> memory;  ///< Free bytes.
    std::optional<double> cores;
};

/// `root` is put before each path.
SystemLimits read_system_limits(const std::string& root = "");

}  // namespace havelock
