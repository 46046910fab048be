#pragma once

#include "havelock/io/case/read_case.hpp"
#include "support/shapes.hpp"

namespace havelock::testing {

/// Lines 1 to 6; what a test adds starts on line 7, within the body.
inline constexpr std::string_view least_case =
    "[water]\ndepth = 10\n[waves]\nomega = [2, 1]\n[[body]]\nmesh = \"box\"\n";

/// The mesh "box" is 4 m long, 2 m wide and 1 m deep.
inline Case read_extended(const std::string& more, const std::vector<std::string>& overrides = {},
                          const std::filesystem::path& path = "folder/tank.toml") {
    const io::CaseOptions options{.overrides = overrides, .meshes = {{"box", shapes::box(4, 2, 1, 2, 2, 1)}}};
    return io::read_case_text(std::string(least_case) + more, path, options);
}

}  // namespace havelock::testing
