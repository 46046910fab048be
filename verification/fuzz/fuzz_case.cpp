#include "fuzz/harness.hpp"
#include "havelock/io/case/read_case.hpp"

namespace havelock::fuzz {

/// What follows a '~' is given as --set.
static void read(std::string_view bytes) {
    const std::string text = without_folders(bytes);
    const std::size_t mark = text.find('~');
    io::CaseOptions options;
    if (mark != std::string::npos) options.overrides = {text.substr(mark + 1)};
    options.meshes["hull"] = {.vertices = {{0, 0, -1}, {0, 1, -1}, {1, 0, -1}}, .faces = {{0, 1, 2, 2}}};
    for (const Body& body : io::read_case(files().write("case.toml", text.substr(0, mark)), options).bodies) {
        for (const FurtherMode& mode : body.further_modes) {
            const Vec3 value = mode.shape({1, 2, -3});
            require(std::isfinite(value.x) && std::isfinite(value.y) && std::isfinite(value.z));
        }
    }
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
