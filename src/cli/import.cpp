#include <filesystem>
#include <memory>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "havelock/core/error.hpp"
#include "havelock/io/deck/import_deck.hpp"
#include "havelock/io/mesh/read_mesh.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::cli {
namespace {

struct ImportArguments {
    std::string deck;
    std::string output;
    bool force = false;
};

/// A case that is already there may hold the user's edits.
void guard_existing_case(const std::filesystem::path& output, const std::string& text, bool force) {
    if (io::is_deck(output) || io::is_mesh_file(output)) {
        throw InputError({}, "'{}' is no name for a case file; give one that ends in .toml", output.string());
    }
    std::error_code ignored;
    if (force || !std::filesystem::is_regular_file(output, ignored)) return;
    const std::string present = io::read_bytes(output);
    if (present.empty() || present == text) return;
    throw InputError({}, "'{}' exists and differs; give another name, or --force to replace it", output.string());
}

int import_to_case(const ImportArguments& given) {
    const std::filesystem::path output = given.output;
    const io::ImportedDeck deck = io::import_deck(given.deck, output.parent_path());
    if (!output.empty()) guard_existing_case(output, deck.case_text, given.force);
    print_warnings(deck.warnings);
    if (output.empty()) {
        print(deck.case_text);
    } else {
        io::write_file(output, deck.case_text);
        print(fmt::format("Wrote {0}. Solve it with: havelock run {0}\n", given.output));
    }
    return done;
}

const Registration import_command(50, [](Command program) {
    auto given = std::make_shared<ImportArguments>();
    const Command command = program.subcommand("import", "Turn a WAMIT, Nemoh or HAMS input deck into a case file",
                                               "havelock import fnames.wam -o platform.toml");
    command.option("deck", given->deck, "fnames.wam or a .pot file, Nemoh.cal, ControlFile.in, or their folder")
        .required();
    command.option("-o,--output", given->output, "The case file to write; default: standard output").value_name("CASE");
    command.flag("--force", given->force, "Replace a case file that is already there");
    command.action([given] { return import_to_case(*given); });
});

}  // namespace
}  // namespace havelock::cli
