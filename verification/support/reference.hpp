#pragma once

#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>

namespace havelock::testing {

/// A file or folder of the reference data. Without HAVELOCK_REFERENCE_DIR it reports the running test as skipped and
/// gives nothing: `const auto file = reference_path("cylinder/case.toml"); if (!file) return;`
inline std::optional<std::filesystem::path> reference_path(const std::string& relative) {
    const char* folder = std::getenv("HAVELOCK_REFERENCE_DIR");
    if (folder == nullptr || *folder == '\0') {
        std::cout << "SKIPPED: " << Catch::getResultCapture().getCurrentTestName()
                  << " (HAVELOCK_REFERENCE_DIR is not set)\n";
        return std::nullopt;
    }
    auto path = std::filesystem::path(folder) / relative;
    INFO(path.string());
    REQUIRE(std::filesystem::exists(path));
    return path;
}

}  // namespace havelock::testing
