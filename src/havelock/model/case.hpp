#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "havelock/bem/options.hpp"
#include "havelock/core/array.hpp"
#include "havelock/core/error.hpp"
#include "havelock/core/warning.hpp"
#include "havelock/core/water.hpp"
#include "havelock/mesh/mesh.hpp"
#include "havelock/model/lines.hpp"
#include "havelock/model/sea_case.hpp"
#include "havelock/model/structure.hpp"

namespace havelock {

/// Whether a body floats as it is meshed, or is first moved to where it rests.
enum class Equilibrium { given, find };

/// Thrust, wind or a weight on a crane. It keeps its direction as the body turns.
struct SteadyLoad {
    Vec3 force{};                    ///< Along the global axes (N).
    Vec3 moment{};                   ///< Likewise (N·m).
    std::optional<Vec3> position{};  ///< In body coordinates. Default: the reference point.
};

/// How a run has moved a body to where it rests. Its axes are turned by `trim` about y, by `heel` about x, and then
/// by its yaw.
struct RestingPlace {
    std::array<double, 6> offset{};  ///< As `BodyResults::offset`.
    double heel = 0;                 ///< degrees
    double trim = 0;                 ///< degrees
    /// The rise (m), trim and heel that its mesh already has. A tilt too slight to give up symmetry for is left out.
    Vec3 mesh_trim{};
};

/// Points, tensors and matrices are in body coordinates, and turn with `yaw`. Results are along the global axes.
struct Body {
    std::string name{};
    mesh::Mesh mesh{};  ///< In metres.
    /// For geometry: meshes it again with every panel size divided by `refinement`. Empty for a ready-made mesh.
    std::function<mesh::Mesh(double refinement)> remesh{};
    Vec3 position{};  ///< Where the mesh's origin goes.
    double yaw = 0;   ///< degrees
    Vec3 reference_point{};
    bool fixed = false;
    std::optional<double> mass{};  ///< Default: the displaced mass.
    std::optional<Vec3> center_of_gravity{};
    std::optional<Vec3> radii_of_gyration{};  ///< About the centre of gravity; or give `inertia`.
    std::optional<Matrix3> inertia{};         ///< About the centre of gravity.
    Matrix6 stiffness{};                      ///< Moorings, about the reference point.
    Matrix6 damping{};                        ///< Likewise.
    Location where{};                         ///< For messages.
    /// The rigid modes that are free, along the global axes. Absent: all six, or none if the body is `fixed`.
    std::optional<std::vector<RigidMode>> modes{};
    std::vector<Part> parts{};                 ///< In place of the mass, the centre of gravity and the inertia.
    std::vector<FurtherMode> further_modes{};  ///< They move even if the body is `fixed`.
    /// If positive, `remesh` gives graded meshes that are similar at whole multiples of this refinement, so that their
    /// errors fall as the square of the panel size.
    double refinement_step = 0;
    bool sized_by_solver = false;           ///< It is geometry, and was given no panel size.
    std::vector<std::string> mesh_notes{};  ///< How the mesh was made from the file; listed with its repairs.
    /// With `find`, `mesh` must have the hull above the water too.
    Equilibrium equilibrium = Equilibrium::given;
    std::vector<SteadyLoad> loads{};
    std::optional<RestingPlace> rest{};  ///< Set by a run, in its own copy of the case.
    double refinement = 1;               ///< That at which `remesh` gave `mesh`.
};

/// Matrices along the global axes, added to the bodies' own: over all modes, or the rigid ones alone, or empty.
struct Coupling {
    Array<double, 2> mass{};
    Array<double, 2> stiffness{};
    Array<double, 2> damping{};
};

enum class Lid { automatic, none };
enum class Symmetry { detect, declared, none };

struct SolverOptions {
    bem::Formulation formulation = bem::Formulation::source;
    Lid lid = Lid::automatic;
    Symmetry symmetry = Symmetry::detect;
    bem::Precision precision = bem::Precision::automatic;
    bem::Method method = bem::Method::automatic;
};

/// Solves the meshes as they are: with error bars from a second mesh, or with none.
enum class AsMeshed { estimate, none };

/// A number refines and extrapolates until added mass, damping and excitation are that near the truth, each curve as a
/// fraction of its own peak.
using Tolerance = std::variant<double, AsMeshed>;

/// A rectangle of the free surface, in global coordinates.
struct SurfaceGrid {
    std::optional<std::array<double, 2>> x{};  ///< Default: around the bodies.
    std::optional<std::array<double, 2>> y{};
    std::optional<std::array<int, 2>> points{};
};

struct Probe {
    std::string name{};
    Vec3 position{};  ///< Global.
};

/// One wave period, for ParaView.
struct Animation {
    int frames = 16;                    ///< Zero: none.
    std::optional<double> amplitude{};  ///< m. Default: 1 m, or less if that is large beside the wave or the body.
};

struct OutputOptions {
    bool mean_drift = false;
    /// The nearest solved frequencies and headings get fields. Absent: a few. Empty: none.
    std::optional<std::vector<double>> field_omega{};
    std::optional<std::vector<double>> field_headings{};
    SurfaceGrid free_surface{};
    Animation animation{};
    std::vector<Probe> probes{};
    /// Any of "csv", "wamit", "netcdf", "wecsim", "vtk" and "report". Absent: all. results.json is always written.
    std::optional<std::vector<std::string>> formats{};
};

struct Case {
    std::string name{};  ///< The case file's stem.
    std::string title{};
    Water water{};
    std::vector<double> omega{};      ///< rad/s
    std::vector<double> headings{0};  ///< degrees
    bool limits = true;               ///< Also added mass at ω = 0 and ω = ∞.
    std::vector<Body> bodies{};
    Coupling coupling{};
    SolverOptions solver{};
    OutputOptions output{};
    SeaCase sea{};
    Warnings warnings{};  ///< From reading the case; they are passed on to the results.
    Location where{};
    std::vector<Joint> joints{};
    std::vector<Section> sections{};
    /// Absent: 0.005 if every body is `sized_by_solver`, and else an estimate.
    std::optional<Tolerance> tolerance{};
    /// The run adds frequencies between the lowest and the highest of `omega`, closer at resonances.
    bool places_frequencies = false;
    std::vector<MooringLine> lines{};
    std::vector<LineJunction> junctions{};
    /// Set when a file is read in which some body's equilibrium is to be found. The bodies' meshes then only describe
    /// their hulls, and a run calls this to give them panels where they rest.
    std::function<void(Case& at_rest)> mesh_at_rest{};
};

}  // namespace havelock
