// The list of variables. A line is: the name (and the key in results.json, if that differs), the axes, the unit, the
// values and a description. Released names, keys and axes never change.

#include <cmath>

#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/model/modes.hpp"
#include "havelock/model/resonances.hpp"
#include "havelock/model/variable_scope.hpp"

namespace havelock::model {
namespace {

using Texts = std::vector<std::string>;
using axes::component, axes::dof, axes::heading, axes::omega, axes::radiating_dof, axes::xyz;
constexpr std::string_view rigid_dof = "rigid_dof", rigid_radiating_dof = "rigid_radiating_dof";

Measure measure_of(const Mode& mode) { return {std::string(mode.unit()), std::string(mode.force_unit())}; }

Measure measure_of(bool turns) { return measure_of({.kind = turns ? ModeKind::rotation : ModeKind::translation}); }

/// An axis of translations or forces, followed by rotations or moments.
void list_components(Scope in, const std::string& name, Texts labels, int translations, std::string_view description) {
    std::vector<Measure> measures(labels.size(), measure_of(true));
    std::fill_n(measures.begin(), translations, measure_of(false));
    in.axis(name, Axis::Kind::components, std::move(measures));
    in.coordinate({name, "axes." + name}, {name}, "", std::move(labels), description);
}

void list_case(Scope in, const Results& r) {
    in.attribute("name", "", r.name, "Of the case");
    in.attribute("title", "", r.title, "Of the case");
    in.each({"warnings[]", "warning", true}, r.warnings, [](Scope item, const Warning& warning) {
        item.add({"warning_code", "code"}, {}, "", warning.code, "Stable, for scripts to match");
        item.add({"warning_message", "message"}, {}, "", warning.message, "The value, the threshold and the remedy");
    });
    in.add({"note_text", "notes"}, {"note"}, "", r.notes, "Remarks that are no fault");
    in.each({"checks[]", "check", true}, r.checks, [](Scope item, const Check& check) {
        item.label("code", check.code, "The code of each self-check");
        item.add({"check_description", "description"}, {}, "", check.description, "What it measures");
        item.add({"check_value", "value"}, {}, "", with_gaps(check.value), "What it found");
        item.add({"check_threshold", "threshold"}, {}, "", with_gaps(check.threshold), "The most that passes");
        item.add({"check_passed", "passed"}, {}, "", check.value <= check.threshold, "Whether it passed");
    });
    in.attribute({"depth", "water.depth"}, "m", with_gaps(r.water.depth), "Of the water; infinite or a gap when deep");
    in.attribute({"density", "water.density"}, "kg/m^3", r.water.density, "Of the water");
    in.attribute({"gravity", "water.gravity"}, "m/s^2", r.water.gravity, "Acceleration of gravity");
    in.attribute({"formulation", "solver.formulation"}, "", r.formulation, "Of the panel equations");
    in.attribute({"symmetry", "solver.symmetry"}, "", r.symmetry, "What was found and used, in words");
    in.attribute({"method", "solver.method"}, "", r.method, "How the equations were solved, in words");
}

void list_body(Scope in, const BodyResults& body) {
    const Scope::Axes matrix{rigid_dof, rigid_radiating_dof};
    in.label("name", body.name, "The name of each body");
    in.add("panels", {}, "", body.panels, "Wetted panels, mirror images included");
    in.add("lid_panels", {}, "", body.lid_panels, "Panels of the lid");
    in.add("fixed", {}, "", body.fixed, "Whether the body is fixed");
    in.add("reference_point", {xyz}, "m", body.reference_point, "Global point of rotations and moments");
    in.add("volume", {}, "m^3", body.volume, "Displaced volume");
    in.add("wetted_area", {}, "m^2", body.wetted_area, "Wetted area");
    in.add("waterplane_area", {}, "m^2", body.waterplane_area, "Waterplane area");
    in.add("center_of_buoyancy", {xyz}, "m", body.center_of_buoyancy, "Global centre of buoyancy");
    in.add("mass", {}, "kg", body.mass, "Mass");
    in.add("center_of_gravity", {xyz}, "m", body.center_of_gravity, "Global centre of gravity, if it is known");
    in.add({"body_buoyancy_stiffness", "buoyancy_stiffness"}, matrix, units::stiffness, body.buoyancy_stiffness,
           "Hydrostatic stiffness without the weight");
    in.add({"body_stiffness", "stiffness"}, matrix, units::stiffness, body.stiffness,
           "Hydrostatic stiffness, with the weight if there is a centre of gravity");
    in.add({"body_mass_matrix", "mass_matrix"}, matrix, units::mass, body.mass_matrix, "Mass matrix, if it is known");
    in.add("offset", {rigid_dof}, "{unit}", body.offset, "From where the body was given to where it rests");
    in.add("draft", {}, "m", body.draft, "Depth of its lowest point");
    in.add("heel", {}, "rad", body.heel, "At rest, about its own x axis");
    in.add("trim", {}, "rad", body.trim, "At rest, about its own y axis");
    in.add("repairs", {"repair"}, "", body.repairs, "What was changed in the mesh");
    std::array<bool, 6> held = body.held;
    if (body.fixed) held.fill(true);
    in.add("held", {rigid_dof}, "", held, "The rigid modes that do not move");
}

void list_axes(Scope in, const Results& r, const ModeTable& modes) {
    std::vector<double> periods = r.omega;
    for (double& period : periods) period = 2 * pi / period;
    std::vector<Measure> measures;
    Texts motions;
    Texts forces;
    for (const Mode& mode : modes) {
        measures.push_back(measure_of(mode));
        motions.emplace_back(mode.unit());
        forces.emplace_back(mode.force_unit());
    }
    in.axis("dof", Axis::Kind::modes, measures);
    in.axis("radiating_dof", Axis::Kind::modes, measures);
    in.axis("axis", Axis::Kind::components);

    in.coordinate("omega", {omega}, "rad/s", r.omega, "Wave frequency, ascending");
    in.coordinate({"heading", "headings"}, {heading}, "degrees", r.headings, "Direction that the waves travel in");
    in.coordinate({"dof", "dofs"}, {dof}, "", r.dofs, "Six rigid modes for each body, then every further mode");
    in.add({"dof_unit", "dof_units"}, {dof}, "", motions, "Unit of a mode's motion");
    in.add({"dof_force_unit", "dof_force_units"}, {dof}, "", forces, "Unit of a mode's force");
    in.coordinate({"period", "axes.period"}, {omega}, "s", std::move(periods), "Wave period");
    in.coordinate({"radiating_dof", "axes.radiating_dof"}, {radiating_dof}, "", r.dofs,
                  "The mode that moves, where `dof` is that of the force");
    in.coordinate({"axis", "axes.axis"}, {xyz}, "", Texts{"x", "y", "z"}, "Global axes");

    const Texts rigid(rigid_mode_names.begin(), rigid_mode_names.end());
    list_components(in, "rigid_dof", rigid, 3, "One body's rigid modes");
    list_components(in, "rigid_radiating_dof", rigid, 3, "Likewise, the mode that moves");
    list_components(in.only_if(!r.mean_drift.total.empty()), "drift_dof", {"surge", "sway", "yaw"}, 2,
                    "The modes that the far field gives");
    list_components(in.only_if(!r.joints.empty() || !r.sections.empty()), "component",
                    {"fx", "fy", "fz", "mx", "my", "mz"}, 3, "Three forces and three moments, along the global axes");
    list_components(
        in.only_if(!r.sections.empty()), "local_component",
        {"axial_force", "horizontal_shear", "vertical_shear", "torsion", "vertical_bending", "horizontal_bending"}, 3,
        "Three forces and three moments, along axes that turn with the section");
}

void list_coefficients(Scope in, const Results& r, const ModeTable& modes) {
    const Scope::Axes matrix{dof, radiating_dof};
    in.add("added_mass", {omega, dof, radiating_dof}, units::mass, r.added_mass, "Added mass");
    in.add("damping", {omega, dof, radiating_dof}, units::damping, r.damping, "Radiation damping");
    in.add("added_mass_zero", matrix, units::mass, r.added_mass_zero, "Added mass at zero frequency");
    in.add("added_mass_infinite", matrix, units::mass, r.added_mass_infinite, "Added mass at infinite frequency");
    in.add("excitation", {omega, heading, dof}, "{force}/m", r.excitation, "Total wave force on the bodies held still");
    in.add("froude_krylov", {omega, heading, dof}, "{force}/m", r.froude_krylov, "Its part from the undisturbed wave");
    in.add("interpolated", {omega}, "1", r.interpolated, "1 where a dense sweep interpolated the coefficients, else 0");
    in.add("buoyancy_stiffness", matrix, units::stiffness,
           over_all_modes(modes, r.bodies, &BodyResults::buoyancy_stiffness),
           "Hydrostatic stiffness of the rigid modes without the weight");
}

/// NaN for a mode that dominates none.
std::vector<double> period_of_each_mode(const Results& r) {
    std::vector<double> periods(r.dofs.size(), std::nan(""));
    for (const auto& [mode, period] : r.natural_periods) periods.at(mode) = period;
    return periods;
}

void list_motions(Scope in, const Results& r) {
    const Scope::Axes matrix{dof, radiating_dof};
    const bool moves = !r.rao.empty();
    in.each({"natural_periods[]", "resonance", moves}, r.natural_periods, [&](Scope item, const NaturalPeriod& found) {
        item.add({"resonance_dof", "dof"}, {}, "", item.keeps_values() ? r.dofs.at(found.mode) : std::string(),
                 "The mode that dominates a resonance");
        item.add({"resonance_period", "period"}, {}, "s", with_gaps(found.period), "Its natural period");
        item.add({"resonance_is_estimate", "estimate"}, {}, "", is_estimate(r, found),
                 "Whether that lies outside the solved periods");
    });
    in.add("resonance_share", {"resonance", dof}, "1", r.resonance_shares,
           "Each mode's share of a resonance's potential energy");
    in.add({"natural_period", "natural_period_by_dof"}, {dof}, "s", when(moves, with_gaps(period_of_each_mode(r))),
           "Period of the resonance that a mode dominates, if any");
    in.add("mass_matrix", matrix, units::mass, r.mass_matrix, "Mass in the equation of motion");
    in.add("hydrostatic_stiffness", matrix, units::stiffness, r.hydrostatic_stiffness, "Stiffness, with the weight");
    in.add("external_stiffness", matrix, units::stiffness, r.external_stiffness,
           "Stiffness that the case adds, with that of lines and steady loads");
    in.add("external_damping", matrix, units::damping, r.external_damping, "Damping that the case adds");
    in.add("joint_stiffness", matrix, units::stiffness, r.joint_stiffness, "From the joints' springs and steady loads");
    in.add("joint_damping", matrix, units::damping, r.joint_damping, "From the joints' dampers of fixed value");
    in.add("rao", {omega, heading, dof}, "{unit}/m", r.rao, "Motion; zero in a held mode");
    in.add("holding_load", {omega, heading, dof}, "{force}/m", r.holding_load, "Load that keeps a held mode still");
}

void list_motion_peaks(Scope in, const Results& r, const ModeTable& modes) {
    in.each({"motion_peaks[]", "peak"}, r.motion_peaks, [&](Scope item, const MotionPeak& peak) {
        const bool given = item.keeps_values();
        item.label("dof", given ? r.dofs.at(peak.mode) : std::string(),
                   "Each mode whose largest motion lies between two solved frequencies");
        const Measure measure = given ? measure_of(modes[peak.mode]) : measure_of(false);
        item.measure(measure);
        item.add({"peak_unit", "unit"}, {}, "", measure.unit, "Unit of its motion");
        item.add({"peak_omega", "omega"}, {}, "rad/s", peak.omega, "The frequency of that peak");
        item.add({"peak_heading", "heading"}, {}, "deg", given ? r.headings.at(peak.h) : 0.0, "Its heading");
        item.add({"peak_amplitude", "amplitude"}, {}, "{unit}/m", peak.amplitude,
                 "Its height, from interpolated coefficients");
    });
}

void list_joint(Scope in, const JointResults& joint) {
    in.label("name", joint.name, "The name of each joint");
    in.measure(measure_of(joint.turns));
    in.add({"joint_type", "type"}, {}, "", joint.type, "hinge, slider, ball, rigid or spring");
    in.add({"joint_bodies", "bodies"}, {"side"}, "", joint.bodies, "Its two bodies; one for a joint to the ground");
    in.add({"joint_position", "position"}, {xyz}, "m", joint.position, "Global position");
    in.add({"joint_axis", "axis"}, {xyz}, "", joint.axis, "Unit vector, if it has an axis");
    in.add({"joint_unit", "unit"}, {}, "", measure_of(joint.turns).unit, "Unit of its motion");
    in.add({"joint_steady_load", "steady_load"}, {component}, "{force}", joint.steady_load, "Its load in still water");
    in.add({"joint_load", "load"}, {omega, heading, component}, "{force}/m", joint.load,
           "What it puts on its first body, about its position");
    in.add({"joint_motion", "motion"}, {omega, heading}, "{unit}/m", joint.motion,
           "Of the first body against the second, about or along the axis");
    in.add({"joint_power", "power"}, {omega, heading}, "W/m^2", joint.power, "Mean power that its damping takes");
    in.add({"joint_capture_width", "capture_width"}, {omega, heading}, "m", joint.capture_width,
           "That power over the wave's energy flux");
    in.add({"joint_optimal_damping", "optimal_damping"}, {omega, heading}, units::damping, joint.optimal_damping,
           "The damping that would take the most power");
}

void list_section(Scope in, const SectionResults& section) {
    in.label("name", section.name, "The name of each section");
    in.add({"section_body", "body"}, {}, "", section.body, "The body that it cuts");
    in.add({"section_position", "position"}, {xyz}, "m", section.position, "Global position");
    in.add({"section_normal", "normal"}, {xyz}, "", section.normal, "Global unit normal");
    in.add({"section_steady_load", "steady_load"}, {component}, "{force}", section.steady_load,
           "Its load in still water");
    in.add({"section_load", "load"}, {omega, heading, component}, "{force}/m", section.load,
           "What the part that the normal points to puts on the rest, about the position");
    in.add({"section_local_load", "local_load"}, {omega, heading, "local_component"}, "{force}/m", section.local_load,
           "That load along axes that turn with the body");
}

void list_impulse_responses(Scope in, const Results& r) {
    in.coordinate({"time", "impulse_response.time"}, {"time"}, "s", when(!r.impulse_time.empty(), r.impulse_time),
                  "Time since the impulse");
    in.add({"impulse_response", "impulse_response.values"}, {"time", dof, radiating_dof}, units::stiffness,
           r.impulse_response, "Radiation impulse response; it needs five frequencies");
}

void list_drift(Scope in, const MeanDrift& drift) {
    in.add({"mean_drift_total", "mean_drift.total"}, {omega, heading, "drift_dof"}, "{force}/m^2", drift.total,
           "Mean drift of all bodies, from the far field, with yaw about the global origin");
    in.add({"mean_drift", "mean_drift.bodies"}, {omega, heading, dof}, "{force}/m^2", drift.bodies,
           "Mean drift from the near field, with moments about the moving reference point");
    in.coordinate({"direction", "kochin.directions"}, {"direction"}, "degrees",
                  when(!drift.kochin_directions.empty(), drift.kochin_directions), "Direction in the far field");
    in.add({"kochin_radiation", "kochin.radiation"}, {omega, radiating_dof, "direction"}, units::kochin,
           drift.kochin_radiation, "Kochin function per unit velocity");
    in.add({"kochin_diffraction", "kochin.diffraction"}, {omega, heading, "direction"}, "m/s", drift.kochin_diffraction,
           "Kochin function of the diffracted wave");
}

void list_accuracy(Scope in, const std::optional<Accuracy>& given) {
    static const Accuracy absent;
    const Accuracy& bars = given ? *given : absent;
    const Values panels(Values::Kind::whole, {static_cast<int>(bars.panels.size())},
                        {bars.panels.begin(), bars.panels.end()});
    in = in.only_if(given.has_value());
    in.add({"accuracy_largest", "accuracy.largest"}, {}, "1", bars.largest,
           "Largest error bar of added mass, damping and excitation, over its curve's peak");
    in.add({"accuracy_extrapolated", "accuracy.extrapolated"}, {}, "", bars.extrapolated,
           "Whether the values are extrapolated to panels of zero size");
    in.add({"accuracy_panels", "accuracy.panels"}, {"mesh"}, "", panels, "Wetted panels of each mesh that was solved");
    in.add({"accuracy_added_mass", "accuracy.added_mass"}, {omega, dof, radiating_dof}, units::mass, bars.added_mass,
           "Error bar of the added mass");
    in.add({"accuracy_damping", "accuracy.damping"}, {omega, dof, radiating_dof}, units::damping, bars.damping,
           "Error bar of the damping");
    in.add({"accuracy_excitation", "accuracy.excitation"}, {omega, heading, dof}, "{force}/m", bars.excitation,
           "Error bar of the wave force, in the complex plane");
    in.add({"accuracy_rao", "accuracy.rao"}, {omega, heading, dof}, "{unit}/m", bars.rao, "Error bar of the motion");
}

void list_transfer(Scope in, const std::string& key, const PointTransfer& transfer, Unit unit, Unit per_motion,
                   std::string_view description) {
    const std::string name = "probe_" + key;
    if (transfer.total.empty()) in.null(key);
    in.add({name, key + ".total"}, {omega, heading}, unit, gap_unless(!transfer.total.empty(), transfer.total),
           description);
    in.add({name + "_incident", key + ".incident"}, {omega, heading}, unit, transfer.incident, "Its undisturbed part");
    in.add({name + "_diffracted", key + ".diffracted"}, {omega, heading}, unit, transfer.diffracted,
           "Its diffracted part");
    in.add({name + "_radiated", key + ".radiated_per_motion"}, {omega, radiating_dof}, per_motion, transfer.radiated,
           "Its radiated part, per unit motion");
}

void list_probe(Scope in, const ProbeResults& probe) {
    in.label("name", probe.name, "The name of each probe");
    in.add({"probe_position", "position"}, {xyz}, "m", probe.position, "Global position");
    list_transfer(in, "pressure", probe.pressure, "Pa/m", "Pa/{unit}", "Total pressure");
    list_transfer(in, "elevation", probe.elevation, "m/m", "m/{unit}", "Total elevation above it; a gap under a hull");
}

void add_wave_parts(const WaveParts& parts, Complex* total) {
    for (const auto* part : {&parts.incident, &parts.diffracted, &parts.radiated}) {
        for (std::size_t k = 0; k < part->size(); ++k) total[k] += (*part)[k];
    }
}

void list_fields(Scope in, const Results& r) {
    const int panels = r.fields.empty() ? 0 : mesh::wetted_count(r.surface);
    const bool has_grid = !r.fields.empty() && !r.fields[0].elevation.incident.empty();
    std::vector<double> omegas;
    std::vector<double> headings;
    Array<Complex, 2> pressure(r.fields.size(), panels);
    Array<Complex, 3> elevation(has_grid ? r.fields.size() : 0, r.grid.y.size(), r.grid.x.size());
    for (int f = 0; f < std::ssize(r.fields); ++f) {
        omegas.push_back(r.omega[r.fields[f].w]);
        headings.push_back(r.headings[r.fields[f].h]);
        add_wave_parts(r.fields[f].pressure, pressure.slice(f).data());
        if (has_grid) add_wave_parts(r.fields[f].elevation, elevation.slice(f).data());
    }
    for (std::size_t k = 0; k < elevation.size(); ++k) {
        if (!r.grid.wet[k % r.grid.wet.size()]) elevation.data()[k] = {std::nan(""), std::nan("")};
    }
    Array<double, 2> centers(panels, 3);
    Array<double, 2> normals(panels, 3);
    Array<double, 1> areas(panels);
    for (int p = 0; p < panels; ++p) {
        const mesh::Panel& panel = r.surface.panels[p];
        areas(p) = panel.area;
        for (int k = 0; k < 3; ++k) {
            centers(p, k) = panel.centroid[k];
            normals(p, k) = panel.normal[k];
        }
    }

    in = in.only_if(!r.fields.empty());
    in.coordinate("field_omega", {"field"}, "rad/s", std::move(omegas), "Frequency of each field");
    in.coordinate("field_heading", {"field"}, "degrees", std::move(headings), "Heading of each field");
    in.add("pressure", {"field", "panel"}, "Pa/m", std::move(pressure), "Total pressure on the hulls");
    in.add("panel_center", {"panel", xyz}, "m", std::move(centers), "Centroid of each wetted panel");
    in.add("panel_normal", {"panel", xyz}, "", std::move(normals), "Its unit normal");
    in.add("panel_area", {"panel"}, "m^2", std::move(areas), "Its area");
    in.coordinate("surface_x", {"surface_x"}, "m", when(has_grid, r.grid.x), "Grid on the free surface");
    in.coordinate("surface_y", {"surface_y"}, "m", when(has_grid, r.grid.y), "Grid on the free surface");
    in.add("elevation", {"field", "surface_y", "surface_x"}, "m/m", with_gaps(std::move(elevation)),
           "Total elevation; a gap inside a body");
}

}  // namespace

Values over_all_modes(const ModeTable& modes, const std::vector<BodyResults>& bodies, Matrix6 BodyResults::*matrix) {
    Array<double, 2> all(modes.size(), modes.size());
    for (int body = 0; body < modes.bodies(); ++body) {
        const int first = ModeTable::first_rigid(body);
        for (const int i : modes.of_body(body)) {
            for (const int j : modes.of_body(body)) {
                const bool rigid = modes[i].is_rigid() && modes[j].is_rigid();
                all(i, j) = rigid ? (bodies[body].*matrix)[i - first][j - first] : std::nan("");
            }
        }
    }
    return modes.size() > modes.rigid_count() ? with_gaps(std::move(all)) : std::move(all);
}

Variables::Variables(const Results& results, Bulk bulk) {
    const ModeTable modes(results);
    Scope in(*this);
    list_case(in, results);
    in.each({"bodies[]", "body", true}, results.bodies, list_body);
    list_axes(in, results, modes);
    list_coefficients(in, results, modes);
    list_motions(in, results);
    in.each({"joints[]", "joint"}, results.joints, list_joint);
    in.each({"sections[]", "section"}, results.sections, list_section);
    list_mooring_variables(in, results.mooring);
    list_impulse_responses(in, results);
    list_drift(in, results.mean_drift);
    in.each({"probes[]", "probe"}, results.probes, list_probe);
    list_sea_variables(in, results.sea, bulk);
    list_motion_peaks(in, results, modes);
    list_accuracy(in, results.accuracy);
    const Results nothing;
    list_fields(in.bulk(), bulk == Bulk::filled ? results : nothing);
}

}  // namespace havelock::model
