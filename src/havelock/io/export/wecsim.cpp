#include "havelock/io/export/wecsim.hpp"

#include <algorithm>

#include "havelock/core/error.hpp"
#include "havelock/io/export/capytaine.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/number_text.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::io {
namespace {

/// Takes the moments of the loads on all bodies about new points: M += arm × F, with each arm from the new point to
/// the old. Entries are `stride` apart.
template <class Value>
void move_moments(Value* loads, std::size_t stride, const std::vector<Vec3>& arms) {
    for (const Vec3& arm : arms) {
        for (int i = 0; i < 3; ++i) {
            const int j = (i + 1) % 3;
            const int k = (i + 2) % 3;
            loads[(3 + i) * stride] += arm[j] * loads[k * stride] - arm[k] * loads[j * stride];
        }
        loads += 6 * stride;
    }
}

/// Motions transform as the transpose of loads, so a matrix takes the same step along its columns and its rows.
template <int Rank>
Array<double, Rank> moved_matrices(Array<double, Rank> matrices, const std::vector<Vec3>& arms) {
    const std::size_t modes = 6 * arms.size();
    for (std::size_t first = 0; first < matrices.size(); first += modes * modes) {
        double* matrix = matrices.data() + first;
        for (std::size_t j = 0; j < modes; ++j) move_moments(matrix + j, modes, arms);
        for (std::size_t i = 0; i < modes; ++i) move_moments(matrix + i * modes, 1, arms);
    }
    return matrices;
}

Array<Complex, 3> moved_loads(Array<Complex, 3> loads, const std::vector<Vec3>& arms) {
    for (std::size_t first = 0; first < loads.size(); first += 6 * arms.size()) {
        move_moments(loads.data() + first, 1, arms);
    }
    return loads;
}

/// Besides the change of point, the lever of the still-water buoyancy changes; about the centre of gravity the weight
/// has none.
Matrix6 stiffness_about_gravity_center(const BodyResults& body, const Vec3& arm, const Water& water) {
    Array<double, 2> moved(6, 6);
    for (int i = 0; i < 6; ++i) std::ranges::copy(body.buoyancy_stiffness[i], &moved(i, 0));
    moved = moved_matrices(moved, {arm});
    Matrix6 stiffness{};
    for (int i = 0; i < 6; ++i) std::ranges::copy(moved.slice(i), stiffness[i].begin());
    const double buoyancy = water.density * water.gravity * body.volume;
    stiffness[3][3] += buoyancy * arm.z;
    stiffness[4][4] += buoyancy * arm.z;
    stiffness[3][5] -= buoyancy * arm.x;
    stiffness[4][5] -= buoyancy * arm.y;
    return stiffness;
}

/// The reader splits names at '+', and gives a body every mode whose label contains its name in any letter case.
void make_names_unambiguous(std::vector<BodyResults>& bodies) {
    std::vector<std::string> labels;
    for (BodyResults& body : bodies) {
        body.name = safe_file_name(body.name);
        labels.push_back(lower_case(body.name) + "__surge __sway __heave __roll __pitch __yaw");
    }
    const auto is_ambiguous = [&](const BodyResults& body) {
        const std::string name = lower_case(body.name);
        return std::ranges::count_if(labels, [&](const auto& label) { return label.find(name) != label.npos; }) > 1;
    };
    if (std::ranges::none_of(bodies, is_ambiguous)) return;
    const std::size_t digits = std::to_string(bodies.size()).size();
    for (std::size_t b = 0; b < bodies.size(); ++b) bodies[b].name = fmt::format("body{:0{}}", b + 1, digits);
}

std::string nemoh_hydrostatics(const BodyResults& body) {
    std::string text;
    for (int axis = 0; axis < 3; ++axis) {
        text += fmt::format(" {}F = ", "XYZ"[axis]);
        append_scientific(text, body.center_of_buoyancy[axis], 13);
        text += fmt::format(" - {}G = ", "XYZ"[axis]);
        append_scientific(text, body.reference_point[axis], 13);
        text += '\n';
    }
    text += " Displacement = ";
    append_scientific(text, body.volume);
    text += "\n Waterplane area = ";
    append_scientific(text, body.waterplane_area);
    return text + '\n';
}

std::string nemoh_stiffness(const Matrix6& stiffness) {
    std::string text;
    for (const auto& row : stiffness) {
        for (const double value : row) append_scientific(text, value, 15);
        text += '\n';
    }
    return text;
}

}  // namespace

Results about_centers_of_gravity(const Results& results) {
    Results moved;
    moved.title = results.title;
    moved.water = results.water;
    moved.omega = results.omega;
    moved.headings = results.headings;
    moved.dofs = results.dofs;
    moved.bodies = results.bodies;
    std::vector<Vec3> arms;
    for (BodyResults& body : moved.bodies) {
        const Vec3 center = body.center_of_gravity.value_or(body.reference_point);
        arms.push_back(body.reference_point - center);
        body.stiffness = stiffness_about_gravity_center(body, arms.back(), results.water);
        body.buoyancy_stiffness = body.stiffness;
        body.reference_point = center;
        body.center_of_gravity = center;
        body.mass_matrix.reset();
    }
    moved.added_mass = moved_matrices(results.added_mass, arms);
    moved.damping = moved_matrices(results.damping, arms);
    for (const auto matrix : {&Results::added_mass_zero, &Results::added_mass_infinite, &Results::mass_matrix,
                              &Results::external_stiffness, &Results::external_damping}) {
        moved.*matrix = moved_matrices(results.*matrix, arms);
    }
    moved.excitation = moved_loads(results.excitation, arms);
    moved.froude_krylov = moved_loads(results.froude_krylov, arms);
    return moved;
}

void write_wecsim(const Results& results, const std::filesystem::path& folder, const std::string& stem) {
    Results moved = about_centers_of_gravity(results);
    make_names_unambiguous(moved.bodies);
    write_file(folder / (stem + ".nc"), capytaine_netcdf(moved));
    for (std::size_t b = 0; b < moved.bodies.size(); ++b) {
        const std::string ending = moved.bodies.size() == 1 ? ".dat" : fmt::format("_{}.dat", b);
        write_file(folder / ("Hydrostatics" + ending), nemoh_hydrostatics(moved.bodies[b]));
        write_file(folder / ("KH" + ending), nemoh_stiffness(moved.bodies[b].stiffness));
    }
}

}  // namespace havelock::io
