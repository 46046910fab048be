#include <sys/resource.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>
#include <map>

#include "havelock/core/machine.hpp"

namespace {

havelock::SystemLimits limits_given(std::map<std::string, std::string> files) {
    const auto root = std::filesystem::temp_directory_path() / ("havelock-machine-" + std::to_string(getpid()));
    files.emplace("proc/meminfo", "MemTotal: 9000 kB\nMemFree: 10 kB\nMemAvailable: 8000 kB\n");
    for (const auto& [name, text] : files) {
        std::filesystem::create_directories((root / name).parent_path());
        std::ofstream(root / name) << text;
    }
    const auto limits = havelock::read_system_limits(root);
    std::filesystem::remove_all(root);
    return limits;
}

}  // namespace

TEST_CASE("without limits, memory is what the system has available") {
    const auto limits = limits_given({{"proc/self/cgroup", "0::/\n"},
                                      {"sys/fs/cgroup/memory.max", "max\n"},
                                      {"sys/fs/cgroup/cpu.max", "max 100000\n"}});
    CHECK(limits.memory == 8000 * 1024);
    CHECK_FALSE(limits.cores);
}

TEST_CASE("the tightest enclosing control group binds, and its cache counts as free") {
    const auto limits =
        limits_given({{"proc/self/cgroup", "0::/job/step\n"},
                      {"sys/fs/cgroup/job/step/memory.max", "7000\n"},
                      {"sys/fs/cgroup/job/step/cpu.max", "150000 100000\n"},
                      {"sys/fs/cgroup/job/memory.max", "5000\n"},
                      {"sys/fs/cgroup/job/memory.current", "3000\n"},
                      {"sys/fs/cgroup/job/memory.stat", "anon 2200\ninactive_file 500\nactive_file 300\n"}});
    CHECK(limits.memory == 2800);
    CHECK(limits.cores == 1.5);
}

TEST_CASE("a container with version 1 control groups sees its limits at the top") {
    const auto limits = limits_given({{"proc/self/cgroup", "5:memory:/docker/1f\n4:cpu,cpuacct:/docker/1f\n"},
                                      {"sys/fs/cgroup/memory/memory.limit_in_bytes", "4000\n"},
                                      {"sys/fs/cgroup/memory/memory.usage_in_bytes", "1000\n"},
                                      {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n"},
                                      {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"}});
    CHECK(limits.memory == 3000);
    CHECK(limits.cores == 3);
}

TEST_CASE("ranks on one node share its memory and cores") {
    const std::size_t alone = havelock::available_memory();
    setenv("OMPI_COMM_WORLD_LOCAL_SIZE", "100000", 1);
    CHECK(havelock::available_memory() < alone / 100);
    CHECK(havelock::usable_threads() == 1);
    unsetenv("OMPI_COMM_WORLD_LOCAL_SIZE");
}

#ifndef __SANITIZE_ADDRESS__  // which reserves terabytes of addresses
TEST_CASE("a limit on the address space binds") {
    rlimit original{};
    getrlimit(RLIMIT_AS, &original);
    const rlimit tight{rlim_t{1} << 29, original.rlim_max};
    REQUIRE(setrlimit(RLIMIT_AS, &tight) == 0);
    const std::size_t available = havelock::available_memory();
    setrlimit(RLIMIT_AS, &original);
    CHECK(available < tight.rlim_cur);
}
#endif
