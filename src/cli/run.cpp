#include <chrono>
#include <memory>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/mpi.hpp"
#include "havelock/analysis/solve.hpp"
#include "havelock/io/case/read_case.hpp"
#include "havelock/io/checkpoint/checkpoint.hpp"
#include "havelock/io/gmsh/import.hpp"
#include "havelock/io/results/results_folder.hpp"
#include "havelock/io/results/write_results.hpp"
#include "havelock/io/text/escape.hpp"

namespace havelock::cli {
namespace {

struct RunArguments {
    std::string case_file;
    std::optional<std::string> folder;
    std::vector<std::string> overrides;
    int threads = 0;
    bool resume = false;
    bool strict = false;
    bool quiet = false;
};

std::vector<std::string> save_results(const Results& results, const Case& input, const std::filesystem::path& folder,
                                      const RunOptions& options) {
    try {
        return io::write_results(results, input.output, folder, {options.threads, options.cancelled});
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& error) {
        throw Error("{}\nThe solved frequencies are kept: once that is mended, run again with --resume.", error.what());
    }
}

int run_case(const RunArguments& given, Ranks* ranks) {
    const auto started = std::chrono::steady_clock::now();
    if (given.folder) io::check_results_folder(*given.folder);
    const Case input = io::read_case(given.case_file, {.overrides = given.overrides, .importer = io::import_with_gmsh});
    const std::filesystem::path folder = given.folder.value_or(input.name + "-results");
    io::check_results_folder(folder);

    const bool leads = !ranks || ranks->rank() == 0;
    io::Checkpoint checkpoint(folder / "checkpoint", given.resume);
    RunOptions options{.threads = given.threads, .cancelled = catch_interrupts(), .store = &checkpoint, .ranks = ranks};
    if (leads && !given.quiet) options.progress = show_progress();
    const Results results = solve(input, options);
    if (!leads) return done;

    std::vector<std::string> notes = save_results(results, input, folder, options);
    if (!given.quiet) {
        notes.insert(notes.begin(), results.notes.begin(), results.notes.end());
        if (given.resume) {
            notes.push_back(fmt::format("Frequencies reused from an earlier run: {}.", results.reused_frequencies));
        }
        std::string text = io::results_summary(results) + '\n';
        for (const std::string& note : notes) text += note + '\n';
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;
        print(io::printable(fmt::format("{}Results are in {} ({:.1f} s).\n", text, folder.string(), taken.count())));
    }
    print_warnings(results.warnings);
    if (!given.strict || results.warnings.empty()) return done;
    print_error("there are warnings, and --strict was given; the results have been written");
    return failed;
}

int run_on_each_rank(const RunArguments& given) {
    std::string job = given.case_file + '\n' + given.folder.value_or("");
    for (const std::string& setting : given.overrides) job += '\n' + setting;
    return with_ranks(job, [&](Ranks* ranks) {
        try {
            return run_case(given, ranks);
        } catch (const Cancelled&) {
            throw Error("interrupted; add --resume to go on from the frequencies solved so far");
        }
    });
}

const Registration run_command(10, [](Command program) {
    auto given = std::make_shared<RunArguments>();
    const Command run = program.subcommand("run", "Solve a case: wave loads, added mass, damping and motions",
                                           "havelock run barge.toml\n"
                                           "havelock run barge.toml -o fine --set body.0.panel_size=1.5");
    run.option("case", given->case_file, "A case file, or a WAMIT, Nemoh or HAMS deck").required().value_name("FILE");
    run.option("-o,--output", given->folder, "Folder for the results; default: <case name>-results").value_name("DIR");
    run.option("--set", given->overrides, "Override a key of the case; may be repeated").value_name("KEY=VALUE");
    run.option("--threads", given->threads, "Default: all that the process may use").between(1, 4096);
    run.flag("--resume", given->resume, "Reuse the frequencies that an earlier run into this folder solved");
    run.flag("--strict", given->strict, "Exit with status 1 if there are warnings");
    run.flag("-q,--quiet", given->quiet, "Print only warnings and errors");
    run.action([given] { return run_on_each_rank(*given); });
});

}  // namespace
}  // namespace havelock::cli
