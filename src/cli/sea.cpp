#include <memory>

#include "cli/calculator.hpp"
#include "havelock/io/sea/calculators.hpp"
#include "havelock/io/sea/read_tables.hpp"

namespace havelock::cli {
namespace {

/// The options of one wave system.
class SystemOptions {
public:
    /// `prefix` is "--" for the main system, which also takes the short names, and "--swell-" for the second.
    void add_to(const Command& command, const std::string& prefix) {
        const bool is_main = prefix == "--";
        const auto add = [&](const std::string& name, const char* aliases, auto& target, const std::string& help) {
            return command.option(prefix + name + aliases, target,
                                  is_main ? help : "As --" + name + ", for a swell that is added");
        };
        sea::SpectrumParameters& p = system_.spectrum;
        add("spectrum", "", shape_,
            "jonswap (default), pierson-moskowitz, bretschneider, issc, ittc, goda, bretschneider-mitsuyasu, neumann, "
            "wen, tma or ochi-hubble")
            .value_name("NAME");
        add("significant-height", is_main ? ",--height,--hs" : ",--swell-height", p.significant_height, "4√m0 (m)")
            .positive();
        add("peak-period", is_main ? ",--period,--tp" : ",--swell-period", p.peak_period, "(s)").positive();
        add("gamma", "", p.gamma, "JONSWAP's peak enhancement; default 3.3");
        add("lambda", "", p.lambda, "Ochi and Hubble's peakedness");
        add("heading", "", heading_, "Direction of travel (degrees); default 0");
        add("spreading", "", spreading_, "none (default), cos2n, cos2s or mitsuyasu").value_name("NAME");
        add("spreading-exponent", "", system_.spreading.exponent, "n (default 1), or s or its peak value (default 10)");
        if (!is_main) return;
        add("zero-crossing-period", ",--tz", p.zero_crossing_period, "T02 (s), instead of the peak period").positive();
        add("mean-period", "", p.mean_period, "T01 (s), likewise").positive();
        add("energy-period", "", p.energy_period, "T-10 (s), likewise").positive();
        add("significant-period", "", p.significant_period, "T1/3 (s), likewise").positive();
        add("wind-speed", "", p.wind_speed, "(m/s), instead of height and period").positive();
        add("fetch", "", p.fetch, "(m), for jonswap from the wind").positive();
        const Option table = add("table", "", table_, "A measured spectrum: frequency and density").value_name("FILE");
        add("table-unit", "", table_unit_, "Hz or rad/s, if the titles do not say").value_name("UNIT").needs(table);
    }

    const std::optional<std::string>& table() const { return table_; }

    bool any_given() const {
        const sea::SpectrumParameters& p = system_.spectrum;
        return shape_ || p.significant_height || p.peak_period || p.gamma || p.lambda || heading_ || spreading_ ||
               system_.spreading.exponent;
    }

    /// `name` opens the messages.
    sea::WaveSystem system(const std::string& name, double default_heading) const {
        sea::WaveSystem system = system_;
        system.spectrum.where = {table_.value_or(name)};
        system.spectrum.shape = sea::parse_shape(shape_.value_or(table_ ? "table" : "jonswap"));
        if (table_) io::read_spectrum_table(io::read_grid(*table_), table_unit_, system.spectrum);
        system.heading = heading_.value_or(default_heading);
        system.spreading.shape = sea::parse_spreading(spreading_.value_or("none"));
        return system;
    }

private:
    sea::WaveSystem system_;
    std::optional<double> heading_;
    std::optional<std::string> shape_;
    std::optional<std::string> spreading_;
    std::optional<std::string> table_;
    std::optional<std::string> table_unit_;
};

struct SeaOptions {
    SystemOptions wind_sea;
    SystemOptions swell;
    Water water;
    CalculatorFiles files;

    void add_to(const Command& command, const std::string& curves) {
        wind_sea.add_to(command, "--");
        swell.add_to(command, "--swell-");
        command.option("--depth", water.depth, "Of the water (m); default: deep").positive().allow_infinity();
        command.option("--gravity", water.gravity, "(m/s²); default 9.80665").positive();
        files.add_to(command, curves);
    }

    std::vector<sea::WaveSystem> systems() const {
        if (wind_sea.table()) files.spare(*wind_sea.table());
        std::vector<sea::WaveSystem> all{wind_sea.system("", 0)};
        if (swell.any_given()) all.push_back(swell.system("the swell", all[0].heading));
        return all;
    }
};

void define_spectrum(const Command& command) {
    auto given = std::make_shared<SeaOptions>();
    auto omega = std::make_shared<std::vector<double>>();
    given->add_to(command, "the spectrum");
    command.option("--omega", *omega, "Frequencies (rad/s) at which to give the density; default: its whole width");
    command.action(
        [given, omega] { return given->files.deliver(io::spectrum_output(given->systems(), given->water, *omega)); });
}

void define_simulation(const Command& command) {
    struct Arguments : SeaOptions {
        sea::SynthesisOptions synthesis;
        int seed = 1;
        std::vector<double> points{0, 0};
    };
    auto given = std::make_shared<Arguments>();
    command.option("--duration", given->synthesis.duration, "(s); default 10800").positive();
    command.option("--time-step", given->synthesis.time_step, "(s); default: about a twentieth of the peak period")
        .positive();
    command.option("--seed", given->seed, "Of the random phases; default 1").not_negative();
    command.option("--at", given->points, "Where to give the elevation (m); may be repeated; default 0,0")
        .value_name("X,Y");
    given->add_to(command, "the elevations");
    command.action([given] {
        given->synthesis.seed = given->seed;
        return given->files.deliver(io::simulation_output(given->systems(), given->water, given->synthesis,
                                                          points_from<2>(given->points, "--at", "X,Y")));
    });
}

void define_record(const Command& command) {
    struct Arguments {
        std::string file;
        io::RecordLayout layout;
        sea::RecordOptions options;
        CalculatorFiles files;
    };
    auto given = std::make_shared<Arguments>();
    command.option("FILE", given->file, "A table of times and elevations").required();
    command.option("--column", given->layout.column, "Title or number of the elevation's column, if that is in doubt");
    command.option("--time-step", given->layout.time_step, "(s), for a file without times").positive();
    command.flag("--down-crossing", given->options.down_crossing, "Divide the waves at zero down-crossings");
    command
        .option("--segment", given->options.segment,
                "Length (s) of the pieces whose spectra are averaged; default 32 waves")
        .positive();
    given->files.add_to(command, "the spectrum");
    command.action([given] {
        given->files.spare(given->file);
        return given->files.deliver(
            io::record_output(io::read_record(io::read_grid(given->file), given->layout), given->options));
    });
}

void define_heights(const Command& command) {
    auto input = std::make_shared<io::HeightsInput>();
    auto files = std::make_shared<CalculatorFiles>();
    command.option("--significant-height,--height,--hs", input->significant_height, "4√m0 (m)").positive();
    command.option("--mean-height", input->mean_height, "(m), instead of the significant height").positive();
    command.option("--depth", input->depth, "(m), for Glukhovsky's distribution; default: deep, and Rayleigh's")
        .positive()
        .allow_infinity();
    const Option period =
        command.option("--mean-period,--period", input->mean_period, "(s), for the periods and the number of waves")
            .positive();
    command.option("--bandwidth", input->bandwidth, "ν, for the periods; default 0.4").needs(period);
    command.option("--duration", input->duration, "(s), for the largest wave; default 10800").positive();
    command.option("--waves", input->waves, "Their number, instead of the duration").positive();
    command.option("--exceedance", input->exceedance, "Percentages of the waves that exceed the heights wanted");
    command.option("--percentiles", input->percentiles, "Of the largest wave; default 50,90,99");
    files->add_to(command, "the distribution of the heights");
    command.action([input, files] { return files->deliver(io::heights_output(*input)); });
}

void define_extremes(const Command& command) {
    struct Arguments {
        std::optional<std::string> file;
        std::optional<std::string> column;
        io::ExtremesInput input;
        CalculatorFiles files;
    };
    auto given = std::make_shared<Arguments>();
    const Option file =
        command.option("FILE", given->file, "The largest value of each year; without it, only encounter probabilities");
    command.option("--column", given->column, "Title or number of the maxima's column, if that is in doubt")
        .needs(file);
    command.option("--return-periods,--return-period", given->input.return_periods,
                   "(years); default 2,5,10,25,50,100");
    command.option("--lifetime", given->input.lifetime, "(years), for the encounter probability; default 25")
        .positive();
    given->files.add_to(command, "the return values");
    command.action([given] {
        Warnings warnings;
        if (given->file) {
            given->files.spare(*given->file);
            given->input.maxima = io::read_annual_maxima(io::read_grid(*given->file), given->column, warnings);
            given->input.where = {*given->file};
        }
        return given->files.deliver(io::extremes_output(given->input, warnings));
    });
}

const Registration sea_command(64, [](Command program) {
    const Command sea =
        program.subcommand("sea", "Irregular seas: spectra, simulation, records, wave heights and extremes",
                           "havelock sea --spectrum jonswap --height 6 --period 10\n"
                           "havelock sea record buoy.csv");
    define_spectrum(sea);
    define_spectrum(sea.subcommand(
        "spectrum", "A spectrum and its moments; the default",
        "havelock sea spectrum --height 4 --period 8 --swell-height 2 --swell-period 15 --plot sea.svg"));
    define_simulation(
        sea.subcommand("simulate", "The elevation of a long- or short-crested sea over time",
                       "havelock sea simulate --height 6 --period 10 --spreading cos2n --seed 7 --csv sea.csv"));
    define_record(sea.subcommand("record", "Heights, periods and spectrum of a measured record",
                                 "havelock sea record buoy.csv --json"));
    define_heights(sea.subcommand("heights", "Distributions of height and period, and the largest wave",
                                  "havelock sea heights --height 6 --mean-period 9 --depth 20 --duration 10800"));
    define_extremes(sea.subcommand("extremes",
                                   "Gumbel and Weibull fits to annual maxima, return values and encounter probability",
                                   "havelock sea extremes maxima.csv --return-periods 50,100 --lifetime 25"));
});

}  // namespace
}  // namespace havelock::cli
