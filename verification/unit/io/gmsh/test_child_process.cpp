#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <catch2/catch.hpp>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "havelock/io/gmsh/child_process.hpp"
#include "havelock/io/gmsh/no_programs.hpp"
#include "support/input_files.hpp"

namespace havelock::io {
namespace {

constexpr ChildLimits roomy{.memory_bytes = std::size_t{1} << 30};

/// Makes this process's kernel look like one without seccomp.
void hide_seccomp() {
    std::array<sock_filter, 4> filter{{{BPF_LD | BPF_W | BPF_ABS, 0, 0, 0},
                                       {BPF_JMP | BPF_JEQ | BPF_K, 0, 1, SYS_seccomp},
                                       {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ERRNO | ENOSYS},
                                       {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ALLOW}}};
    const sock_fprog program{filter.size(), filter.data()};
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

}  // namespace

TEST_CASE("a child that may start no program may still start threads") {
    const auto work = [] {
        mesh::Mesh mesh;
        if (forbid_programs()) std::thread([&] { mesh.vertices.resize(3); }).join();
        return mesh;
    };
    CHECK(mesh_in_child_process("a.geo", work, roomy).vertices.size() == 3);
}

TEST_CASE("without seccomp, programs still cannot start, or the caller is told that they can") {
    const testing::InputFiles files;
    const auto marker = files.folder() / "ran";
    const auto work = [&] {
        hide_seccomp();
        mesh::Mesh mesh;
        if (forbid_programs() && std::system(fmt::format("touch '{}'", marker.string()).c_str()) != 0)
            mesh.vertices.resize(1);
        return mesh;
    };
    const bool forbidden = !mesh_in_child_process("a.geo", work, roomy).vertices.empty();
    CHECK((forbidden || geteuid() == 0));
    CHECK_FALSE(std::filesystem::exists(marker));
}

TEST_CASE("a crash in the child is an error that names the signal") {
    const auto work = [] {
        std::raise(SIGSEGV);
        return mesh::Mesh{};
    };
    CHECK_THROWS_WITH(mesh_in_child_process("a.geo", work, roomy), Catch::Contains("Segmentation fault"));
}

}  // namespace havelock::io
