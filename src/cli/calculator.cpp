#include "cli/calculator.hpp"

#include "cli/console.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::cli {

void add_water_options(const Command& command, Water& water, const std::string& depth_help) {
    command.option("--depth", water.depth, depth_help).required().positive().allow_infinity();
    command.option("--density", water.density, "Of the water (kg/m³); default 1025").positive();
    command.option("--gravity", water.gravity, "(m/s²); default 9.80665").positive();
}

std::vector<Option> WaveOptions::add_to(const Command& command) {
    std::vector<Option> regular{
        theory_.add_to(command, "--theory", "Wave theory"),
        command.option("--height", height_, "From trough to crest (m)").positive(),
        command.option("--period", input_.period, "At a fixed point (s)").positive(),
        command.option("--length,--wavelength", input_.length, "Wavelength (m), instead of the period").positive()};
    add_water_options(command, input_.water, "Of the water (m); inf for deep water");
    command.option("--current", input_.current, "Uniform, positive with the waves (m/s); default 0");
    regular.insert(
        regular.end(),
        {definition_.add_to(command, "--current-definition", "Mean at a fixed point, or mean flux over the depth"),
         stretching_.add_to(command, "--stretching", "How linear theory reaches the surface"),
         command.option("--reflection", input_.reflection, "Adds a reflected linear wave; 1 makes a standing wave")
             .between(0, 1),
         command.option("--order", input_.order, "Of the stream function; default: raised until it converges")});
    return regular;
}

waves::WaveInput WaveOptions::input() const {
    if (!height_) throw InputError({}, "--height is required");
    waves::WaveInput input = input_;
    input.height = *height_;
    input.theory = theory_.value();
    input.current_definition = definition_.value();
    input.stretching = stretching_.value();
    return input;
}

void CalculatorFiles::add_to(const Command& command, const std::string& curves) {
    command.flag("--json", json_, "Print JSON instead of a table");
    command.option("--csv", csv_, "Write " + curves + " as CSV").value_name("FILE");
    command.option("--plot", plot_, "Draw them as SVG").value_name("FILE.svg");
    command.flag("--strict", strict_, "Exit with status 1 after a warning");
}

void CalculatorFiles::spare(const std::string& input) const {
    std::error_code absent;
    for (const std::optional<std::string>& output : {csv_, plot_}) {
        if (output && std::filesystem::equivalent(*output, input, absent)) {
            throw InputError({*output}, "this is the input, and would be overwritten; give the output another name");
        }
    }
}

int CalculatorFiles::deliver(const io::CalculatorOutput& output, std::vector<File> files) const {
    if (plot_ && !io::lower_case(*plot_).ends_with(".svg")) {
        throw InputError({}, "--plot writes SVG, but the file is named '{}'; end its name in .svg", *plot_);
    }
    if (csv_) files.push_back({"--csv", *csv_, output.csv});
    if (plot_) files.push_back({"--plot", *plot_, io::svg_plot(output.plots)});
    for (const File& file : files) {
        if (file.path.empty() || std::ranges::count(files, file.path, &File::path) > 1) {
            throw InputError({}, "{} needs a file name of its own, not '{}'", file.flag, file.path);
        }
    }
    for (const File& file : files) io::write_file(file.path, file.content);
    print(json_ ? output.json : output.table);
    print_warnings(output.warnings);
    return strict_ && !output.warnings.empty() ? failed : done;
}

}  // namespace havelock::cli
