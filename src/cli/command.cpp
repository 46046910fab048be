#include "cli/command.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "cli/console.hpp"
#include "havelock/core/version.hpp"
#include "havelock/io/text/suggest.hpp"

namespace havelock::cli {
namespace {

struct Registry {
    std::multimap<int, void (*)(Command)> definitions;
    std::map<const CLI::App*, std::function<int()>> actions;
    std::set<const CLI::Option*> infinity_allowed;
};

Registry& registry() {
    static Registry instance;
    return instance;
}

template <class Number>
std::optional<Number> number_in_argument(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

double real_argument(const CLI::Option* option, const std::string& text) {
    const auto value = number_in_argument<double>(text);
    if (!value) throw CLI::ValidationError(option->get_name(), fmt::format("'{}' is not a number such as 2.5", text));
    if (!std::isfinite(*value) && !(*value > 0 && registry().infinity_allowed.contains(option))) {
        throw CLI::ValidationError(option->get_name(), fmt::format("'{}' is not a finite number", text));
    }
    return *value;
}

int whole_argument(const CLI::Option* option, const std::string& text) {
    if (const auto value = number_in_argument<int>(text)) return *value;
    throw CLI::ValidationError(option->get_name(), fmt::format("'{}' is not a whole number below 2^31", text));
}

using StoreArgument = std::function<void(const CLI::Option*, const std::string&)>;

CLI::Option* add_stored(CLI::App* app, const std::string& names, const std::string& help, const std::string& type,
                        StoreArgument store) {
    auto self = std::make_shared<CLI::Option*>();
    CLI::callback_t callback = [self, store = std::move(store)](const CLI::results_t& texts) {
        for (const std::string& text : texts) store(*self, text);
        return true;
    };
    *self = app->add_option(names, std::move(callback), help)->type_name(type);
    return *self;
}

/// Text that is no number passes: the option's own conversion refuses it.
Option require_that(CLI::Option* option, std::function<bool(double)> holds, const std::string& wording) {
    option->check([holds = std::move(holds), wording](const std::string& text) {
        const auto value = number_in_argument<double>(text);
        return !value || holds(*value) ? std::string() : fmt::format("is {}, but must be {}", text, wording);
    });
    return Option(option);
}

const CLI::App* innermost_command(const CLI::App* app) {
    const auto named = app->get_subcommands();
    return named.empty() ? app : innermost_command(named.front());
}

std::string full_name(const CLI::App* app) {
    return app->get_parent() ? full_name(app->get_parent()) + " " + app->get_name() : app->get_name();
}

/// Names the first argument that nothing took, with the nearest option or command.
std::optional<std::string> unknown_argument(const CLI::App& program) {
    const std::vector<std::string> extras = program.remaining(true);
    if (extras.empty()) return std::nullopt;
    const CLI::App* app = innermost_command(&program);
    std::vector<std::string> known;
    for (const CLI::Option* option : app->get_options()) {
        for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
    }
    for (const CLI::App* command : app->get_subcommands(nullptr)) known.push_back(command->get_name());
    const std::string word = extras.front().substr(0, extras.front().find('='));
    const auto nearest = io::nearest_word(word, known);
    return fmt::format("unexpected argument '{}'{}", extras.front(),
                       nearest ? fmt::format("; did you mean '{}'?", *nearest) : "");
}

}  // namespace

Option Option::required() const { return Option(option_->required()); }
Option Option::excludes(Option other) const { return Option(option_->excludes(other.option_)); }
Option Option::needs(Option other) const { return Option(option_->needs(other.option_)); }
Option Option::value_name(const std::string& text) const { return Option(option_->type_name(text)); }

Option Option::choices(const std::vector<std::string>& allowed) const {
    option_->type_name(CLI::detail::join(allowed, "|"))->check([allowed](const std::string& text) {
        if (std::ranges::find(allowed, text) != allowed.end()) return std::string();
        return fmt::format("'{}' is unknown; {}", text, io::suggestion(text, allowed));
    });
    return *this;
}

Option Option::positive() const {
    return require_that(
        option_, [](double value) { return value > 0; }, "above zero");
}

Option Option::not_negative() const {
    return require_that(
        option_, [](double value) { return value >= 0; }, "zero or more");
}

Option Option::between(double lowest, double highest) const {
    return require_that(
        option_, [=](double value) { return value >= lowest && value <= highest; },
        fmt::format("from {} to {}", lowest, highest));
}

Option Option::allow_infinity() const {
    registry().infinity_allowed.insert(option_);
    return *this;
}

Command Command::subcommand(const std::string& name, const std::string& summary, const std::string& example) const {
    CLI::App* command = app_->add_subcommand(name, summary);
    command->require_subcommand(0, 1);
    command->footer("Example:\n  " + CLI::detail::find_and_replace(example, "\n", "\n  "));
    return Command(command);
}

Option Command::flag(const std::string& names, bool& target, const std::string& help) const {
    return Option(app_->add_flag_callback(
        names, [&target] { target = true; }, help));
}

Option Command::option(const std::string& names, double& target, const std::string& help) const {
    return Option(add_stored(app_, names, help, "NUMBER",
                             [&target](auto* option, auto& text) { target = real_argument(option, text); }));
}

Option Command::option(const std::string& names, std::optional<double>& target, const std::string& help) const {
    return Option(add_stored(app_, names, help, "NUMBER",
                             [&target](auto* option, auto& text) { target = real_argument(option, text); }));
}

Option Command::option(const std::string& names, int& target, const std::string& help) const {
    return Option(add_stored(app_, names, help, "N",
                             [&target](auto* option, auto& text) { target = whole_argument(option, text); }));
}

Option Command::option(const std::string& names, std::optional<int>& target, const std::string& help) const {
    return Option(add_stored(app_, names, help, "N",
                             [&target](auto* option, auto& text) { target = whole_argument(option, text); }));
}

Option Command::option(const std::string& names, std::string& target, const std::string& help) const {
    return Option(add_stored(app_, names, help, "TEXT", [&target](auto*, auto& text) { target = text; }));
}

Option Command::option(const std::string& names, std::optional<std::string>& target, const std::string& help) const {
    return Option(add_stored(app_, names, help, "TEXT", [&target](auto*, auto& text) { target = text; }));
}

Option Command::option(const std::string& names, std::vector<double>& target, const std::string& help) const {
    auto store = [&target, first = true](auto* option, auto& text) mutable {
        if (std::exchange(first, false)) target.clear();
        target.push_back(real_argument(option, text));
    };
    return Option(add_stored(app_, names, help, "NUMBER", store)->expected(1, -1)->allow_extra_args()->delimiter(','));
}

Option Command::option(const std::string& names, std::vector<std::string>& target, const std::string& help) const {
    auto store = [&target, first = true](auto*, auto& text) mutable {
        if (std::exchange(first, false)) target.clear();
        target.push_back(text);
    };
    return Option(add_stored(app_, names, help, "TEXT", store)->take_all());
}

void Command::action(std::function<int()> run) const { registry().actions[app_] = std::move(run); }

Registration::Registration(int rank, void (*define)(Command)) noexcept { registry().definitions.emplace(rank, define); }

int dispatch(int argc, const char* const* argv) {
    CLI::App program("Wave loads and motions of offshore structures", "havelock");
    program.set_version_flag("--version", fmt::format("havelock {}", version()));
    program.require_subcommand(0, 1);
    program.footer("Example:\n  havelock run examples/barge/case.toml\n\nEach command has its own --help.");
    for (const auto& [rank, define] : registry().definitions) define(Command(&program));
    try {
        program.parse(argc, argv);
    } catch (const CLI::CallForHelp&) {
        print(program.help());
        return done;
    } catch (const CLI::CallForVersion& request) {
        print(std::string(request.what()) + "\n");
        return done;
    } catch (const CLI::ParseError& error) {
        print_error(fmt::format("{}\nSee '{} --help'.", unknown_argument(program).value_or(error.what()),
                                full_name(innermost_command(&program))));
        return bad_input;
    }
    const CLI::App* command = innermost_command(&program);
    if (const CLI::App* parent = command->get_parent(); parent && !parent->parse_order().empty()) {
        print_error(
            fmt::format("{} must come after '{}'", parent->parse_order().front()->get_name(), command->get_name()));
        return bad_input;
    }
    const auto action = registry().actions.find(command);
    if (action != registry().actions.end()) return action->second();
    print_message(program.help());
    return bad_input;
}

}  // namespace havelock::cli
