#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "havelock/core/error.hpp"
#include "havelock/io/calculators/summary.hpp"
#include "havelock/waves/wave.hpp"

// The options that the commands wave, pile, wall and shoal share.
namespace havelock::cli {

/// An option that picks an enumerator from the list of names declared beside its type.
template <class Enum, std::size_t Count>
class Choice {
public:
    /// The first name is the default.
    explicit Choice(const std::array<std::string_view, Count>& names) : names_(names.begin(), names.end()) {}

    Option add_to(const Command& command, const std::string& flag, const std::string& help) {
        return command.option(flag, chosen_, help + "; default " + chosen_).choices(names_);
    }
    Enum value() const { return static_cast<Enum>(std::ranges::find(names_, chosen_) - names_.begin()); }

private:
    std::vector<std::string> names_;
    std::string chosen_ = names_.front();
};

/// Adds --depth, --density and --gravity.
void add_water_options(const Command& command, Water& water, const std::string& depth_help);

class WaveOptions {
public:
    /// Returns the options that describe a regular wave only, which leaves out the water and the current.
    std::vector<Option> add_to(const Command& command);
    waves::WaveInput input() const;

    const Water& water() const { return input_.water; }
    double current() const { return input_.current; }

private:
    waves::WaveInput input_;
    std::optional<double> height_;
    Choice<waves::Theory, waves::theory_names.size()> theory_{waves::theory_names};
    Choice<waves::CurrentDefinition, waves::current_definition_names.size()> definition_{
        waves::current_definition_names};
    Choice<waves::Stretching, waves::stretching_names.size()> stretching_{waves::stretching_names};
};

class CalculatorFiles {
public:
    struct File {
        std::string flag;
        std::string path;
        std::string content;
    };

    /// Adds --json, --csv, --plot and --strict.
    void add_to(const Command& command, const std::string& curves);
    /// Throws `InputError` if a file that is to be written is `input`.
    void spare(const std::string& input) const;
    /// Writes `files` and those that the options name, prints the results and the warnings, and returns the exit
    /// status.
    int deliver(const io::CalculatorOutput& output, std::vector<File> files = {}) const;

private:
    bool json_ = false;
    bool strict_ = false;
    std::optional<std::string> csv_;
    std::optional<std::string> plot_;
};

/// Splits the numbers given to `flag` into points. `form` shows one: "X,Y".
template <std::size_t Size>
std::vector<std::array<double, Size>> points_from(const std::vector<double>& numbers, std::string_view flag,
                                                  std::string_view form) {
    if (numbers.size() % Size != 0) {
        throw InputError({}, "{} takes {} numbers for each point, as {}, but has {} in all", flag, Size, form,
                         numbers.size());
    }
    std::vector<std::array<double, Size>> points(numbers.size() / Size);
    for (std::size_t i = 0; i < numbers.size(); ++i) points[i / Size][i % Size] = numbers[i];
    return points;
}

}  // namespace havelock::cli
