#include <algorithm>
#include <cmath>

#include "havelock/core/version.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "python/bindings.hpp"

namespace havelock::python {
namespace {

template <class T, int Rank>
void add_array(Dataset& dataset, const char* name, const Dimensions& dimensions, const Array<T, Rank>& values,
               const std::string& units) {
    if (!values.empty()) dataset.variables[name] = variable(dimensions, to_numpy(values), units);
}

/// One member of each item, as a list.
template <class Item, class Member>
py::list column_of(const std::vector<Item>& items, Member Item::*member) {
    py::list values;
    for (const Item& item : items) {
        if constexpr (std::is_same_v<Member, Vec3>) {
            values.append(std::array{(item.*member).x, (item.*member).y, (item.*member).z});
        } else {
            values.append(item.*member);
        }
    }
    return values;
}

void add_axes(Dataset& dataset, const Results& results) {
    std::vector<double> period(results.omega.size());
    std::transform(results.omega.begin(), results.omega.end(), period.begin(), [](double w) { return 2 * pi / w; });
    py::dict& axes = dataset.coordinates;
    axes["omega"] = variable({"omega"}, to_numpy(results.omega), "rad/s");
    axes["period"] = variable({"omega"}, to_numpy(period), "s");
    axes["heading"] = variable({"heading"}, to_numpy(results.headings), "degrees");
    axes["dof"] = results.dofs;
    axes["radiating_dof"] = results.dofs;
    axes["body"] = column_of(results.bodies, &BodyResults::name);
    axes["axis"] = Dimensions{"x", "y", "z"};
}

void add_coefficients(Dataset& dataset, const Results& results) {
    const Dimensions matrix{"dof", "radiating_dof"};
    const Dimensions radiation{"omega", "dof", "radiating_dof"};
    const Dimensions wave{"omega", "heading", "dof"};
    const std::string mass = "kg, kg m, kg m²";
    const std::string damping = "N s/m, N s, N m s";
    const std::string stiffness = "N/m, N, N m";
    add_array(dataset, "added_mass", radiation, results.added_mass, mass);
    add_array(dataset, "damping", radiation, results.damping, damping);
    add_array(dataset, "added_mass_zero", matrix, results.added_mass_zero, mass);
    add_array(dataset, "added_mass_infinite", matrix, results.added_mass_infinite, mass);
    add_array(dataset, "excitation", wave, results.excitation, "N/m, N m/m");
    add_array(dataset, "froude_krylov", wave, results.froude_krylov, "N/m, N m/m");
    add_array(dataset, "rao", wave, results.rao, "m/m, rad/m");
    add_array(dataset, "mass_matrix", matrix, results.mass_matrix, mass);
    add_array(dataset, "hydrostatic_stiffness", matrix, results.hydrostatic_stiffness, stiffness);
    add_array(dataset, "external_stiffness", matrix, results.external_stiffness, stiffness);
    add_array(dataset, "external_damping", matrix, results.external_damping, damping);
    add_array(dataset, "mean_drift", wave, results.mean_drift.bodies, "N/m², N m/m²");
    if (!results.mean_drift.total.empty()) {
        dataset.coordinates["drift_dof"] = Dimensions{"surge", "sway", "yaw"};
        add_array(dataset, "mean_drift_total", {"omega", "heading", "drift_dof"}, results.mean_drift.total,
                  "N/m², N m/m²");
    }
    if (!results.impulse_response.empty()) {
        dataset.coordinates["time"] = variable({"time"}, to_numpy(results.impulse_time), "s");
        add_array(dataset, "impulse_response", {"time", "dof", "radiating_dof"}, results.impulse_response, stiffness);
    }
    if (!results.rao.empty()) {
        std::vector<double> periods(results.dofs.size(), std::nan(""));
        for (const auto& [mode, period] : results.natural_periods) periods[mode] = period;
        dataset.variables["natural_period"] = variable({"dof"}, to_numpy(periods), "s");
    }
}

void add_bodies(Dataset& dataset, const std::vector<BodyResults>& bodies) {
    py::dict& out = dataset.variables;
    out["panels"] = variable({"body"}, column_of(bodies, &BodyResults::panels));
    out["mass"] = variable({"body"}, column_of(bodies, &BodyResults::mass), "kg");
    out["volume"] = variable({"body"}, column_of(bodies, &BodyResults::volume), "m³");
    out["wetted_area"] = variable({"body"}, column_of(bodies, &BodyResults::wetted_area), "m²");
    out["waterplane_area"] = variable({"body"}, column_of(bodies, &BodyResults::waterplane_area), "m²");
    out["center_of_buoyancy"] = variable({"body", "axis"}, column_of(bodies, &BodyResults::center_of_buoyancy), "m");
    out["reference_point"] = variable({"body", "axis"}, column_of(bodies, &BodyResults::reference_point), "m");
    Array<double, 2> stiffness(6 * bodies.size(), 6 * bodies.size());
    for (int i = 0; i < stiffness.extent(0); ++i) {
        for (int j = 0; j < 6; ++j) stiffness(i, i - i % 6 + j) = bodies[i / 6].buoyancy_stiffness[i % 6][j];
    }
    add_array(dataset, "buoyancy_stiffness", {"dof", "radiating_dof"}, stiffness, "N/m, N, N m");
}

void add_checks(Dataset& dataset, const std::vector<Check>& checks) {
    dataset.coordinates["check"] = column_of(checks, &Check::code);
    dataset.variables["check_value"] = variable({"check"}, column_of(checks, &Check::value));
    dataset.variables["check_threshold"] = variable({"check"}, column_of(checks, &Check::threshold));
}

void add_probes(Dataset& dataset, const Results& results) {
    if (results.probes.empty()) return;
    const auto gather = [&](PointTransfer ProbeResults::*quantity) {
        Array<Complex, 3> values(results.probes.size(), results.omega.size(), results.headings.size());
        std::fill(values.begin(), values.end(), std::nan(""));
        for (int probe = 0; probe < values.extent(0); ++probe) {
            const auto& total = (results.probes[probe].*quantity).total;
            std::copy(total.begin(), total.end(), values.slice(probe).begin());
        }
        return values;
    };
    dataset.coordinates["probe"] = column_of(results.probes, &ProbeResults::name);
    add_array(dataset, "probe_pressure", {"probe", "omega", "heading"}, gather(&ProbeResults::pressure), "Pa/m");
    add_array(dataset, "probe_elevation", {"probe", "omega", "heading"}, gather(&ProbeResults::elevation), "m/m");
}

void add_hull_pressure(Dataset& dataset, const Results& results) {
    if (results.fields.empty()) return;
    const std::span<const mesh::Panel> wetted = mesh::wetted_panels(results.surface);
    const std::vector<mesh::Panel> hull(wetted.begin(), wetted.end());
    Array<Complex, 2> pressure(results.fields.size(), hull.size());
    std::vector<double> omega;
    std::vector<double> heading;
    for (const Field& field : results.fields) {
        const std::span<Complex> total = pressure.slice(static_cast<int>(omega.size()));
        for (const auto* part : {&field.pressure.incident, &field.pressure.diffracted, &field.pressure.radiated}) {
            std::transform(part->begin(), part->end(), total.begin(), total.begin(), std::plus{});
        }
        omega.push_back(results.omega[field.w]);
        heading.push_back(results.headings[field.h]);
    }
    dataset.coordinates["field_omega"] = variable({"field"}, to_numpy(omega), "rad/s");
    dataset.coordinates["field_heading"] = variable({"field"}, to_numpy(heading), "degrees");
    add_array(dataset, "pressure", {"field", "panel"}, pressure, "Pa/m");
    dataset.variables["panel_center"] = variable({"panel", "axis"}, column_of(hull, &mesh::Panel::centroid), "m");
    dataset.variables["panel_normal"] = variable({"panel", "axis"}, column_of(hull, &mesh::Panel::normal));
    dataset.variables["panel_area"] = variable({"panel"}, column_of(hull, &mesh::Panel::area), "m²");
}

void add_attributes(py::dict& attributes, const Results& results) {
    attributes["name"] = to_python(results.name);
    attributes["title"] = to_python(results.title);
    attributes["depth"] = results.water.depth;
    attributes["density"] = results.water.density;
    attributes["gravity"] = results.water.gravity;
    attributes["time_dependence"] = "exp(-i omega t)";
    attributes["formulation"] = results.formulation;
    attributes["symmetry"] = results.symmetry;
    attributes["havelock_version"] = version();
    std::string warnings;
    for (const Warning& warning : results.warnings) warnings += warning.code + ": " + warning.message + "\n";
    attributes["warnings"] = to_python(warnings);
    std::string notes;
    for (const std::string& note : results.notes) notes += note + "\n";
    attributes["notes"] = to_python(notes);
}

}  // namespace

Dataset to_dataset(const Results& results) {
    Dataset dataset;
    add_axes(dataset, results);
    add_coefficients(dataset, results);
    add_bodies(dataset, results.bodies);
    add_checks(dataset, results.checks);
    add_probes(dataset, results);
    add_hull_pressure(dataset, results);
    add_seas(dataset, results.sea);
    add_attributes(dataset.attributes, results);
    return dataset;
}

}  // namespace havelock::python
