#include <memory>

#include "cli/calculator.hpp"
#include "havelock/io/calculators/outputs.hpp"

namespace havelock::cli {
namespace {

struct ShoalArguments {
    waves::ShoalInput input;
    Choice<waves::SlopeSurface, waves::slope_surface_names.size()> surface{waves::slope_surface_names};
    std::vector<double> points;
    double heading = 90;
    CalculatorFiles files;
};

int shoal_wave(const ShoalArguments& given) {
    waves::ShoalInput input = given.input;
    input.surface = given.surface.value();
    return given.files.deliver(io::shoal_output(input, {given.heading, points_from<2>(given.points, "--at", "X,Y")}));
}

const Registration shoal_command(63, [](Command program) {
    auto given = std::make_shared<ShoalArguments>();
    waves::ShoalInput& input = given->input;
    const Command shoal =
        program.subcommand("shoal", "Shoaling, refraction, breaking, reflection and breakwater diffraction",
                           "havelock shoal --height 2 --period 12 --angle 30 --depth 10 --slope 0.02\n"
                           "havelock shoal --height 3 --period 8 --from-depth 12 --depth 12 --at 100,150");
    shoal.option("--height", input.height, "At the starting depth (m)").required().positive();
    shoal.option("--period", input.period, "(s)").required().positive();
    shoal.option("--angle", input.angle, "To the normal of the contours, at the starting depth (degrees); default 0");
    shoal.option("--from-depth", input.from_depth, "Starting depth (m); default inf").positive().allow_infinity();
    add_water_options(shoal, input.water, "Where the wave arrives (m)");
    shoal.option("--slope", input.slope, "Of the seabed, rise over run; gives the breaker's type and the reflection")
        .positive();
    shoal.option("--structure-slope", input.structure_slope, "Of a bank that reflects the wave; default: the seabed's")
        .positive();
    given->surface.add_to(shoal, "--surface", "Of what reflects");
    const Option at =
        shoal
            .option("--at", given->points,
                    "Diffraction at this point (m), with a breakwater from the origin along +x and its lee at y > 0")
            .value_name("X,Y");
    shoal
        .option("--breakwater-angle", given->heading,
                "From the breakwater to the waves' direction (degrees); default 90")
        .between(0, 180)
        .needs(at);
    given->files.add_to(shoal, "height and direction against depth");
    shoal.action([given] { return shoal_wave(*given); });
});

}  // namespace
}  // namespace havelock::cli
