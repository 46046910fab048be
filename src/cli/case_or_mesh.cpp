#include "cli/case_or_mesh.hpp"

#include "havelock/io/case/read_case.hpp"
#include "havelock/io/deck/import_deck.hpp"
#include "havelock/io/gmsh/import.hpp"
#include "havelock/io/mesh/recognise.hpp"
#include "havelock/io/text/json.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::cli {

Case read_case_or_mesh(const std::string& file, const std::vector<std::string>& overrides) {
    const io::CaseOptions options{.overrides = overrides, .importer = io::import_with_gmsh};
    if (io::is_deck(file) || !io::holds_mesh(file)) return io::read_case(file, options);
    const std::filesystem::path path = io::find_file(file);
    // TOML quotes text as JSON does.
    const std::string text =
        fmt::format("water.depth = inf\nwaves.omega = [0.01]\n[[body]]\nmesh = {}", io::Json(path.string()).dump());
    Case input = io::read_case_text(text, {}, options);
    input.name = path.stem().string();
    return input;
}

void guard_meshes(const Case& input, const std::string& output) {
    for (const Body& body : input.bodies) {
        std::error_code absent;
        if (!std::filesystem::equivalent(body.mesh.source, output, absent)) continue;
        throw InputError({}, "'{}' is the mesh of body '{}', and would be lost; give -o another name", output,
                         body.name);
    }
}

}  // namespace havelock::cli
