#include "havelock/io/export/capytaine.hpp"

#include <algorithm>

#include "havelock/core/version.hpp"
#include "havelock/io/export/netcdf_file.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::io {
namespace {

using Names = NetcdfFile::Names;

template <int Rank>
std::vector<double> flat_values(const Array<double, Rank>& array) {
    return {array.begin(), array.end()};
}

/// All real parts, then all imaginary parts.
std::vector<double> split_parts(const Array<Complex, 3>& array) {
    std::vector<double> parts(2 * array.size());
    for (std::size_t i = 0; i < array.size(); ++i) {
        parts[i] = array.data()[i].real();
        parts[array.size() + i] = array.data()[i].imag();
    }
    return parts;
}

void add_wave_axes(const Results& results, NetcdfFile& file) {
    file.add_values("g", {}, {results.water.gravity}, "m/s^2");
    file.add_values("rho", {}, {results.water.density}, "kg/m^3");
    file.add_values("water_depth", {}, {results.water.depth}, "m");
    file.add_values("forward_speed", {}, {0}, "m/s");
    file.add_axis("omega", results.omega, "rad/s");
    const auto add_along_omega = [&](const char* name, const char* units, auto of_omega) {
        std::vector<double> values = results.omega;
        for (double& value : values) value = of_omega(value);
        file.add_values(name, {"omega"}, values, units);
    };
    const auto wavenumber = [&](double omega) { return waves::wavenumber(omega, results.water); };
    add_along_omega("period", "s", [](double omega) { return 2 * pi / omega; });
    add_along_omega("freq", "Hz", [](double omega) { return omega / (2 * pi); });
    add_along_omega("wavenumber", "rad/m", wavenumber);
    add_along_omega("wavelength", "m", [&](double omega) { return 2 * pi / wavenumber(omega); });
    std::vector<double> directions = results.headings;
    for (double& direction : directions) direction = radians(direction);
    file.add_axis("wave_direction", directions, "rad");
    file.add_axis("complex", Names{"re", "im"});
}

void add_body_axes(const Results& results, NetcdfFile& file) {
    Names names;
    Names dofs;
    std::string joined;
    for (const BodyResults& body : results.bodies) {
        joined += (names.empty() ? "" : "+") + body.name;
        names.push_back(body.name);
        for (const char* mode : {"Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"}) {
            dofs.push_back(results.bodies.size() == 1 ? mode : body.name + "__" + mode);
        }
    }
    file.add_axis("influenced_dof", dofs);
    file.add_axis("radiating_dof", dofs);
    file.add_axis("body", names);
    file.add_axis("space_coordinate", Names{"x", "y", "z"});
    file.add_text("body_name", joined);
}

void add_hydrostatics(const Results& results, NetcdfFile& file) {
    const auto add_points = [&](const char* name, auto point_of) {
        std::vector<double> values;
        for (const BodyResults& body : results.bodies) {
            const std::optional<Vec3> point = body.*point_of;
            if (!point) return;
            values.insert(values.end(), {point->x, point->y, point->z});
        }
        file.add_values(name, {"body", "space_coordinate"}, values, "m");
    };
    add_points("rotation_center", &BodyResults::reference_point);
    add_points("center_of_buoyancy", &BodyResults::center_of_buoyancy);
    add_points("center_of_mass", &BodyResults::center_of_gravity);

    const int modes = static_cast<int>(results.dofs.size());
    std::vector<double> volumes;
    Array<double, 2> stiffness(modes, modes);
    for (const BodyResults& body : results.bodies) {
        const int first = 6 * static_cast<int>(volumes.size());
        for (int i = 0; i < 6; ++i) std::ranges::copy(body.stiffness[i], &stiffness(first + i, first));
        volumes.push_back(body.volume);
    }
    file.add_values("volume", {"body"}, volumes, "m^3");
    file.add_values("hydrostatic_stiffness", {"influenced_dof", "radiating_dof"}, flat_values(stiffness));
}

void add_coefficients(const Results& results, NetcdfFile& file) {
    const auto add_matrix = [&](const char* name, const Array<double, 2>& matrix) {
        if (!matrix.empty()) file.add_values(name, {"influenced_dof", "radiating_dof"}, flat_values(matrix));
    };
    add_matrix("inertia_matrix", results.mass_matrix);
    add_matrix("external_stiffness", results.external_stiffness);
    add_matrix("external_damping", results.external_damping);
    add_matrix("added_mass_zero", results.added_mass_zero);
    add_matrix("added_mass_infinite", results.added_mass_infinite);

    const Names radiation{"omega", "influenced_dof", "radiating_dof"};
    file.add_values("added_mass", radiation, flat_values(results.added_mass));
    file.add_values("radiation_damping", radiation, flat_values(results.damping));

    const Names force{"complex", "omega", "wave_direction", "influenced_dof"};
    Array<Complex, 3> diffraction = results.excitation;
    for (std::size_t i = 0; i < diffraction.size(); ++i) diffraction.data()[i] -= results.froude_krylov.data()[i];
    file.add_values("diffraction_force", force, split_parts(diffraction));
    file.add_values("Froude_Krylov_force", force, split_parts(results.froude_krylov));
    file.add_values("excitation_force", force, split_parts(results.excitation));
    if (results.rao.empty()) return;
    file.add_values("rao", {"complex", "omega", "wave_direction", "radiating_dof"}, split_parts(results.rao));
}

}  // namespace

std::string capytaine_netcdf(const Results& results) {
    NetcdfFile file;
    file.add_attribute("title", results.title);
    file.add_attribute("source", "Havelock " + std::string(version()));
    file.add_attribute("time_dependence", "exp(-i omega t)");
    file.add_attribute("coordinates", "g rho water_depth forward_speed period freq wavenumber wavelength body_name");
    add_wave_axes(results, file);
    add_body_axes(results, file);
    add_hydrostatics(results, file);
    add_coefficients(results, file);
    return file.encode();
}

}  // namespace havelock::io
