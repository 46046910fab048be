// What Havelock does to a file before gmsh sees it. gmsh itself is not run.
#include "fuzz/harness.hpp"
#include "havelock/io/gmsh/geo_script.hpp"
#include "havelock/io/gmsh/staging.hpp"

namespace havelock::fuzz {

static void read(std::string_view bytes) {
    require(io::GeoTokens(bytes).script() == std::string(bytes) + '\n');
    const io::StagingFolder copies;
    for (const char* name : {"input.msh", "input.bdf", "input.step", "input.igs"}) {
        allow_refusal([&] { io::stage_file(files().write(name, bytes), copies.path()); });
    }
    files().write("part.geo", "height = 2;");
    const io::GeoScript script(files().write("input.geo", without_folders(bytes)));
    io::GeoSettings settings{.largest_panel_size = 1, .refinement = 1.5};
    for (const char* name : {"radius", "height", "panel_size"}) {
        allow_refusal([&] {
            script.check_parameter(name, 3, {});
            settings.parameters[name] = 3;
        });
    }
    script.write_copies(copies.path(), settings);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { return run(read, data, size); }

}  // namespace havelock::fuzz
