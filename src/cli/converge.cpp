#include <memory>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "havelock/io/case/read_case.hpp"
#include "havelock/io/gmsh/import.hpp"
#include "havelock/io/results/results_folder.hpp"
#include "havelock/io/results/write_convergence.hpp"
#include "havelock/io/text/escape.hpp"

namespace havelock::cli {
namespace {

struct ConvergeArguments {
    std::string case_file;
    std::optional<std::string> folder;
    std::vector<std::string> overrides;
    ConvergeOptions options;
    bool strict = false;
    bool quiet = false;
};

int run_convergence_study(const ConvergeArguments& given) {
    const Case input = io::read_case(given.case_file, {.overrides = given.overrides, .importer = io::import_with_gmsh});
    const std::filesystem::path folder = given.folder.value_or(input.name + "-convergence");
    io::check_results_folder(folder);

    ConvergeOptions options = given.options;
    options.run.cancelled = catch_interrupts();
    if (!given.quiet) options.run.progress = show_progress();
    const Convergence study = converge(input, options);

    std::vector<std::string> notes = io::write_convergence(study, folder);
    if (!given.quiet) {
        notes.insert(notes.begin(), study.notes.begin(), study.notes.end());
        std::string text = io::convergence_summary(study) + '\n';
        for (const std::string& note : notes) text += note + '\n';
        print(io::printable(fmt::format("{}The study is in {}.\n", text, folder.string())));
    }
    print_warnings(study.warnings);
    return given.strict && !study.warnings.empty() ? failed : done;
}

const Registration converge_command(40, [](Command program) {
    auto given = std::make_shared<ConvergeArguments>();
    const Command study =
        program.subcommand("converge", "Solve on finer and finer meshes, and extrapolate with error bars",
                           "havelock converge barge.toml --set 'waves.omega=[0.4,0.8,1.2]'");
    study.option("case", given->case_file, "A case file or deck; its mesh is the coarsest")
        .required()
        .value_name("FILE");
    study.option("-o,--output", given->folder, "Folder for the study; default: <case name>-convergence")
        .value_name("DIR");
    study.option("--set", given->overrides, "Override a key of the case; may be repeated").value_name("KEY=VALUE");
    study.option("--levels", given->options.levels, "Number of meshes; the last three are extrapolated").between(3, 8);
    study.option("--threads", given->options.run.threads, "Default: all that the process may use").between(1, 4096);
    study.flag("--strict", given->strict, "Exit with status 1 if there are warnings");
    study.flag("-q,--quiet", given->quiet, "Print only warnings and errors");
    study.action([given] { return run_convergence_study(*given); });
});

}  // namespace
}  // namespace havelock::cli
