#include "havelock/io/sea/read_case.hpp"

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/io/sea/read_tables.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

using KeyList = std::vector<std::string>;
constexpr std::size_t most_listed = 100;

KeyList joined_keys(KeyList first, const KeyList& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

KeyList shape_keys() { return {"spectrum", "gamma", "lambda", "spreading", "spreading_exponent"}; }

KeyList system_keys() {
    return joined_keys(shape_keys(), {"significant_height", "peak_period", "mean_period", "zero_crossing_period",
                                      "energy_period", "significant_period", "wind_speed", "fetch", "table",
                                      "table_unit", "omega", "density", "heading"});
}

std::string checked_label(const Toml& table, std::string fallback) {
    const Toml* name = table.find("name");
    if (!name) return fallback;
    if (trim(name->text()).empty() || name->text().size() > 80) name->refuse("must have from 1 to 80 characters");
    return name->text();
}

/// Reads whichever of `system_keys` are there.
sea::WaveSystem read_system(const Toml& table, const std::filesystem::path& folder) {
    sea::WaveSystem system;
    sea::SpectrumParameters& p = system.spectrum;
    p.where = table.where();
    if (table.find("table") || table.find("omega")) p.shape = sea::Shape::table;
    if (const Toml* shape = table.find("spectrum")) p.shape = sea::parse_shape(shape->text(), shape->where());
    for (const auto& [key, target] : {std::pair{"significant_height", &p.significant_height},
                                      {"peak_period", &p.peak_period},
                                      {"mean_period", &p.mean_period},
                                      {"zero_crossing_period", &p.zero_crossing_period},
                                      {"energy_period", &p.energy_period},
                                      {"significant_period", &p.significant_period},
                                      {"gamma", &p.gamma},
                                      {"lambda", &p.lambda},
                                      {"wind_speed", &p.wind_speed},
                                      {"fetch", &p.fetch},
                                      {"spreading_exponent", &system.spreading.exponent}})
        *target = table.number(key, Allowed::positive);
    if (const Toml* file = table.find("table")) {
        if (table.find("omega") || table.find("density"))
            file->refuse("is given with omega or density; keep the file or the lists");
        read_spectrum_table(read_grid(folder / file->text(), file->where()), table.text("table_unit"), p);
    } else if (const Toml* unit = table.find("table_unit")) {
        unit->refuse("is for a table in a file; omega is in rad/s");
    }
    if (const Toml* omega = table.find("omega")) p.omega = omega->series(limits::frequencies, Allowed::not_negative);
    if (const Toml* density = table.find("density"))
        p.density = density->numbers(density->items().size(), Allowed::not_negative);
    system.heading = table.number("heading").value_or(0);
    if (const Toml* spreading = table.find("spreading"))
        system.spreading.shape = sea::parse_spreading(spreading->text(), spreading->where());
    return system;
}

SeaCondition read_condition(const Toml& table, std::size_t number, const std::filesystem::path& folder) {
    table.allow_only(
        joined_keys(system_keys(), {"name", "swell", "duration", "percentiles", "time_series", "seed", "time_step"}));
    SeaCondition condition{.name = checked_label(table, fmt::format("sea{}", number)),
                           .systems = {read_system(table, folder)},
                           .where = table.where()};
    for (const Toml* swell : table.tables("swell")) {
        swell->allow_only(system_keys());
        condition.systems.push_back(read_system(*swell, folder));
        if (!swell->find("heading")) condition.systems.back().heading = condition.systems[0].heading;
    }
    condition.duration = table.number("duration", Allowed::positive).value_or(condition.duration);
    if (const Toml* percentiles = table.find("percentiles")) condition.percentiles = percentiles->series(most_listed);
    condition.time_step = table.number("time_step", Allowed::positive);
    if (const Toml* seed = table.find("seed")) condition.seed = seed->integer(0, 1LL << 52);
    condition.time_series = table.boolean("time_series").value_or(table.find("seed") || condition.time_step);
    return condition;
}

Plate read_plate(const Toml& table, int body) {
    table.allow_only({"position", "normal", "diameter", "area", "cd"});
    const std::optional<double> diameter = table.number("diameter", Allowed::positive);
    const std::optional<double> area = table.number("area", Allowed::positive);
    if (diameter.has_value() == area.has_value()) table.refuse("needs either a diameter or an area");
    Plate plate{.body = body,
                .position = table.at("position").point(),
                .area = area.value_or(pi * square(diameter.value_or(0)) / 4),
                .cd = table.at("cd").number(Allowed::not_negative),
                .where = table.where()};
    if (const Toml* normal = table.find("normal")) plate.normal = normal->point();
    return plate;
}

void read_body_parts(const Toml& table, int body, SeaCase& sea) {
    for (const Toml* member : table.tables("member")) {
        member->allow_only({"from", "to", "diameter", "cd", "cm"});
        sea.members.push_back({body, member->at("from").point(), member->at("to").point(),
                               member->at("diameter").number(Allowed::positive),
                               member->at("cd").number(Allowed::not_negative), member->number("cm"), member->where()});
    }
    for (const Toml* plate : table.tables("plate")) sea.plates.push_back(read_plate(*plate, body));
    for (const Toml* point : table.tables("point")) {
        point->allow_only({"name", "position"});
        sea.points.push_back({body, checked_label(*point, fmt::format("point{}", sea.points.size() + 1)),
                              point->at("position").point(), point->where()});
    }
    if (const Toml* matrix = table.find("quadratic_damping"))
        sea.quadratic_damping.push_back({body, matrix->matrix6(), matrix->where()});
}

bool names_rotation(std::string_view response) {
    const std::size_t dot = response.rfind('.');
    if (dot == response.npos) return false;
    const std::string_view mode = response.substr(dot + 1);
    const std::string_view owner = response.substr(0, dot);
    return (mode == "roll" || mode == "pitch" || mode == "yaw") && !owner.ends_with(".excitation") &&
           !owner.ends_with(".morison") && !owner.ends_with(".mooring");
}

OperatingLimit read_limit(const Toml& table) {
    table.allow_only(joined_keys({"response"}, limit_statistic_names));
    OperatingLimit limit{.response = table.at("response").text(), .where = table.where()};
    if (table.entries().size() != 2)
        table.refuse("needs one of standard_deviation, significant_amplitude and most_probable_maximum");
    for (std::size_t i = 0; i < limit_statistic_names.size(); ++i) {
        if (const std::optional<double> value = table.number(limit_statistic_names[i], Allowed::positive)) {
            limit.statistic = static_cast<LimitStatistic>(i);
            limit.value = names_rotation(limit.response) ? radians(*value) : *value;
        }
    }
    return limit;
}

LongTerm read_long_term(const Toml& table, const std::filesystem::path& folder) {
    table.allow_only(joined_keys(
        shape_keys(), {"scatter", "period", "headings", "heading_weights", "return_periods", "duration", "limit"}));
    const Toml& file = table.at("scatter");
    ScatterDiagram diagram = read_scatter_diagram(read_grid(folder / file.text(), file.where()));
    if (const Toml* period = table.find("period")) {
        const auto chosen = static_cast<ScatterPeriod>(period->choice(scatter_period_names));
        if (diagram.period && diagram.period != chosen)
            period->refuse(fmt::format("is \"{}\", but the file's titles say \"{}\"; correct one", period->text(),
                                       scatter_period_names[static_cast<int>(*diagram.period)]));
        diagram.period = chosen;
    }
    if (!diagram.period)
        file.refuse(
            "does not say which period it has; add period = \"zero_crossing\", \"peak\", \"mean\" or \"energy\"");
    LongTerm climate{.cells = std::move(diagram.cells),
                     .period = *diagram.period,
                     .system = read_system(table, folder),
                     .where = table.where()};
    if (const Toml* headings = table.find("headings")) climate.headings = headings->series(limits::headings);
    if (const Toml* weights = table.find("heading_weights"))
        climate.heading_weights = weights->numbers(weights->items().size(), Allowed::not_negative);
    if (const Toml* years = table.find("return_periods"))
        climate.return_periods = years->series(most_listed, Allowed::positive);
    climate.duration = table.number("duration", Allowed::positive).value_or(climate.duration);
    for (const Toml* limit : table.tables("limit")) climate.limits.push_back(read_limit(*limit));
    return climate;
}

}  // namespace

SeaCase read_sea_keys(const Toml& root, const std::filesystem::path& folder) {
    SeaCase sea;
    for (const Toml* table : root.tables("sea"))
        sea.conditions.push_back(read_condition(*table, sea.conditions.size() + 1, folder));
    int body = 0;
    for (const Toml* table : root.tables("body")) read_body_parts(*table, body++, sea);
    if (const Toml* drag = root.find("drag")) {
        drag->allow_only({"wave_amplitude"});
        sea.wave_amplitudes = drag->at("wave_amplitude").series(most_listed, Allowed::positive);
    }
    if (const Toml* table = root.find("long_term")) sea.long_term = read_long_term(*table, folder);
    return sea;
}

}  // namespace havelock::io
