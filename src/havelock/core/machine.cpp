#include "havelock/core/machine.hpp"

#include <omp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string_view>

namespace havelock {
namespace {

using Limit = std::optional<double>;

void tighten(Limit& limit, Limit other) {
    if (other && (!limit || *other < *limit)) limit = std::max(*other, 0.0);
}

/// The number at the start of a file; absent for "max" and for the −1 that also means no limit.
Limit leading_number(const std::string& path) {
    std::ifstream file(path);
    double value = 0;
    return file >> value && value >= 0 ? Limit(value) : std::nullopt;
}

/// The number after the word `key` at the start of a line.
Limit keyed_number(const std::string& path, std::string_view key) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        std::istringstream words(line);
        std::string word;
        double value = 0;
        if (words >> word >> value && word == key) return value;
    }
    return std::nullopt;
}

/// Cached files count as used, but the kernel gives them up on demand.
Limit free_in_group(const std::string& folder, bool unified) {
    const Limit limit = leading_number(folder + (unified ? "/memory.max" : "/memory.limit_in_bytes"));
    if (!limit) return std::nullopt;
    double used = leading_number(folder + (unified ? "/memory.current" : "/memory.usage_in_bytes")).value_or(0);
    for (const std::string key : {"inactive_file", "active_file"})
        used -= keyed_number(folder + "/memory.stat", unified ? key : "total_" + key).value_or(0);
    return *limit - std::max(used, 0.0);
}

Limit cores_in_group(const std::string& folder, bool unified) {
    double quota = 0;
    double period = 0;
    if (unified) {
        std::ifstream(folder + "/cpu.max") >> quota >> period;
    } else {
        quota = leading_number(folder + "/cpu.cfs_quota_us").value_or(0);
        period = leading_number(folder + "/cpu.cfs_period_us").value_or(0);
    }
    return quota > 0 && period > 0 ? Limit(quota / period) : std::nullopt;
}

/// A limit on any enclosing group binds too. In a container only the top one is visible.
void tighten_by_groups(SystemLimits& limits, const std::string& mount, std::string group, bool unified) {
    while (true) {
        tighten(limits.memory, free_in_group(mount + group, unified));
        tighten(limits.cores, cores_in_group(mount + group, unified));
        const std::size_t slash = group.rfind('/');
        if (slash == std::string::npos) return;
        group.resize(slash);
    }
}

Limit left_of_own_limit(int resource, std::string_view usage_key) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
    return static_cast<double>(limit.rlim_cur) - 1024 * keyed_number("/proc/self/status", usage_key).value_or(0);
}

/// As the launchers of Open MPI, MPICH and Slurm announce it.
int ranks_on_node() {
    for (const char* name : {"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "SLURM_STEP_TASKS_PER_NODE"})
        if (const char* value = std::getenv(name))
            return static_cast<int>(std::clamp(std::strtol(value, nullptr, 10), 1L, 1L << 20));
    return 1;
}

}  // namespace

SystemLimits read_system_limits(const std::string& root) {
    SystemLimits limits;
    if (const Limit kibibytes = keyed_number(root + "/proc/meminfo", "MemAvailable:"))
        limits.memory = 1024 * *kibibytes;
    const std::string mount = root + "/sys/fs/cgroup/";
    std::ifstream groups(root + "/proc/self/cgroup");
    for (std::string id, controllers, group;
         std::getline(groups, id, ':') && std::getline(groups, controllers, ':') && std::getline(groups, group);)
        if (controllers.empty() || controllers.find("memory") != std::string::npos ||
            controllers.find("cpu") != std::string::npos)
            tighten_by_groups(limits, mount + controllers, group, controllers.empty());
    return limits;
}

std::size_t available_memory() {
    const double installed = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    Limit bytes = std::min(read_system_limits().memory.value_or(installed), installed) / ranks_on_node();
    tighten(bytes, left_of_own_limit(RLIMIT_AS, "VmSize:"));
    tighten(bytes, left_of_own_limit(RLIMIT_DATA, "VmData:"));
    return static_cast<std::size_t>(bytes.value_or(0));
}

int usable_threads() {
    const auto online = static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN));
    const double share = std::ceil(std::min(read_system_limits().cores.value_or(online), online)) / ranks_on_node();
    return std::max(1, std::min({static_cast<int>(share), omp_get_num_procs(), omp_get_max_threads()}));
}

}  // namespace havelock
