#include "havelock/model/case_keys.hpp"

#include "havelock/core/limits.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/model/key_fields.hpp"
#include "havelock/model/modes.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::model::keys {
namespace {

constexpr double lowest_omega = 1e-6;
constexpr double highest_omega = 1e4;
constexpr double largest_tolerance = 0.5;

/// A way to give frequencies.
struct Measure {
    std::string_view name;
    std::string_view unit;
    std::string_view about;
    double (*to_omega)(double value, const Water& water);
};

constexpr std::array<Measure, 5> measures{{
    {"omega", "rad/s", "Angular frequencies", [](double value, const Water&) { return value; }},
    {"period", "s", "Periods", [](double value, const Water&) { return 2 * pi / value; }},
    {"frequency", "Hz", "Frequencies", [](double value, const Water&) { return 2 * pi * value; }},
    {"wavenumber", "rad/m", "Wavenumbers at the given depth",
     [](double value, const Water& water) { return waves::angular_frequency(value, water); }},
    {"wavelength", "m", "Wavelengths at the given depth",
     [](double value, const Water& water) { return waves::angular_frequency(2 * pi / value, water); }},
}};

void require_frequencies(const Value& given, const Measure& measure, const Water& water, const Place& place) {
    for (const double value : given.numbers) {
        if (value == 0 || value == infinity) {
            place.refuse(
                fmt::format("includes {:g}; leave it out, as waves.limits = true gives ω = 0 and ω = ∞", value));
        }
        if (!(value > 0)) continue;
        const double omega = measure.to_omega(value, water);
        if (omega >= lowest_omega && omega <= highest_omega) continue;
        place.refuse(fmt::format("includes {:g}, which is ω = {:g} rad/s; stay from {:g} to {:g} rad/s", value, omega,
                                 lowest_omega, highest_omega));
    }
}

/// One key for each measure; all set `omega`. Those of the waves to solve have `is_open_range`, and are required.
void declare_frequencies(Table& keys, const Field& omega, const Water& water, bool* is_open_range) {
    const bool are_required = is_open_range != nullptr;
    for (const Measure& measure : measures) {
        Field converted{.form = Form::series, .get = measure.name == "omega" ? omega.get : nullptr};
        converted.set = [set = omega.set, &measure, &water, is_open_range](Value value, const Location& where) {
            for (double& number : value.numbers) number = measure.to_omega(number, water);
            set(value, where);
            if (is_open_range) *is_open_range = value.is_open_range;
        };
        Key& key = keys.add(measure.name, std::move(converted), measure.about).in(measure.unit).positive();
        key.count(are_required ? 1 : 0, limits::frequencies).one_of("frequencies").indirect();
        key.checked_by([&measure, &water](const Value& value, const Place& place) {
            require_frequencies(value, measure, water, place);
        });
        key.allows_open_range = are_required;
        if (are_required) key.required("omega = { from = 0.2, to = 2.0, step = 0.05 }");
    }
}

Field tolerance_field(std::optional<Tolerance>& tolerance) {
    Field either{.words = {"estimate", "none"}, .may_be_absent = true};
    either.get = [&tolerance, words = either.words]() -> std::optional<Value> {
        if (!tolerance) return {};
        if (const double* number = std::get_if<double>(&*tolerance)) return Value{{*number}};
        return Value{.words = {words[std::get<AsMeshed>(*tolerance) == AsMeshed::none ? 1 : 0]}};
    };
    either.set = [&tolerance](const Value& value, const Location&) {
        if (value.words.empty()) {
            tolerance = value.numbers[0];
        } else {
            tolerance = value.words[0] == "none" ? AsMeshed::none : AsMeshed::estimate;
        }
    };
    return either;
}

void require_fraction(const Value& value, const Place& place) {
    if (value.numbers.empty() || !(value.numbers[0] > largest_tolerance && value.numbers[0] < 100)) return;
    place.refuse(fmt::format("is {0:g}, but it is a fraction of at most {1:g}; for {0:g} % write {2:g}",
                             value.numbers[0], largest_tolerance, value.numbers[0] / 100));
}

void require_ascent(const Value& ends, const Place& place) {
    if (ends.numbers[0] >= ends.numbers[1]) {
        place.refuse(fmt::format("runs from {:g} to {:g}; put the lower first", ends.numbers[0], ends.numbers[1]));
    }
}

void require_in_water(const Probe& probe, const Water& water, const Place& place) {
    if (probe.position.z <= 0 && probe.position.z >= -water.depth) return;
    (place / "position")
        .refuse(fmt::format("has z = {:g} m, which is outside the water; give z from {:g} to 0", probe.position.z,
                            -water.depth));
}

// clang-format off
void declare_water(Table& keys, Water& water) {
    keys.add("depth", field(water.depth), "`inf` for deep water").in("m").within(1e-6, 1e9).or_infinite()
        .required("depth = 50.0, or depth = inf for deep water");
    keys.add("density", field(water.density), "Of the water").in("kg/m³").within(1e-3, 1e6);
    keys.add("gravity", field(water.gravity), "Its acceleration").in("m/s²").within(1e-3, 1e6);
}

void declare_waves(Table& keys, Case& input) {
    declare_frequencies(keys, field(input.omega), input.water, &input.places_frequencies);
    keys.add("headings", field(input.headings), "Directions of travel: 0 towards +x, 90 towards +y")
        .in("degrees").within(-720, 720).count(1, limits::headings).indirect();
    keys.add("limits", field(input.limits), "Also the added mass at ω = 0 and ω = ∞").indirect();
}

void declare_coupling(Table& keys, Case& input) {
    const int rigid = rigid_modes_per_body * static_cast<int>(input.bodies.size());
    const int all = mode_count(input);
    keys.add("mass", mode_matrix(input.coupling.mass, rigid, all), "Adds to the bodies' mass");
    keys.add("stiffness", mode_matrix(input.coupling.stiffness, rigid, all), "Adds to their stiffness");
    keys.add("damping", mode_matrix(input.coupling.damping, rigid, all), "Adds to their damping");
}

void declare_solver(Table& keys, SolverOptions& solver, std::optional<Tolerance>& tolerance) {
    keys.add("tolerance", tolerance_field(tolerance),
             "Refine until every curve is this near the truth, as a fraction of its peak. `estimate`: solve the mesh "
             "as it is, with error bars. `none`: without them")
        .within(0, largest_tolerance).positive().checked_by(require_fraction).after_solving()
        .by_default("0.005 for geometry without a `panel_size`, else `\"estimate\"`");
    keys.add("formulation", choice(solver.formulation, {"source", "potential"}), "The integral equation");
    keys.add("lid", choice(solver.lid, {"auto", "none"}),
             "`auto`: the mesh's own panels at z = 0, else generated ones. `none` leaves irregular frequencies in")
        .indirect();
    keys.add("symmetry", choice(solver.symmetry, {"auto", "declared", "none"}),
             "`auto`: found from the mesh. `declared`: by the mesh file").indirect();
    keys.add("precision", choice(solver.precision, {"auto", "double"}),
             "`auto`: single, and double where that falls short");
    keys.add("method", choice(solver.method, {"auto", "lu", "iteration", "compressed", "reduced"}), "`auto`: by size, memory and the number of frequencies");
}

void declare_fields(Table& keys, OutputOptions& output, const Water& water) {
    declare_frequencies(keys, field(output.field_omega), water, nullptr);
    keys.add("headings", field(output.field_headings), "Directions of travel")
        .in("degrees").within(-720, 720).count(0, limits::headings).by_default("the nearest to 0");
}

void declare_grid(Table& keys, SurfaceGrid& grid) {
    keys.add("x", field(grid.x), "From and to, global").in("m").checked_by(require_ascent)
        .by_default("around the bodies");
    keys.add("y", field(grid.y), "From and to, global").in("m").checked_by(require_ascent)
        .by_default("around the bodies");
    keys.add("points", field(grid.points), "Along x and y: one count or two").within(2, limits::grid_points)
        .by_default("49 to 101, by the wavelength");
}

void declare_animation(Table& keys, Animation& animation) {
    keys.add("frames", field(animation.frames), "In one period").within(0, 240);
    keys.add("amplitude", field(animation.amplitude), "Of the wave").in("m").within(1e-6, 1e3)
        .by_default("1, or less if that is large beside the wave or the draft");
}

void declare_probe(Table& keys, Probe& probe, const Water& water) {
    keys.add_name(probe.name, "probe", "In the results");
    keys.add("position", field(probe.position), "Global, in the water").in("m").required("position = [0, 0, -1]");
    keys.rule = [&](const Place& place) { require_in_water(probe, water, place); };
}

void declare_output(Table& keys, OutputOptions& output, const Water& water) {
    keys.add("mean_drift", field(output.mean_drift), "Mean drift forces and Kochin functions")
        .by_default("`false`, but `true` with both lines and a `[[sea]]`");
    keys.add("formats", choices(output.formats, {"json", "csv", "wamit", "netcdf", "wecsim", "vtk", "report"}),
             "What to write. `results.json` is always written").by_default("all");
    keys.add("fields", table_or_flag([&](Table& own) { declare_fields(own, output, water); },
                                     [&] { output.field_omega.emplace(); }),
             "The waves that get hull pressures and a free surface; `false` for none")
        .by_default("waves 1, 2 and 4 times as long as the bodies");
    keys.add("free_surface", table([&](Table& own) { declare_grid(own, output.free_surface); }),
             "The grid of the free surface");
    keys.add("animation", table_or_flag([&](Table& own) { declare_animation(own, output.animation); },
                                        [&] { output.animation.frames = 0; }),
             "One wave period, for ParaView; `false` for none").after_solving();
    keys.add("probe", tables(output.probes, [&](Table& own, Probe& probe) { declare_probe(own, probe, water); }),
             "Points that get the pressure, and the elevation above them, for every wave").count(0, limits::probes);
}

}  // namespace

Table case_keys(Case& input) {
    Table keys{.origins = {&input.where}};
    keys.add("format", file_only(Form::whole), "The version of this layout. A newer one is refused")
        .within(1, 1).by_default("1").after_solving();
    keys.add("title", field(input.title), "Shown in the summary and the report").after_solving();
    keys.add("water", table([&](Table& own) { declare_water(own, input.water); }), "Its depth, density and gravity")
        .required("depth = 50.0");
    keys.add("waves", table([&](Table& own) { declare_waves(own, input); }), "The regular waves to solve")
        .required("period = [6, 8, 10]");
    keys.add("body", tables(input.bodies, [&](Table& own, Body& body) { declare_body(own, body, input); }),
             "One table for each body").count(1, limits::bodies).required("mesh = \"hull.gdf\"");
    declare_structure(keys, input);
    declare_lines(keys, input);
    keys.add("coupling", table([&](Table& own) { declare_coupling(own, input); }),
             "Matrices over the modes of all bodies").after_solving();
    keys.add("solver", table([&](Table& own) { declare_solver(own, input.solver, input.tolerance); }), "How the waves are solved");
    keys.add("output", table([&](Table& own) { declare_output(own, input.output, input.water); }),
             "Further results, and the files").indirect();
    declare_seas(keys, input.sea);
    keys.rule = [&](const Place& top) {
        require_named_bodies(input, top);
        require_line_ends(input, top);
    };
    return keys;
}
// clang-format on

Table case_keys(const Case& input) { return case_keys(const_cast<Case&>(input)); }

}  // namespace havelock::model::keys
