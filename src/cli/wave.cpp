#include <memory>

#include "cli/calculator.hpp"
#include "havelock/io/calculators/outputs.hpp"

namespace havelock::cli {
namespace {

struct WaveArguments {
    WaveOptions wave;
    std::vector<double> points;
    std::optional<std::string> profiles;
    CalculatorFiles files;
};

int describe_wave(const WaveArguments& given) {
    const waves::Wave wave(given.wave.input());
    const io::CalculatorOutput output = io::wave_output(wave, points_from<3>(given.points, "--at", "X,Z,T"));
    if (!given.profiles) return given.files.deliver(output);
    return given.files.deliver(output, {{"--profiles", *given.profiles, io::wave_profiles_csv(wave)}});
}

const Registration wave_command(60, [](Command program) {
    auto given = std::make_shared<WaveArguments>();
    const Command wave = program.subcommand(
        "wave", "Shape and flow of a regular design wave",
        "havelock wave --height 19.81 --period 13 --depth 36.58\n"
        "havelock wave --theory stokes5 --height 5 --period 11 --depth 16 --at 0,-4,0 --plot wave.svg");
    given->wave.add_to(wave);
    wave.option("--at", given->points, "Give the flow at this place (m) and time (s); may be repeated")
        .value_name("X,Z,T");
    wave.option("--profiles", given->profiles, "Write the flow through the depth as CSV").value_name("FILE");
    given->files.add_to(wave, "the surface and its flow through a period");
    wave.action([given] { return describe_wave(*given); });
});

}  // namespace
}  // namespace havelock::cli
