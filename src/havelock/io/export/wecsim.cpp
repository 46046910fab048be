#include "havelock/io/export/wecsim.hpp"

#include <algorithm>
#include <map>

#include "havelock/core/error.hpp"
#include "havelock/io/export/capytaine.hpp"
#include "havelock/io/export/mode_order.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/number_text.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::io {
namespace {

/// Takes the moments of the loads on all bodies about new points: M += arm × F, with each arm from the new point to
/// the old. Entries are `stride` apart. The loads in further modes, which come last, stay as they are.
template <class Value>
void move_moments(Value* loads, std::size_t stride, const std::vector<Vec3>& arms) {
    for (const Vec3& arm : arms) {
        for (int i = 0; i < 3; ++i) {
            const int j = (i + 1) % 3;
            const int k = (i + 2) % 3;
            loads[(3 + i) * stride] += arm[j] * loads[k * stride] - arm[k] * loads[j * stride];
        }
        loads += model::rigid_modes_per_body * stride;
    }
}

/// Motions transform as the transpose of loads, so a matrix takes the same step along its columns and its rows.
template <int Rank>
Array<double, Rank> moved_matrices(Array<double, Rank> matrices, const std::vector<Vec3>& arms) {
    const std::size_t modes = matrices.extent(Rank - 1);
    for (std::size_t first = 0; first < matrices.size(); first += modes * modes) {
        double* matrix = matrices.data() + first;
        for (std::size_t j = 0; j < modes; ++j) move_moments(matrix + j, modes, arms);
        for (std::size_t i = 0; i < modes; ++i) move_moments(matrix + i * modes, 1, arms);
    }
    return matrices;
}

Array<Complex, 3> moved_loads(Array<Complex, 3> loads, const std::vector<Vec3>& arms) {
    for (std::size_t first = 0; first < loads.size(); first += loads.extent(2)) {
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

/// The reader drops a further mode whose label holds the name of a rigid one, and ignores letter case.
void rename_confusable_modes(Results& results) {
    for (std::size_t n = 0; n < results.further_modes.size(); ++n) {
        FurtherModeResults& mode = results.further_modes[n];
        const std::string name = lower_case(mode.name);
        const auto is_within = [&](std::string_view rigid) { return name.find(rigid) != name.npos; };
        const auto is_twin = [&](const FurtherModeResults& other) {
            return &other != &mode && other.body == mode.body && lower_case(other.name) == name;
        };
        if (name.starts_with("gbm") || std::ranges::any_of(model::rigid_mode_names, is_within) ||
            std::ranges::any_of(results.further_modes, is_twin)) {
            mode.name = fmt::format("gbm{}", n + 1);
        }
    }
}

/// The reader splits names at '+', and gives a body every mode whose label contains its name in any letter case.
void make_names_unambiguous(Results& results) {
    rename_confusable_modes(results);
    std::vector<BodyResults>& bodies = results.bodies;
    std::vector<std::string> labels;
    for (BodyResults& body : bodies) {
        body.name = safe_file_name(body.name);
        labels.push_back(lower_case(body.name) + "__surge __sway __heave __roll __pitch __yaw");
    }
    for (const FurtherModeResults& mode : results.further_modes) labels[mode.body] += " __" + lower_case(mode.name);
    const auto is_ambiguous = [&](const BodyResults& body) {
        const std::string name = lower_case(body.name);
        return std::ranges::count_if(labels, [&](const auto& label) { return label.find(name) != label.npos; }) > 1;
    };
    if (std::ranges::any_of(bodies, is_ambiguous)) {
        const std::size_t digits = std::to_string(bodies.size()).size();
        for (std::size_t b = 0; b < bodies.size(); ++b) bodies[b].name = fmt::format("body{:0{}}", b + 1, digits);
    }
    const model::ModeTable modes(results);
    for (int mode = 0; mode < modes.size(); ++mode) results.dofs[mode] = modes.dof_name(mode);
}

/// WEC-Sim interpolates over the headings as they stand, so they must ascend.
void sort_headings(Results& results) {
    std::map<double, int> order;
    for (int h = 0; h < std::ssize(results.headings); ++h) order.try_emplace(results.headings[h], h);
    results.headings.clear();
    for (const auto& [heading, h] : order) results.headings.push_back(heading);
    for (Array<Complex, 3>* loads : {&results.excitation, &results.froude_krylov}) {
        Array<Complex, 3> sorted(loads->extent(0), order.size(), loads->extent(2));
        Complex* next = sorted.data();
        for (int w = 0; w < sorted.extent(0); ++w) {
            for (const auto& [heading, h] : order) next = std::copy_n(&(*loads)(w, h, 0), sorted.extent(2), next);
        }
        *loads = std::move(sorted);
    }
}

/// BEMIO's `hydro.gbm`: a column each for mass, damping, stiffness and hydrostatic stiffness over ρg, with the force's
/// mode running fastest.
std::string generalized_mode_table(const Results& results) {
    const std::vector<int> order = modes_by_body(model::ModeTable(results));
    std::string text;
    for (const int j : order) {
        for (const int i : order) {
            for (const auto* matrix : {&results.mass_matrix, &results.external_damping, &results.external_stiffness}) {
                append_scientific(text, (*matrix)(i, j), 15);
            }
            append_scientific(
                text, results.hydrostatic_stiffness(i, j) / (results.water.density * results.water.gravity), 15);
            text += '\n';
        }
    }
    return text;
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
    moved.further_modes = results.further_modes;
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
    for (const auto matrix :
         {&Results::added_mass_zero, &Results::added_mass_infinite, &Results::mass_matrix,
          &Results::hydrostatic_stiffness, &Results::external_stiffness, &Results::external_damping}) {
        moved.*matrix = moved_matrices(results.*matrix, arms);
    }
    for (int b = 0; b < std::ssize(moved.bodies) && !moved.hydrostatic_stiffness.empty(); ++b) {
        const int first = model::ModeTable::first_rigid(b);
        for (int i = 0; i < model::rigid_modes_per_body; ++i) {
            std::ranges::copy(moved.bodies[b].stiffness[i], &moved.hydrostatic_stiffness(first + i, first));
        }
    }
    moved.excitation = moved_loads(results.excitation, arms);
    moved.froude_krylov = moved_loads(results.froude_krylov, arms);
    return moved;
}

void write_wecsim(const Results& results, const std::filesystem::path& folder, const std::string& stem) {
    Results moved = about_centers_of_gravity(results);
    make_names_unambiguous(moved);
    sort_headings(moved);
    write_file(folder / (stem + ".nc"), capytaine_netcdf(moved));
    if (!moved.further_modes.empty() && !moved.mass_matrix.empty()) {
        write_file(folder / "gbm.dat", generalized_mode_table(moved));
    }
    for (std::size_t b = 0; b < moved.bodies.size(); ++b) {
        const std::string ending = moved.bodies.size() == 1 ? ".dat" : fmt::format("_{}.dat", b);
        write_file(folder / ("Hydrostatics" + ending), nemoh_hydrostatics(moved.bodies[b]));
        write_file(folder / ("KH" + ending), nemoh_stiffness(moved.bodies[b].stiffness));
    }
}

}  // namespace havelock::io
