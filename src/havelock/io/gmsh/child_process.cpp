#include "havelock/io/gmsh/child_process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "havelock/core/error.hpp"
#include "havelock/io/text/numbers.hpp"

namespace havelock::io {
namespace {

enum class Outcome { died, meshed, bad_input, failed };

struct Reply {
    Outcome outcome = Outcome::died;
    std::string message{};
    mesh::Mesh mesh{};
    meshing::Shape shape{};
};

/// Repeats a read or a write until all is moved. False if the other end has gone.
template <class Transfer, class Byte>
bool transfer_all(Transfer transfer, int pipe, Byte* bytes, std::size_t count) {
    while (count > 0) {
        const ssize_t done = transfer(pipe, bytes, count);
        if (done < 0 && errno == EINTR) continue;
        if (done <= 0) return false;
        bytes += done;
        count -= done;
    }
    return true;
}

/// Sends or receives a reply: the same steps serve both, since resizing changes nothing at the sender.
template <class Transfer>
bool transfer_reply(Transfer transfer, int pipe, Reply& reply) {
    const auto move = [&](auto* items, std::size_t count) {
        return transfer_all(transfer, pipe, reinterpret_cast<char*>(items), count * sizeof *items);
    };
    const auto move_list = [&](auto& list) {
        std::size_t count = list.size();
        if (!move(&count, 1)) return false;
        list.resize(count);
        return move(list.data(), count);
    };
    return move_list(reply.message) && move_list(reply.mesh.vertices) && move_list(reply.mesh.faces) &&
           move_list(reply.shape.vertices) && move_list(reply.shape.triangles) && move_list(reply.shape.faces) &&
           move(&reply.outcome, 1);
}

constexpr const char* time_limit_variable = "HAVELOCK_MESHING_SECONDS";

unsigned allowed_seconds(const std::filesystem::path& file, double panels) {
    constexpr double longest = 1e8;
    if (const char* given = std::getenv(time_limit_variable)) {
        const auto seconds = parse_integer(given);
        if (!seconds || *seconds < 1)
            throw InputError({}, "{} is '{}'; give a whole number of seconds, 1 or more", time_limit_variable, given);
        return static_cast<unsigned>(std::min<double>(*seconds, longest));
    }
    std::error_code unknown;
    const std::uintmax_t bytes = std::filesystem::file_size(file, unknown);
    return static_cast<unsigned>(std::min(std::round(60 + (unknown ? 0 : 30e-6 * bytes) + 0.005 * panels), longest));
}

void end_after(unsigned seconds) {
    sigset_t alarm_only;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm_only, nullptr);
    std::signal(SIGALRM, SIG_DFL);
    alarm(seconds);
}

void isolate_child(std::size_t memory_bytes) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The parent's handlers only set flags, which gmsh would never look at.
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGSEGV, SIGABRT, SIGFPE, SIGBUS}) {
        if (std::signal(number, SIG_DFL) == SIG_IGN) std::signal(number, SIG_IGN);
    }
    const int nowhere = open("/dev/null", O_RDWR);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    rlimit memory{};
    std::size_t pages_in_use = 0;
    if (std::ifstream("/proc/self/statm") >> pages_in_use && getrlimit(RLIMIT_AS, &memory) == 0) {
        memory.rlim_cur = std::min<rlim_t>(memory.rlim_cur, pages_in_use * sysconf(_SC_PAGESIZE) + memory_bytes);
        setrlimit(RLIMIT_AS, &memory);
    }
}

[[noreturn]] void serve_parent(int pipe, const std::function<Reply()>& work, std::size_t memory_bytes,
                               unsigned seconds) noexcept {
    pipe = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);  // It is a standard stream's number if the parent had closed one.
    Reply reply;
    try {
        isolate_child(memory_bytes);
        end_after(seconds);
        reply = work();
        reply.outcome = Outcome::meshed;
    } catch (const InputError& error) {
        reply = {Outcome::bad_input, error.what()};
    } catch (const std::exception& error) {
        reply = {Outcome::failed, error.what()};
    }
    _exit(transfer_reply(write, pipe, reply) ? 0 : 1);
}

Reply ask_child(const std::filesystem::path& file, const std::function<Reply()>& work, const ChildLimits& limits) {
    const unsigned seconds = allowed_seconds(file, limits.panels);
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw Error("cannot open a pipe: {}", std::strerror(errno));
    const pid_t child = fork();
    const int fork_error = errno;
    if (child == 0) {
        close(ends[0]);
        serve_parent(ends[1], work, limits.memory_bytes, seconds);
    }
    close(ends[1]);
    Reply reply;
    const bool complete = transfer_reply(read, ends[0], reply);
    close(ends[0]);
    if (child < 0) throw Error("cannot start a process: {}", std::strerror(fork_error));
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;

    if (complete && reply.outcome == Outcome::meshed) return reply;
    if (complete && reply.outcome == Outcome::bad_input) throw InputError({}, "{}", reply.message);
    if (complete) throw Error(reply.message);
    const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (signal == SIGINT || signal == SIGTERM) throw Cancelled();
    if (signal == SIGSYS) {
        throw InputError({file.string()},
                         "this file, or one that it includes or merges, would run another program, and was stopped; "
                         "remove the SystemCall or other command, and unpack any compressed file");
    }
    if (signal == SIGALRM) {
        throw InputError({file.string()},
                         "gmsh has not finished with this file after {} s; look for an endless loop, tiny element "
                         "sizes or faulty surfaces, or set the environment variable {} to allow more",
                         seconds, time_limit_variable);
    }
    throw Error("it stopped without a result ({})", signal != 0 ? strsignal(signal) : "early exit");
}

}  // namespace

mesh::Mesh mesh_in_child_process(const std::filesystem::path& file, const std::function<mesh::Mesh()>& work,
                                 const ChildLimits& limits) {
    return ask_child(
               file, [&] { return Reply{.mesh = work()}; }, limits)
        .mesh;
}

meshing::Shape shape_in_child_process(const std::filesystem::path& file, const std::function<meshing::Shape()>& work,
                                      const ChildLimits& limits) {
    return ask_child(
               file, [&] { return Reply{.shape = work()}; }, limits)
        .shape;
}

}  // namespace havelock::io
