#pragma once

#include <optional>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/vec3.hpp"

/// Mooring lines: as a case gives them, and in the results.
namespace havelock {

/// A uniform length of line.
struct LineSegment {
    double length = 0;                      ///< Unstretched (m).
    double mass_per_length = 0;             ///< In air (kg/m).
    double diameter = 0;                    ///< Of the cylinder that displaces as much (m).
    double axial_stiffness = 0;             ///< EA (N)
    std::optional<double> breaking_load{};  ///< N. Default: the line's.
    double clump_mass = 0;                  ///< Where it meets the next segment (kg).
    double buoy_volume = 0;                 ///< Displaced there (m³).
};

/// A fairlead on a body, or else a junction.
struct LineEnd {
    std::string body{};              ///< May be left empty if there is one body.
    std::optional<Vec3> fairlead{};  ///< In body coordinates.
    std::optional<std::string> junction{};
};

struct MooringLine {
    std::string name{};
    LineEnd end{};                          ///< Where its tension is given.
    std::optional<Vec3> anchor{};           ///< Its other end, in global coordinates; or give `to`.
    std::optional<LineEnd> to{};            ///< Its other end.
    std::vector<LineSegment> segments{};    ///< From that other end.
    std::optional<double> breaking_load{};  ///< N
    Location where{};
};

/// A free point where lines meet, as in a bridle.
struct LineJunction {
    std::string name{};
    Vec3 position{};    ///< Global, and only a first guess.
    double mass = 0;    ///< kg
    double volume = 0;  ///< m³
    Location where{};
};

/// A line at rest. Points are global, and forces in newtons.
struct LineResults {
    std::string name{};
    std::string body{};     ///< At the fairlead; empty if that is a junction.
    std::string to_body{};  ///< At the other end; empty if that is an anchor or a junction.
    double tension = 0;     ///< At the fairlead.
    double horizontal_tension = 0;
    double anchor_tension = 0;
    double anchor_uplift = 0;
    double length_on_seabed = 0;          ///< Unstretched (m).
    std::optional<double> utilisation{};  ///< The largest ratio of a segment's tension to its breaking load.
    Array<double, 2> shape{};             ///< [point][3], from the anchor to the fairlead
    std::vector<double> tension_along{};  ///< [point]
    Array<Complex, 2> dynamic_tension{};  ///< [w][h], at the fairlead; empty without motions
};

/// What the lines do to the bodies at rest: along the global axes, and about each moving reference point.
struct MooringResults {
    Array<double, 2> stiffness{};  ///< [i][j]
    std::vector<double> force{};   ///< [i]
    std::vector<LineResults> lines{};
    std::vector<double> offsets{};  ///< m
    /// [body][x or y][offset]: the force against a shift of that body alone, beyond the force at rest.
    Array<double, 3> restoring_force{};
    Array<double, 3> restoring_tension{};  ///< Likewise, the largest tension at a fairlead of that body.
};

}  // namespace havelock
