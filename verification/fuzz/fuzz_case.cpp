#include "fuzz/harness.hpp"
#include "havelock/io/case/read_case.hpp"

/// What follows a '~' is given as --set.
void havelock::fuzz::read(std::string_view bytes) {
    const std::string text = without_folders(bytes);
    const std::size_t mark = text.find('~');
    io::CaseOptions options;
    if (mark != std::string::npos) options.overrides = {text.substr(mark + 1)};
    options.meshes["hull"] = {.vertices = {{0, 0, -1}, {0, 1, -1}, {1, 0, -1}}, .faces = {{0, 1, 2, 2}}};
    io::read_case(write("case.toml", text.substr(0, mark)), options);
}
