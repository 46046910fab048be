#include <memory>

#include "cli/case_or_mesh.hpp"
#include "cli/check_report.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"

namespace havelock::cli {
namespace {

struct CheckArguments {
    std::string file;
    std::optional<std::string> picture;
    std::vector<std::string> overrides;
    bool json = false;
    bool strict = false;
};

/// A folder that cannot be written to spoils the report only if the file was asked for by name.
std::optional<std::string> write_picture(const CheckArguments& given, const std::string& name,
                                         const Inspection& found) {
    const std::string path = given.picture.value_or(name + "-check.vtp");
    try {
        write_inspection_picture(found, path);
    } catch (const Error& failure) {
        if (given.picture) throw;
        print_warnings({{"no_vtk_file", fmt::format("{}; name another place with -o", failure.what())}});
        return std::nullopt;
    }
    return path;
}

int check_case(const CheckArguments& given) {
    if (given.picture && !given.picture->ends_with(".vtp")) {
        throw InputError({}, "-o names the VTK file, so '{}' must end in .vtp", *given.picture);
    }
    const Case input = read_case_or_mesh(given.file, given.overrides);
    if (given.picture) guard_meshes(input, *given.picture);
    const Inspection found = inspect(input);
    const std::optional<std::string> picture = write_picture(given, input.name, found);
    print(given.json ? inspection_json(found, picture) : inspection_text(found, picture));
    print_warnings(found.results.warnings);
    for (const Warning& fault : found.prepared.faults) print_error(fault.message);
    if (!found.prepared.faults.empty()) return bad_input;
    if (!given.strict || found.results.warnings.empty()) return done;
    print_error("there are warnings, and --strict was given");
    return failed;
}

const Registration check_command(20, [](Command program) {
    auto given = std::make_shared<CheckArguments>();
    const Command check =
        program.subcommand("check", "Report on a mesh or a case without solving it",
                           "havelock check barge.toml\n"
                           "havelock check hull.stl --set body.0.scale=0.001 --set 'body.0.position=[0,0,-6]'");
    check.option("file", given->file, "A case file, a deck, or a mesh, which is put in deep water")
        .required()
        .value_name("FILE");
    check.option("-o,--output", given->picture, "VTK file that marks the panels; default: <name>-check.vtp")
        .value_name("FILE");
    check.option("--set", given->overrides, "Override a key of the case; may be repeated").value_name("KEY=VALUE");
    check.flag("--json", given->json, "Print the report as JSON");
    check.flag("--strict", given->strict, "Exit with status 1 if there are warnings");
    check.action([given] { return check_case(*given); });
});

}  // namespace
}  // namespace havelock::cli
