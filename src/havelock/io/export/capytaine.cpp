#include "havelock/io/export/capytaine.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "havelock/core/version.hpp"
#include "havelock/io/export/netcdf_file.hpp"
#include "havelock/model/variables.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::io {
namespace {

using Names = NetcdfFile::Names;
using Renaming = std::map<std::string, std::string>;

/// The variables that readers of Capytaine's files know, by our names and theirs.
const Renaming capytaine_variables{{"title", "title"},
                                   {"gravity", "g"},
                                   {"density", "rho"},
                                   {"depth", "water_depth"},
                                   {"omega", "omega"},
                                   {"period", "period"},
                                   {"body", "body"},
                                   {"axis", "space_coordinate"},
                                   {"reference_point", "rotation_center"},
                                   {"center_of_buoyancy", "center_of_buoyancy"},
                                   {"center_of_gravity", "center_of_mass"},
                                   {"volume", "volume"},
                                   {"hydrostatic_stiffness", "hydrostatic_stiffness"},
                                   {"mass_matrix", "inertia_matrix"},
                                   {"external_stiffness", "external_stiffness"},
                                   {"external_damping", "external_damping"},
                                   {"added_mass_zero", "added_mass_zero"},
                                   {"added_mass_infinite", "added_mass_infinite"},
                                   {"added_mass", "added_mass"},
                                   {"damping", "radiation_damping"},
                                   {"froude_krylov", "Froude_Krylov_force"},
                                   {"excitation", "excitation_force"},
                                   {"rao", "rao"}};
const Renaming capytaine_axes{{"heading", "wave_direction"}, {"dof", "influenced_dof"}, {"axis", "space_coordinate"}};

/// The file is built in memory, so fields and time series, which have files of their own, get only this many bytes.
constexpr std::size_t room_for_bulk = std::size_t{256} << 20;

std::size_t bytes_of(const model::Variables& list, const model::Variable& variable) {
    std::size_t bytes = variable.kind == model::Values::Kind::complex ? sizeof(Complex) : sizeof(double);
    for (const std::string& axis : variable.axes) bytes *= list.axis(axis).size;
    return bytes;
}

std::string renamed(const Renaming& renaming, const std::string& name) {
    const auto found = renaming.find(name);
    return found == renaming.end() ? name : found->second;
}

void add_wave_axes(const Results& results, NetcdfFile& file) {
    const auto add_along_omega = [&](const char* name, const char* units, auto of_omega) {
        std::vector<double> values = results.omega;
        for (double& value : values) value = of_omega(value);
        file.add({name, {"omega"}, std::move(values), units});
    };
    const auto wavenumber = [&](double omega) { return waves::wavenumber(omega, results.water); };
    add_along_omega("freq", "Hz", [](double omega) { return omega / (2 * pi); });
    add_along_omega("wavenumber", "rad/m", wavenumber);
    add_along_omega("wavelength", "m", [&](double omega) { return 2 * pi / wavenumber(omega); });
    std::vector<double> directions = results.headings;
    for (double& direction : directions) direction = radians(direction);
    file.add({"wave_direction", {"wave_direction"}, std::move(directions), "rad"});
    file.add({"complex", {"complex"}, Names{"re", "im"}});
    file.add({"forward_speed", {}, 0.0, "m/s"});
}

void add_mode_axes(const model::ModeTable& modes, NetcdfFile& file) {
    Names dofs;
    for (const model::Mode& mode : modes) {
        std::string name = mode.name;
        if (mode.is_rigid()) name[0] = static_cast<char>(std::toupper(name[0]));
        dofs.push_back(modes.bodies() == 1 ? name : modes.body_name(mode.body) + "__" + name);
    }
    file.add({"influenced_dof", {"influenced_dof"}, dofs});
    file.add({"radiating_dof", {"radiating_dof"}, dofs});
    std::string joined;
    for (int body = 0; body < modes.bodies(); ++body) joined += (body == 0 ? "" : "+") + modes.body_name(body);
    file.add({"body_name", {}, joined});
}

/// What Capytaine's files have and the list has not.
NetcdfFile capytaine_frame(const Results& results) {
    const model::ModeTable modes(results);
    NetcdfFile file;
    file.add_attribute("source", "Havelock " + std::string(version()));
    file.add_attribute("time_dependence", "exp(-i omega t)");
    file.add_attribute("coordinates", "g rho water_depth forward_speed period freq wavenumber wavelength body_name");
    add_wave_axes(results, file);
    add_mode_axes(modes, file);
    Array<Complex, 3> diffraction = results.excitation;
    for (std::size_t i = 0; i < diffraction.size(); ++i) diffraction.data()[i] -= results.froude_krylov.data()[i];
    file.add({"diffraction_force", {"omega", "wave_direction", "influenced_dof"}, std::move(diffraction)});
    std::vector<double> displaced;
    displaced.reserve(results.bodies.size());
    for (const BodyResults& body : results.bodies) displaced.push_back(results.water.density * body.volume);
    file.add({"disp_mass", {"body"}, std::move(displaced), "kg"});
    if (results.hydrostatic_stiffness.empty()) {
        file.add({"hydrostatic_stiffness",
                  {"influenced_dof", "radiating_dof"},
                  model::over_all_modes(modes, results.bodies, &BodyResults::stiffness)});
    }
    return file;
}

void add_listed(const model::Variables& list, const model::Variable& variable, NetcdfFile& file) {
    const std::string name = renamed(capytaine_variables, variable.name);
    if (!variable.filled() || file.has(name)) return;
    if (variable.role == model::Variable::Role::attribute && variable.kind == model::Values::Kind::text) {
        file.add_attribute(name, list.values(variable).texts[0]);
        return;
    }
    // Capytaine has motions along the radiating mode.
    const bool is_motion = variable.unit.pattern.starts_with("{unit}");
    Names dimensions;
    for (const std::string& axis : variable.axes) {
        dimensions.push_back(axis == "dof" && is_motion ? "radiating_dof" : renamed(capytaine_axes, axis));
    }
    file.add({name, std::move(dimensions), list.values(variable), list.units(variable), variable.description});
}

}  // namespace

std::string capytaine_netcdf(const Results& results) {
    const model::Variables list(results);
    NetcdfFile file = capytaine_frame(results);
    for (const auto& [name, theirs] : capytaine_variables) add_listed(list, list[name], file);
    return file.encode();
}

std::string results_netcdf(const Results& results) {
    const model::Variables list(results, model::Variables::Bulk::filled);
    NetcdfFile file = capytaine_frame(results);
    std::size_t room = room_for_bulk;
    std::string left_out;
    for (const model::Variable& variable : list) {
        const std::size_t bytes = variable.is_bulk() ? bytes_of(list, variable) : 0;
        if (bytes > room) {
            left_out += (left_out.empty() ? "" : ", ") + variable.name;
        } else {
            room -= bytes;
            add_listed(list, variable, file);
        }
    }
    file.add_attribute("left_out_for_size", left_out);
    return file.encode();
}

}  // namespace havelock::io
