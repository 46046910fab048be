#include "havelock/io/gmsh/no_programs.hpp"

#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/fsuid.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace havelock::io {
namespace {

#if defined(__x86_64__)
constexpr std::uint32_t own_architecture = AUDIT_ARCH_X86_64;
#elif defined(__aarch64__)
constexpr std::uint32_t own_architecture = AUDIT_ARCH_AARCH64;
#else
constexpr std::uint32_t own_architecture = 0;  // Its calls' numbers and arguments are not known here.
#endif

/// Calls with this bit are those of x32, which has other numbers.
constexpr std::uint32_t foreign_calls = 0x40000000;

std::vector<sock_filter> filter_without_programs() {
    std::vector<sock_filter> filter;
    const auto load = [&](std::uint32_t offset) { filter.push_back({BPF_LD | BPF_W | BPF_ABS, 0, 0, offset}); };
    const auto answer = [&](std::uint32_t action) { filter.push_back({BPF_RET | BPF_K, 0, 0, action}); };
    const auto answer_if = [&](std::uint16_t test, std::uint32_t value, std::uint32_t action) {
        filter.push_back({static_cast<std::uint16_t>(BPF_JMP | test | BPF_K), 0, 1, value});
        answer(action);
    };
    const auto answer_unless = [&](std::uint32_t value, std::uint32_t action) {
        filter.push_back({BPF_JMP | BPF_JEQ | BPF_K, 1, 0, value});
        answer(action);
    };
    load(offsetof(seccomp_data, arch));
    answer_unless(own_architecture, SECCOMP_RET_KILL_PROCESS);
    load(offsetof(seccomp_data, nr));
    answer_if(BPF_JGE, foreign_calls, SECCOMP_RET_KILL_PROCESS);
    answer_if(BPF_JEQ, SYS_execve, SECCOMP_RET_KILL_PROCESS);
    answer_if(BPF_JEQ, SYS_execveat, SECCOMP_RET_KILL_PROCESS);
    // Stopping the fork before the exec ends this process, and so lets its parent tell the user.
#ifdef SYS_fork
    answer_if(BPF_JEQ, SYS_fork, SECCOMP_RET_KILL_PROCESS);
    answer_if(BPF_JEQ, SYS_vfork, SECCOMP_RET_KILL_PROCESS);
#endif
    // A filter cannot read the flags of clone3. Told that there is none, the C library uses clone.
    answer_if(BPF_JEQ, SYS_clone3, SECCOMP_RET_ERRNO | ENOSYS);
    answer_unless(SYS_clone, SECCOMP_RET_ALLOW);
    load(offsetof(seccomp_data, args));
    answer_if(BPF_JSET, CLONE_THREAD, SECCOMP_RET_ALLOW);
    answer(SECCOMP_RET_KILL_PROCESS);
    return filter;
}

bool forbid_by_seccomp() {
    std::vector<sock_filter> filter = filter_without_programs();
    const sock_fprog program{static_cast<unsigned short>(filter.size()), filter.data()};
    return own_architecture != 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_TSYNC, &program) == 0;
}

/// gmsh forks before it executes anything. The limit does not bind every user, so it is tried out; root becomes one
/// whom it does bind, but keeps its files.
bool forbid_by_limit() {
    constexpr uid_t nobody = 65534;
    if (getuid() == 0 && setresuid(nobody, nobody, 0) == 0) setfsuid(0);
    const rlimit none{0, 0};
    if (setrlimit(RLIMIT_NPROC, &none) != 0) return false;
    const pid_t trial = fork();
    if (trial == 0) _exit(0);
    if (trial > 0) waitpid(trial, nullptr, 0);
    return trial < 0;
}

}  // namespace

bool forbid_programs() { return forbid_by_seccomp() || forbid_by_limit(); }

}  // namespace havelock::io
