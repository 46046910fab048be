#pragma once

#include <span>
#include <string>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/mesh/findings.hpp"
#include "havelock/mesh/hydrostatics.hpp"
#include "havelock/mesh/shell.hpp"

namespace havelock::mesh {

/// What a mesh's faces are, which sets how freely repair may move them.
enum class FaceRole {
    panels,         ///< From a file: rounded, and cut at the waterline without slivers.
    graded_panels,  ///< From Havelock's mesher: exact, and in places thinner than a file's rounding.
    shape,          ///< They only describe the body, so slivers do no harm.
};

/// A body's mesh and where it goes.
struct Placement {
    const Mesh* mesh = nullptr;
    std::string name{};
    Vec3 position{};
    double yaw = 0;  ///< rad
    Location where{};
    FaceRole faces = FaceRole::panels;
};

struct RepairedBody {
    Hydrostatics hydrostatics{};
    std::vector<Corners> own_lid{};  ///< The mesh's faces in z = 0, facing down.
    bool on_seabed = false;
    bool touches = false;
    std::vector<Panel> enclosure{};  ///< The hull with its dry faces; empty if it has none.
};

/// The wetted surfaces of all bodies.
struct Hulls {
    Shell shell{};  ///< Body by body; within a body, in an order that does not depend on the file's.
    std::vector<RepairedBody> bodies{};
    std::vector<Edge> waterline{};
    Findings findings{};
};

/// Throws `InputError` where there is nothing to show; other faults, fatal ones too, are returned in `findings`.
Hulls repair(std::span<const Placement> bodies, double depth);

}  // namespace havelock::mesh
