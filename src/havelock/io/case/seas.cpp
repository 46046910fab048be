#include "havelock/core/numbers.hpp"
#include "havelock/io/case/derived_keys.hpp"
#include "havelock/io/case/read_keys.hpp"
#include "havelock/io/sea/read_tables.hpp"
#include "havelock/model/case_keys.hpp"

namespace havelock::io {
namespace {

void finish_spectrum(const Toml& table, const std::filesystem::path& folder, sea::SpectrumParameters& spectrum) {
    const Toml* file = table.find("table");
    if ((file || table.find("omega")) && !table.find("spectrum")) spectrum.shape = sea::Shape::table;
    if (file) {
        if (table.find("omega") || table.find("density")) {
            file->refuse("is given with omega or density; keep the file or the lists");
        }
        read_spectrum_table(read_grid(named_file(*file, folder), file->where()), table.text("table_unit"), spectrum);
    } else if (const Toml* unit = table.find("table_unit")) {
        unit->refuse("is for a table in a file; omega is in rad/s");
    }
}

void finish_condition(const Toml& table, const std::filesystem::path& folder, SeaCondition& condition) {
    auto system = condition.systems.begin();
    finish_spectrum(table, folder, system->spectrum);
    for (const Toml* swell : table.tables("swell")) finish_spectrum(*swell, folder, (++system)->spectrum);
    if (!table.find("time_series")) condition.time_series = table.find("seed") || condition.time_step;
}

bool names_rotation(std::string_view response) {
    const std::size_t dot = response.rfind('.');
    if (dot == response.npos) return false;
    const std::string_view mode = response.substr(dot + 1);
    const std::string_view owner = response.substr(0, dot);
    return (mode == "roll" || mode == "pitch" || mode == "yaw") && !owner.ends_with(".excitation") &&
           !owner.ends_with(".morison") && !owner.ends_with(".mooring");
}

void read_scatter_file(const Toml& table, const std::filesystem::path& folder, LongTerm& climate) {
    const Toml& file = table.at("scatter");
    ScatterDiagram diagram = read_scatter_diagram(read_grid(named_file(file, folder), file.where()));
    const Toml* period = table.find("period");
    if (period && diagram.period && diagram.period != climate.period) {
        period->refuse(fmt::format(R"(is "{}", but the file's titles say "{}"; correct one)", period->text(),
                                   model::keys::scatter_period_names[static_cast<int>(*diagram.period)]));
    }
    if (!period && !diagram.period) {
        file.refuse(R"(does not say which period it has; add period = "zero_crossing", "peak", "mean" or "energy")");
    }
    climate.period = diagram.period.value_or(climate.period);
    climate.cells = std::move(diagram.cells);
}

}  // namespace

void finish_seas(const Toml& root, const std::filesystem::path& folder, Case& input) {
    auto condition = input.sea.conditions.begin();
    for (const Toml* table : root.tables("sea")) finish_condition(*table, folder, *condition++);
    if (!input.sea.long_term) return;
    read_scatter_file(root.at("long_term"), folder, *input.sea.long_term);
    for (OperatingLimit& limit : input.sea.long_term->limits) {
        if (names_rotation(limit.response)) limit.value = radians(limit.value);
    }
}

SeaCondition read_lone_sea(const Toml& root) {
    Case input;
    read_top_key(root, "sea", input);
    finish_seas(root, {}, input);
    return input.sea.conditions.at(0);
}

}  // namespace havelock::io
