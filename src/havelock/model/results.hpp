#pragma once

#include <optional>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/warning.hpp"
#include "havelock/core/water.hpp"
#include "havelock/mesh/surface.hpp"
#include "havelock/model/lines.hpp"
#include "havelock/model/sea_results.hpp"
#include "havelock/model/structure.hpp"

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
    std::array<bool, 6> held{};        ///< The rigid modes that do not move.
    /// Of the reference point, from where it was given to where it rests (m, rad). The turns are about the global x, y
    /// and z axes, in that order.
    std::array<double, 6> offset{};
    double draft = 0;  ///< Of its lowest point (m).
    double heel = 0;   ///< From the attitude in which it was given, about its own x axis (rad).
    double trim = 0;   ///< Likewise about its y axis.
};

struct FurtherModeResults {
    std::string name;  ///< Within its body.
    int body = 0;
    ModeShape shape;  ///< In global coordinates.
};

/// A load is three forces (N) and three moments (N·m): what the joint puts on its first body, along the global axes and
/// about `position`, which moves with that body. The arrays are empty without motions.
struct JointResults {
    std::string name;
    std::string type;                 ///< "hinge", "slider", "ball", "rigid" or "spring"
    std::vector<std::string> bodies;  ///< One for a joint to the ground.
    Vec3 position;
    std::optional<Vec3> axis;             ///< Unit vector.
    bool turns = false;                   ///< Its motion is an angle (rad), and not a length (m).
    std::array<double, 6> steady_load{};  ///< In still water.
    Array<Complex, 3> load;               ///< [w][h][6]
    /// [w][h], of the first body against the second, about or along the axis. Empty for a ball joint without an axis.
    Array<Complex, 2> motion;
    Array<double, 2> power;          ///< [w][h], the mean that its damping takes (W per amplitude²)
    Array<double, 2> capture_width;  ///< [w][h], `power` over the wave's energy flux (m)
    /// [w][h], the damping (N·m·s/rad or N·s/m) at which this joint would take the most power with the others as they
    /// are; for joints whose damping is "optimal", what they were given. Empty unless it moves about or along an axis.
    Array<double, 2> optimal_damping;
};

/// A load is three forces (N) and three moments (N·m): what the part that the normal points to puts on the rest, about
/// `position`, which moves with the body. The arrays are empty without motions.
struct SectionResults {
    std::string name;
    std::string body;
    Vec3 position;                        ///< Global.
    Vec3 normal;                          ///< Global unit vector.
    std::array<double, 6> steady_load{};  ///< In still water, along the global axes.
    Array<Complex, 3> load;               ///< [w][h][6], along the global axes
    /// [w][h][6], along axes that turn with the body: the normal, the horizontal across it, and the third, which points
    /// up. That is the axial force, horizontal and vertical shear, torsion, and vertical and horizontal bending.
    Array<Complex, 3> local_load;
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

/// The largest motion of a mode, where that lies between two solved frequencies.
struct MotionPeak {
    int mode = 0;
    double omega = 0;
    int h = 0;
    double amplitude = 0;  ///< m or rad, per metre of wave amplitude
};

/// The true values are expected within these distances of those in `Results`, which have the same indices and units.
struct Accuracy {
    Array<double, 3> added_mass{};
    Array<double, 3> damping{};
    Array<double, 3> excitation{};
    Array<double, 3> rao{};     ///< Empty without motions.
    double largest = 0;         ///< The worst of the first three, as a fraction of its curve's peak.
    std::vector<int> panels{};  ///< The wetted panels of each mesh that was solved, from coarse to fine.
    bool extrapolated = false;  ///< Otherwise the values are those of the case's own mesh.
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

    // The equation of motion, [i][j]. These and `rao` are empty without motions, but for the hydrostatic stiffness of a
    // case with further modes.
    Array<double, 2> mass_matrix;
    Array<double, 2> hydrostatic_stiffness;  ///< With weight.
    Array<double, 2> external_stiffness;
    Array<double, 2> external_damping;
    Array<Complex, 3> rao;  ///< [w][h][i]; zero in a held mode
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

    std::vector<FurtherModeResults> further_modes{};  ///< In the order of `dofs`, where they follow the rigid modes.
    /// [w][h][i], the load on the body that keeps each held mode still; zero in the others. Empty if none is held.
    Array<Complex, 3> holding_load{};
    std::vector<JointResults> joints{};
    /// [i][j], what the joints add to the equation of motion: their springs and the turning of their steady loads, and
    /// the dampers that have a fixed value. Empty without joints or without motions.
    Array<double, 2> joint_stiffness{};
    Array<double, 2> joint_damping{};
    std::vector<SectionResults> sections{};
    /// [n][i], the share of each mode in the potential energy of `natural_periods[n]`.
    Array<double, 2> resonance_shares{};
    std::optional<Accuracy> accuracy{};  ///< Absent with `AsMeshed::none`.
    std::vector<MotionPeak> motion_peaks{};
    std::vector<double> interpolated{};  ///< [w]; 1 where a dense sweep took the coefficients from neighbours, else 0.
    std::optional<MooringResults> mooring{};  ///< Absent without lines. `external_stiffness` includes its stiffness.
};

}  // namespace havelock
