#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/core/vec3.hpp"

/// How bodies are built and joined: their parts, further modes, joints and sections.
namespace havelock {

enum class RigidMode { surge, sway, heave, roll, pitch, yaw };

/// The displacement at a point for a unit motion of a mode. It may be called from several threads at a time.
using ModeShape = std::function<Vec3(const Vec3& point)>;

/// Two opposite corners.
struct PartBox {
    Vec3 from{};
    Vec3 to{};
};

/// A piece of a body's mass, in body coordinates: spread evenly over `box`, or at `position`.
struct Part {
    std::string name{};
    double mass = 0;  ///< kg
    std::optional<PartBox> box{};
    std::optional<Vec3> position{};
    std::optional<Vec3> radii_of_gyration{};  ///< About `position` (m).
    Location where{};
};

/// A mode beyond the six rigid ones. Its shape has no unit, so its motion is in metres and its force in newtons.
struct FurtherMode {
    std::string name{};
    ModeShape shape{};             ///< In body coordinates.
    std::optional<double> mass{};  ///< kg. Default: from the parts, which also give its coupling to the other modes.
    double stiffness = 0;          ///< Of the structure (N/m).
    double damping = 0;            ///< N·s/m
    Location where{};
};

enum class JointType { hinge, slider, ball, rigid, spring };

/// Points and directions are global.
struct Joint {
    std::string name{};
    JointType type = JointType::hinge;
    std::vector<std::string> bodies{};  ///< Two names, or one for a joint to the ground.
    Vec3 position{};
    /// Of any length. A hinge and a slider need one, and a spring needs it or `to`. A ball joint without one has its
    /// stiffness and damping about every axis.
    std::optional<Vec3> axis{};
    double stiffness = 0;          ///< About or along the axis: N·m/rad or N/m.
    double damping = 0;            ///< Likewise, per unit speed: a power take-off.
    bool optimal_damping = false;  ///< In place of `damping`: the best at each frequency and heading.
    /// A spring's other end, on the second body or the ground. The spring then pulls along the line between its ends.
    std::optional<Vec3> to{};
    std::optional<double> tension{};  ///< A spring's steady pull (N). Default: what holds the bodies at rest.
    Location where{};
};

/// A plane through a body, in its coordinates.
struct Section {
    std::string name{};
    std::string body{};  ///< May be left empty if there is one body.
    Vec3 position{};
    Vec3 normal{1, 0, 0};  ///< Of any length.
    Location where{};
};

}  // namespace havelock
