#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace havelock::cli {

enum ExitStatus { done = 0, failed = 1, bad_input = 2 };

/// Further rules for an option that has been added to a command.
class Option {
public:
    explicit Option(CLI::Option* option) : option_(option) {}

    Option required() const;
    Option choices(const std::vector<std::string>& allowed) const;
    Option excludes(Option other) const;
    Option needs(Option other) const;
    Option positive() const;
    Option not_negative() const;
    Option between(double lowest, double highest) const;
    /// Lets "inf" through, as for a depth. Otherwise a number must be finite.
    Option allow_infinity() const;
    /// What the help calls the value, such as "DIR".
    Option value_name(const std::string& text) const;

private:
    CLI::Option* option_;
};

/// The program or one of its commands. It keeps CLI11 out of all files but one.
///
/// `names` is "--height" or "-o,--output"; a name without a dash is positional. A target keeps its value unless the
/// option is given, and must outlive the parsing: keep it in a `shared_ptr` that the action holds.
class Command {
public:
    explicit Command(CLI::App* app) : app_(app) {}

    /// `example` is one or more whole command lines, shown by --help.
    Command subcommand(const std::string& name, const std::string& summary, const std::string& example) const;

    Option flag(const std::string& names, bool& target, const std::string& help) const;
    Option option(const std::string& names, double& target, const std::string& help) const;
    Option option(const std::string& names, int& target, const std::string& help) const;
    Option option(const std::string& names, std::string& target, const std::string& help) const;
    Option option(const std::string& names, std::optional<double>& target, const std::string& help) const;
    Option option(const std::string& names, std::optional<int>& target, const std::string& help) const;
    Option option(const std::string& names, std::optional<std::string>& target, const std::string& help) const;
    /// Numbers separated by commas or spaces; the option may be repeated.
    Option option(const std::string& names, std::vector<double>& target, const std::string& help) const;
    /// One value each time the option is given.
    Option option(const std::string& names, std::vector<std::string>& target, const std::string& help) const;

    /// What the command does; it returns the exit status or throws. If a subcommand is named, only that one's runs.
    void action(std::function<int()> run) const;

private:
    CLI::App* app_;
};

/// Each command's file holds one, which adds the command to the program:
///
///     const Registration wave_command(60, [](Command program) {
///         auto given = std::make_shared<WaveArguments>();
///         const Command wave = program.subcommand("wave", "Describe a wave", "havelock wave --height 2 ...");
///         wave.option("--height", given->height, "Crest to trough (m)").required().positive();
///         wave.action([given] { return describe_wave(*given); });
///     });
struct Registration {
    /// The help lists commands by rising `rank`.
    Registration(int rank, void (*define)(Command program)) noexcept;
};

/// Parses the arguments and runs the command that they name. Lets the command's exceptions through.
int dispatch(int argc, const char* const* argv);

}  // namespace havelock::cli
