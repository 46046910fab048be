#include "havelock/io/case/schema.hpp"

#include "cli/command.hpp"
#include "cli/console.hpp"

namespace havelock::cli {
namespace {

const Registration schema_command(55, [](Command program) {
    const Command command = program.subcommand("schema", "Print the JSON Schema of the case file, for editors",
                                               "havelock schema > havelock.schema.json");
    command.action([] {
        print(io::case_schema());
        return done;
    });
});

}  // namespace
}  // namespace havelock::cli
