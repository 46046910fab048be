#include <algorithm>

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

/// A body's roll, pitch or yaw, or the motion of a joint that turns.
bool names_angle(const std::string& response, const Case& input) {
    const auto is_rotation = [&](const Body& body) {
        return response == body.name + ".roll" || response == body.name + ".pitch" || response == body.name + ".yaw";
    };
    const auto is_turn = [&](const Joint& joint) {
        return response == joint.name + ".motion" && (joint.type == JointType::hinge || joint.type == JointType::ball);
    };
    return std::ranges::any_of(input.bodies, is_rotation) || std::ranges::any_of(input.joints, is_turn);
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
        if (names_angle(limit.response, input)) limit.value = radians(limit.value);
    }
}

SeaCondition read_lone_sea(const Toml& root) {
    Case input;
    read_top_key(root, "sea", input);
    finish_seas(root, {}, input);
    return input.sea.conditions.at(0);
}

}  // namespace havelock::io
