#include <memory>

#include "cli/calculator.hpp"
#include "havelock/io/calculators/outputs.hpp"

namespace havelock::cli {
namespace {

struct WallArguments {
    loads::WallInput input;
    Choice<loads::WallMethod, loads::wall_method_names.size()> method{loads::wall_method_names};
    CalculatorFiles files;
};

int load_wall(const WallArguments& given) {
    loads::WallInput input = given.input;
    input.method = given.method.value();
    return given.files.deliver(io::wall_output(input, loads::wall_loads(input)));
}

const Registration wall_command(62, [](Command program) {
    auto given = std::make_shared<WallArguments>();
    loads::WallInput& input = given->input;
    const Command wall = program.subcommand(
        "wall", "Wave pressure on a vertical or composite breakwater, and its stability",
        "havelock wall --height 3 --period 8 --depth 10\n"
        "havelock wall --height 8 --period 11.4 --depth 10.1 --berm-depth 5.6 --base-depth 7.1 --berm-width 8 \\\n"
        "              --freeboard 3.4 --width 18 --mass 410000");
    given->method.add_to(wall, "--method", "For the pressure");
    wall.option("--height", input.height, "Of the incident wave (m); for Goda, the highest of the sea")
        .required()
        .positive();
    wall.option("--period", input.period, "(s); for Goda, the significant period").required().positive();
    add_water_options(wall, input.water, "In front of the wall and its mound (m)");
    wall.option("--slope", input.slope, "Of the seabed, rise over run; default 0").not_negative();
    wall.option("--significant-height,--hs", input.significant_height, "For Goda (m); default height / 1.8").positive();
    wall.option("--angle", input.angle, "For Goda: of the waves to the wall's normal (degrees); default 0");
    wall.option("--reflection", input.reflection, "For Miche-Rundgren: reflected over incident height; default 1")
        .between(0, 1);
    wall.option("--berm-depth", input.berm_depth, "Over the mound's armour (m); default: the base depth").positive();
    wall.option("--base-depth", input.base_depth, "Of the wall's foot (m); default: the berm depth, else no mound")
        .positive();
    wall.option("--berm-width", input.berm_width, "Of the mound in front of the wall (m); default 0").not_negative();
    wall.option("--freeboard", input.freeboard, "Of the wall's top (m); default: above the wave").not_negative();
    const Option width = wall.option("--width", input.width, "Of the wall's base (m); gives the uplift").positive();
    const Option mass = wall.option("--mass", input.mass, "In air (kg per metre of wall); gives the safety factors")
                            .positive()
                            .needs(width);
    wall.option("--friction", input.friction, "Between the wall and its bed; default 0.6").positive().needs(mass);
    given->files.add_to(wall, "the pressures over the height");
    wall.action([given] { return load_wall(*given); });
});

}  // namespace
}  // namespace havelock::cli
