#include <memory>

#include "cli/calculator.hpp"
#include "havelock/io/calculators/members_file.hpp"
#include "havelock/io/calculators/outputs.hpp"
#include "havelock/io/text/read_text.hpp"

namespace havelock::cli {
namespace {

struct PileArguments {
    WaveOptions wave;
    std::optional<std::string> spectrum;
    loads::RandomSea sea;
    int seed = 1;
    std::optional<std::string> file;
    io::MemberDefaults defaults;
    std::vector<double> positions;
    std::vector<double> ends;
    std::optional<double> pipeline;
    loads::MorisonOptions options;
    CalculatorFiles files;
};

std::vector<loads::Member> members_of(const PileArguments& given) {
    const Water& water = given.wave.water();
    if (given.file) return io::parse_members(io::read_text(*given.file), *given.file, water, given.defaults);
    if (!given.defaults.diameter) throw InputError({}, "give --diameter, or a file of members with --members");
    const double diameter = *given.defaults.diameter;
    std::vector<loads::Member> members;
    const auto add = [&](std::string_view kind, const loads::Member& member) {
        members.push_back(given.defaults.applied_to(member));
        members.back().name = fmt::format("{} {}", kind, members.size());
    };
    for (const auto& [x, y] : points_from<2>(given.positions, "--at", "X,Y")) {
        add("pile", loads::vertical_pile(x, y, diameter, water));
    }
    for (const auto& ends : points_from<6>(given.ends, "--member", "X1,Y1,Z1,X2,Y2,Z2")) {
        add("member", {.start = {ends[0], ends[1], ends[2]}, .end = {ends[3], ends[4], ends[5]}, .diameter = diameter});
    }
    if (given.pipeline) {
        add("pipeline",
            loads::seabed_pipeline({0, -*given.pipeline / 2, 0}, {0, *given.pipeline / 2, 0}, diameter, water));
    }
    if (members.empty()) add("pile", loads::vertical_pile(0, 0, diameter, water));
    return members;
}

int load_piles(const PileArguments& given) {
    if (given.file) given.files.spare(*given.file);
    const std::vector<loads::Member> members = members_of(given);
    if (!given.spectrum) {
        const waves::Wave wave(given.wave.input());
        return given.files.deliver(io::pile_output(wave, loads::pile_loads(wave, members, given.options)));
    }
    loads::RandomSea sea = given.sea;
    sea.spectrum.shape = sea::parse_shape(*given.spectrum);
    sea.water = given.wave.water();
    sea.current = given.wave.current();
    sea.seed = given.seed;
    return given.files.deliver(io::pile_output(sea, loads::pile_loads(sea, members, given.options)));
}

void add_member_options(const Command& pile, PileArguments& given) {
    pile.option("--diameter", given.defaults.diameter, "(m); alone, it gives one pile at the origin").positive();
    pile.option("--cd", given.defaults.cd, "Drag coefficient; default 1, or 0.7 for a pipeline").not_negative();
    pile.option("--cm", given.defaults.cm, "Inertia coefficient; default 2, or 3.29 for a pipeline").not_negative();
    pile.option("--cl", given.defaults.cl, "Lift coefficient; default 0, or 0.9 for a pipeline");
    const Option file =
        pile.option("--members", given.file, "Piles, members and pipelines in a TOML file").value_name("FILE");
    pile.option("--at", given.positions, "A vertical pile here (m); repeat it for a group")
        .value_name("X,Y")
        .excludes(file);
    pile.option("--member", given.ends, "A member between two points (m); may be repeated")
        .value_name("X,Y,Z,X,Y,Z")
        .excludes(file);
    pile.option("--pipeline", given.pipeline, "A pipeline of this length (m) on the seabed, along y")
        .positive()
        .excludes(file);
    pile.option("--heading", given.options.heading, "Direction of the waves (degrees): 0 towards +x, 90 towards +y");
    pile.option("--cross-current", given.options.cross_current, "Current towards the left of the waves (m/s)");
    pile.flag("--total-acceleration", given.options.total_acceleration, "Add the convective to the local acceleration");
    pile.option("--viscosity", given.options.viscosity, "For the Reynolds number (m²/s); default 1.19e-6").positive();
}

void add_random_sea_options(const Command& pile, PileArguments& given, const std::vector<Option>& regular) {
    const Option spectrum =
        pile.option("--spectrum", given.spectrum, "A random sea instead of a regular wave, such as jonswap")
            .value_name("NAME");
    for (const Option& option : regular) spectrum.excludes(option);
    sea::SpectrumParameters& parameters = given.sea.spectrum;
    const auto add = [&](const std::string& names, auto& target, const std::string& help) {
        pile.option(names, target, help).positive().needs(spectrum);
    };
    add("--significant-height,--hs", parameters.significant_height, "Of the random sea (m)");
    add("--peak-period,--tp", parameters.peak_period, "Of the random sea (s)");
    add("--zero-crossing-period,--tz", parameters.zero_crossing_period, "Instead of the peak period (s)");
    add("--gamma", parameters.gamma, "JONSWAP's peak enhancement; default 3.3");
    add("--lambda", parameters.lambda, "Ochi and Hubble's peakedness");
    add("--duration", given.sea.duration, "Of the random sea (s); default 10800");
    add("--time-step", given.sea.time_step, "(s); default a fortieth of the peak period");
    pile.option("--seed", given.seed, "Of the random phases; default 1").not_negative().needs(spectrum);
}

const Registration pile_command(61, [](Command program) {
    auto given = std::make_shared<PileArguments>();
    const Command pile =
        program.subcommand("pile", "Morison loads on piles, inclined members and pipelines",
                           "havelock pile --height 19.81 --period 13 --depth 36.58 --diameter 1.83 --cd 1.05 --cm 1.4\n"
                           "havelock pile --spectrum jonswap --hs 6 --tp 11 --depth 40 --duration 1800 --members "
                           "examples/jacket/members.toml");
    const std::vector<Option> regular = given->wave.add_to(pile);
    add_member_options(pile, *given);
    add_random_sea_options(pile, *given, regular);
    given->files.add_to(pile, "the forces and moments in time");
    pile.action([given] { return load_piles(*given); });
});

}  // namespace
}  // namespace havelock::cli
