#include "havelock/io/case/derived_keys.hpp"
#include "havelock/io/sea/calculators.hpp"
#include "havelock/io/sea/read_tables.hpp"
#include "python/bindings.hpp"

namespace havelock::python {
namespace {

using Numbers = std::vector<double>;
using MaybeNumber = std::optional<double>;
using MaybeText = std::optional<std::string>;

/// `text` is TOML with one [[sea]] table, so that Python takes the keys of a case file and gets its messages.
SeaCondition condition_in(const std::string& text) { return io::read_lone_sea(io::Toml::parse(text, "")); }

std::string sea_spectrum(const std::string& text, double depth, double gravity, const Numbers& omega) {
    return io::spectrum_output(condition_in(text).systems, {.depth = depth, .gravity = gravity}, omega).json;
}

std::string sea_simulation(const std::string& text, double depth, double gravity,
                           const std::vector<std::array<double, 2>>& points) {
    const SeaCondition sea = condition_in(text);
    return io::simulation_output(sea.systems, {.depth = depth, .gravity = gravity},
                                 {sea.duration, sea.time_step, sea.seed}, points)
        .json;
}

py::tuple read_sea_record(const std::filesystem::path& file, const MaybeText& column, MaybeNumber time_step) {
    const sea::Record record = io::read_record(io::read_grid(file), {column, time_step});
    return py::make_tuple(to_numpy(record.elevation), record.time_step);
}

std::string sea_record(const Numbers& elevation, double time_step, bool down_crossing, MaybeNumber segment) {
    return io::record_output({time_step, elevation}, {down_crossing, segment}).json;
}

py::tuple read_sea_maxima(const std::filesystem::path& file, const MaybeText& column) {
    Warnings warnings;
    const Numbers maxima = io::read_annual_maxima(io::read_grid(file), column, warnings);
    return py::make_tuple(maxima, to_python(warnings));
}

std::string sea_extremes(const Numbers& maxima, const Numbers& return_periods, double lifetime) {
    return io::extremes_output({maxima, return_periods, lifetime}, {}).json;
}

std::string sea_heights(MaybeNumber significant_height, MaybeNumber mean_height, double depth, MaybeNumber mean_period,
                        MaybeNumber waves, MaybeNumber duration, double bandwidth, const Numbers& exceedance,
                        const Numbers& percentiles) {
    return io::heights_output({significant_height, mean_height, depth, mean_period, waves, duration, bandwidth,
                               exceedance, percentiles})
        .json;
}

}  // namespace

void bind_sea(py::module_ module) {
    module.def("spectrum", &sea_spectrum);
    module.def("simulate", &sea_simulation);
    module.def("read_record", &read_sea_record);
    module.def("record", &sea_record);
    module.def("read_maxima", &read_sea_maxima);
    module.def("extremes", &sea_extremes);
    module.def("heights", &sea_heights);
}

}  // namespace havelock::python
