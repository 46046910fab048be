#include <set>

#include "havelock/core/limits.hpp"
#include "havelock/core/require.hpp"
#include "havelock/io/case/sections.hpp"

namespace havelock::io {
namespace {

constexpr int most_frames = 240;

std::vector<std::string> read_formats(const Toml& value) {
    const std::vector<std::string> known{"json", "csv", "wamit", "netcdf", "wecsim", "vtk", "report"};
    if (value.is_text()) return {known[value.choice(known)]};
    std::vector<std::string> formats;
    for (const Toml& item : value.items()) formats.push_back(known[item.choice(known)]);
    return formats;
}

void read_fields(const Toml& table, const Water& water, OutputOptions& output) {
    if (table.is_boolean()) {
        if (!table.boolean()) output.field_omega.emplace();
        return;
    }
    std::vector<std::string> keys = frequency_keys();
    keys.emplace_back("headings");
    table.allow_only(keys);
    output.field_omega = read_frequencies(table, water);
    if (const Toml* headings = table.find("headings")) output.field_headings = read_headings(*headings);
}

std::array<double, 2> read_extent(const Toml& value) {
    const std::vector<double> ends = value.numbers(2);
    for (const Toml& end : value.items()) end.number_between(-largest_magnitude, largest_magnitude);
    if (ends[0] >= ends[1]) value.refuse(fmt::format("runs from {:g} to {:g}; put the lower first", ends[0], ends[1]));
    return {ends[0], ends[1]};
}

SurfaceGrid read_surface_grid(const Toml& table) {
    table.allow_only({"x", "y", "points"});
    SurfaceGrid grid;
    if (const Toml* x = table.find("x")) grid.x = read_extent(*x);
    if (const Toml* y = table.find("y")) grid.y = read_extent(*y);
    if (const Toml* points = table.find("points")) {
        if (!points->is_number()) points->numbers(2);
        const auto count = [&](int axis) {
            const Toml& value = points->is_number() ? *points : points->items()[axis];
            return static_cast<int>(value.integer(2, limits::grid_points));
        };
        grid.points = {count(0), count(1)};
    }
    return grid;
}

Animation read_animation(const Toml& table) {
    if (table.is_boolean()) return table.boolean() ? Animation{} : Animation{.frames = 0};
    table.allow_only({"frames", "amplitude"});
    Animation animation;
    if (const Toml* frames = table.find("frames")) animation.frames = static_cast<int>(frames->integer(0, most_frames));
    if (const Toml* amplitude = table.find("amplitude")) animation.amplitude = amplitude->number_between(1e-6, 1e3);
    return animation;
}

std::vector<Probe> read_probes(const Toml& output, const Water& water) {
    const std::vector<const Toml*> tables = output.tables("probe");
    if (tables.size() > limits::probes) {
        output.at("probe").refuse(fmt::format("is given {} times, but the limit is {}", tables.size(), limits::probes));
    }
    std::vector<Probe> probes;
    std::set<std::string> names;
    for (const Toml* table : tables) {
        table->allow_only({"name", "position"});
        const Toml& position = table->at("position");
        const Probe& probe = probes.emplace_back(
            Probe{read_name(*table, fmt::format("probe{}", probes.size() + 1)), read_point(position)});
        if (probe.position.z > 0 || probe.position.z < -water.depth) {
            position.refuse(fmt::format("has z = {:g} m, which is not in the water; give z from {:g} to 0",
                                        probe.position.z, -water.depth));
        }
        if (!names.insert(probe.name).second) {
            table->refuse(fmt::format("repeats the name '{}'; give each probe its own", probe.name));
        }
    }
    return probes;
}

}  // namespace

OutputOptions read_output(const Toml& table, const Water& water) {
    check_keys(table, "output");
    OutputOptions output;
    output.mean_drift = table.boolean("mean_drift").value_or(false);
    if (const Toml* formats = table.find("formats")) output.formats = read_formats(*formats);
    if (const Toml* fields = table.find("fields")) read_fields(*fields, water, output);
    if (const Toml* grid = table.find("free_surface")) output.free_surface = read_surface_grid(*grid);
    if (const Toml* animation = table.find("animation")) output.animation = read_animation(*animation);
    output.probes = read_probes(table, water);
    return output;
}

}  // namespace havelock::io
