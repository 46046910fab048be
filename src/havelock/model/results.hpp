#pragma once

#include <optional>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/warning.hpp"
#include "havelock/core/water.hpp"
#include "havelock/mesh/surface.hpp"
#include "havelock/model/sea_results.hpp"

namespace havelock {

/// Points are global; matrices are along the global axes, about `reference_point`.
struct BodyResults {
    std::string name;
    int panels = 0;
    int lid_panels = 0;
    bool fixed = false;
    Vec3 reference_point;
    double volume = 0;
    double wetted_area = 0;
    double waterplane_area = 0;
    Vec3 center_of_buoyancy;
    double mass = 0;
    std::optional<Vec3> center_of_gravity;
    Matrix6 buoyancy_stiffness{};  ///< Without weight.
    Matrix6 stiffness{};           ///< With weight if there is a centre of gravity; without moorings.
    std::optional<Matrix6> mass_matrix;
    std::vector<std::string> repairs;  ///< What was changed in the mesh, a sentence each.
};

/// A self-check passes when `value` is at most `threshold`.
struct Check {
    std::string code;
    std::string description;
    double value = 0;
    double threshold = 0;
};

struct NaturalPeriod {
    int mode = 0;  ///< The mode that dominates it.
    double period = 0;
};

/// Per amplitude². Empty unless asked for.
struct MeanDrift {
    Array<double, 3> total;                 ///< [w][h][surge, sway, yaw about the global origin], from the far field
    Array<double, 3> bodies;                ///< [w][h][i], from the near field
    std::vector<double> kochin_directions;  ///< degrees
    Array<Complex, 3> kochin_radiation;     ///< [w][j][direction], per unit velocity
    Array<Complex, 3> kochin_diffraction;   ///< [w][h][direction]
};

/// Pressure (Pa/m) or elevation (m/m) in its three parts. `radiated` is zero without motions.
struct WaveParts {
    std::vector<Complex> incident;
    std::vector<Complex> diffracted;
    std::vector<Complex> radiated;
};

struct Field {
    int w = 0;
    int h = 0;
    WaveParts pressure;   ///< For each hull panel.
    WaveParts elevation;  ///< For each point of the grid; zero where it is not wet.
};

struct FieldGrid {
    std::vector<double> x;
    std::vector<double> y;
    std::vector<char> wet;  ///< x runs fastest; false inside a body
};

/// A quantity at a point: `incident + diffracted + Σ radiated[j] · rao[j]`.
struct PointTransfer {
    Array<Complex, 2> incident;    ///< [w][h]
    Array<Complex, 2> diffracted;  ///< [w][h]
    Array<Complex, 2> radiated;    ///< [w][j], per unit displacement
    Array<Complex, 2> total;       ///< [w][h]
};

struct ProbeResults {
    std::string name;
    Vec3 position;
    PointTransfer pressure;   ///< At the point.
    PointTransfer elevation;  ///< Of the surface above it; empty where a body covers that.
};

/// Per unit wave amplitude, with time dependence exp(−iωt). Indices: w frequency, h heading, i force, j motion.
struct Results {
    std::string name;
    std::string title;
    Water water;
    std::vector<double> omega;     ///< Ascending.
    std::vector<double> headings;  ///< degrees
    std::vector<std::string> dofs;
    std::vector<BodyResults> bodies;

    Array<double, 3> added_mass;           ///< [w][i][j]
    Array<double, 3> damping;              ///< [w][i][j]
    Array<double, 2> added_mass_zero;      ///< [i][j]; empty without limits
    Array<double, 2> added_mass_infinite;  ///< [i][j]; empty without limits
    Array<Complex, 3> excitation;          ///< [w][h][i]
    Array<Complex, 3> froude_krylov;       ///< [w][h][i]

    // The equation of motion, [i][j]. These and `rao` are empty without motions.
    Array<double, 2> mass_matrix;
    Array<double, 2> hydrostatic_stiffness;  ///< With weight.
    Array<double, 2> external_stiffness;
    Array<double, 2> external_damping;
    Array<Complex, 3> rao;  ///< [w][h][i]; zero for a fixed body
    std::vector<NaturalPeriod> natural_periods;

    std::vector<double> impulse_time;   ///< s
    Array<double, 3> impulse_response;  ///< [t][i][j]

    MeanDrift mean_drift;
    SeaResults sea;

    mesh::Surface surface;
    FieldGrid grid;
    std::vector<Field> fields;
    std::vector<ProbeResults> probes;

    std::string formulation;
    std::string symmetry;        ///< What was found and used, in words.
    std::string method;          ///< How the equations were solved, in words.
    int reused_frequencies = 0;  ///< Taken from an earlier run, the limits included.
    std::vector<Check> checks;
    Warnings warnings;
    std::vector<std::string> notes;  ///< What a user should know that is no fault, such as why there are no motions.
};

}  // namespace havelock
