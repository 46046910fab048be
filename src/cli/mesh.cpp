#include <algorithm>
#include <memory>

#include "cli/case_or_mesh.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "havelock/equilibrium/at_rest.hpp"
#include "havelock/io/mesh/write_mesh.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/write_file.hpp"
#include "havelock/io/vtk/panels.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/model/prepare.hpp"

namespace havelock::cli {
namespace {

constexpr std::string_view written_formats = ".gdf (WAMIT), .dat or .mar (Nemoh), .pnl (HAMS), .stl, .vtk or .vtp";

struct MeshArguments {
    std::string file;
    std::string output;
    std::vector<std::string> overrides;
};

/// Without the lids and their vertices.
mesh::Mesh wetted_mesh(const mesh::Surface& surface) {
    mesh::Mesh result;
    std::vector<int> renumbered(surface.vertices.size(), -1);
    for (const int panel : mesh::wetted(surface)) {
        mesh::Face face = surface.faces[panel];
        for (int& vertex : face) {
            if (renumbered[vertex] < 0) {
                renumbered[vertex] = static_cast<int>(result.vertices.size());
                result.vertices.push_back(surface.vertices[vertex]);
            }
            vertex = renumbered[vertex];
        }
        result.faces.push_back(face);
    }
    return result;
}

int write_wetted_mesh(const MeshArguments& given) {
    const std::string extension = io::lower_case(std::filesystem::path(given.output).extension().string());
    const std::span<const io::MeshWriter> writers = io::mesh_writers();
    const auto writer = std::ranges::find(writers, extension, &io::MeshWriter::extension);
    if (writer == writers.end() && extension != ".vtp") {
        throw InputError({}, "the name after -o gives the format, so '{}' must end in {}", given.output,
                         written_formats);
    }
    Case input = read_case_or_mesh(given.file, given.overrides);
    guard_meshes(input, given.output);
    if (std::optional<Case> rested = equilibrium::at_rest(input)) input = std::move(*rested);
    const Prepared prepared = prepare(input);
    const mesh::Mesh panels = wetted_mesh(prepared.surface);
    if (writer == writers.end()) {
        io::write_panels(given.output, panels.vertices, panels.faces);
    } else {
        io::write_file(given.output, writer->text(panels, input.water.gravity));
    }
    for (std::size_t b = 0; b < prepared.bodies.size(); ++b) {
        for (const std::string& repair : prepared.bodies[b].repairs)
            print(fmt::format("{}: {}\n", input.bodies[b].name, repair));
    }
    print(fmt::format("Wrote {} panels to {}\n", panels.faces.size(), given.output));
    print_warnings(input.warnings);
    print_warnings(prepared.warnings);
    return done;
}

const Registration mesh_command(25, [](Command program) {
    auto given = std::make_shared<MeshArguments>();
    const Command command = program.subcommand("mesh", "Write the wetted panels, as repaired and cut, to a mesh file",
                                               "havelock mesh barge.toml -o barge.gdf\n"
                                               "havelock mesh hull.step -o hull.pnl --set body.0.panel_size=1.5");
    command.option("file", given->file, "A case file, a deck, or a mesh or geometry, which is put in deep water")
        .required()
        .value_name("FILE");
    command.option("-o,--output", given->output, fmt::format("The file to write: {}", written_formats))
        .required()
        .value_name("FILE");
    command.option("--set", given->overrides, "Override a key of the case; may be repeated").value_name("KEY=VALUE");
    command.action([given] { return write_wetted_mesh(*given); });
});

}  // namespace
}  // namespace havelock::cli
