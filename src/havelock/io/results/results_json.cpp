#include "havelock/core/version.hpp"
#include "havelock/io/results/write_results.hpp"
#include "havelock/io/sea/write_results.hpp"
#include "havelock/io/text/json.hpp"

namespace havelock::io {
namespace {

constexpr int results_format = 1;

Json finite_or_null(double value) { return std::isfinite(value) ? Json(value) : Json(); }

/// What was not computed has no key.
template <class Values>
void set_if_filled(Json& object, std::string_view key, const Values& values) {
    if (!values.empty()) object.set(key, values);
}

Json body_json(const BodyResults& body) {
    Json json;
    json.set("name", body.name).set("panels", body.panels).set("lid_panels", body.lid_panels).set("fixed", body.fixed);
    json.set("reference_point", body.reference_point).set("volume", body.volume).set("wetted_area", body.wetted_area);
    json.set("waterplane_area", body.waterplane_area).set("center_of_buoyancy", body.center_of_buoyancy);
    json.set("mass", body.mass).set("center_of_gravity", body.center_of_gravity);
    json.set("buoyancy_stiffness", body.buoyancy_stiffness).set("stiffness", body.stiffness);
    json.set("mass_matrix", body.mass_matrix).set("repairs", body.repairs);
    return json;
}

Json check_json(const Check& check) {
    Json json;
    json.set("code", check.code).set("description", check.description).set("value", finite_or_null(check.value));
    json.set("threshold", finite_or_null(check.threshold)).set("passed", check.value <= check.threshold);
    return json;
}

Json transfer_json(const PointTransfer& transfer) {
    if (transfer.total.empty()) return {};
    Json json;
    json.set("total", transfer.total).set("incident", transfer.incident).set("diffracted", transfer.diffracted);
    json.set("radiated_per_motion", transfer.radiated);
    return json;
}

Json probe_json(const ProbeResults& probe) {
    Json json;
    json.set("name", probe.name).set("position", probe.position);
    json.set("pressure", transfer_json(probe.pressure)).set("elevation", transfer_json(probe.elevation));
    return json;
}

template <class Item, class Convert>
Json json_list(const std::vector<Item>& items, Convert convert) {
    Json list = Json::list();
    for (const Item& item : items) list.push(convert(item));
    return list;
}

void set_motions(Json& json, const Results& results) {
    if (results.rao.empty()) return;
    json.set(
        "natural_periods", json_list(results.natural_periods, [&](const NaturalPeriod& natural) {
            return Json::object().set("dof", results.dofs[natural.mode]).set("period", finite_or_null(natural.period));
        }));
    json.set("mass_matrix", results.mass_matrix).set("hydrostatic_stiffness", results.hydrostatic_stiffness);
    json.set("external_stiffness", results.external_stiffness).set("external_damping", results.external_damping);
    json.set("rao", results.rao);
}

void set_drift(Json& json, const MeanDrift& drift) {
    if (drift.total.empty()) return;
    Json forces;
    forces.set("total", drift.total);
    set_if_filled(forces, "bodies", drift.bodies);
    json.set("mean_drift", std::move(forces));
    if (drift.kochin_directions.empty()) return;
    Json kochin;
    kochin.set("directions", drift.kochin_directions);
    kochin.set("radiation", drift.kochin_radiation).set("diffraction", drift.kochin_diffraction);
    json.set("kochin", std::move(kochin));
}

}  // namespace

std::string results_json(const Results& results) {
    Json water;
    water.set("depth", finite_or_null(results.water.depth));
    water.set("density", results.water.density).set("gravity", results.water.gravity);
    Json solver;
    solver.set("formulation", results.formulation).set("symmetry", results.symmetry).set("method", results.method);

    Json json;
    json.set("format", results_format).set("version", version()).set("name", results.name).set("title", results.title);
    json.set("warnings", results.warnings).set("notes", results.notes);
    json.set("checks", json_list(results.checks, check_json));
    json.set("water", water).set("solver", solver).set("bodies", json_list(results.bodies, body_json));
    json.set("omega", results.omega).set("headings", results.headings).set("dofs", results.dofs);
    json.set("added_mass", results.added_mass).set("damping", results.damping);
    set_if_filled(json, "added_mass_zero", results.added_mass_zero);
    set_if_filled(json, "added_mass_infinite", results.added_mass_infinite);
    json.set("excitation", results.excitation).set("froude_krylov", results.froude_krylov);
    set_motions(json, results);
    if (!results.impulse_time.empty()) {
        Json impulse;
        impulse.set("time", results.impulse_time).set("values", results.impulse_response);
        json.set("impulse_response", std::move(impulse));
    }
    set_drift(json, results.mean_drift);
    if (!results.probes.empty()) json.set("probes", json_list(results.probes, probe_json));
    set_sea_json(json, results.sea);
    return json.dump();
}

}  // namespace havelock::io
