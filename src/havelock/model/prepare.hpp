#pragma once

#include <string>
#include <vector>

#include "havelock/mesh/findings.hpp"
#include "havelock/mesh/hydrostatics.hpp"
#include "havelock/mesh/surface.hpp"
#include "havelock/mesh/symmetry_group.hpp"
#include "havelock/model/placement.hpp"

namespace havelock {

struct PreparedBody {
    Vec3 reference_point{};  ///< Global.
    int panels = 0;          ///< Wetted.
    int lid_panels = 0;
    bool own_lid = false;                  ///< The lid came with the mesh.
    bool on_seabed = false;                ///< It stands on the seabed, so no water lifts its base.
    bool touches = false;                  ///< It shares a dry wall with another body.
    mesh::Hydrostatics hydrostatics{};     ///< Of the whole submerged shape, dry faces included.
    std::vector<std::string> repairs{};    ///< What was changed in the mesh, a sentence each.
    std::vector<mesh::Panel> enclosure{};  ///< The hull with its dry faces; empty if it has none.
};

/// The geometry of a case, ready for the solver.
struct Prepared {
    mesh::Surface surface{};
    mesh::SymmetryGroup symmetry{};
    std::string symmetry_description{};  ///< Such as "3-fold axis at (0, 0) and 3 mirror planes".
    std::vector<PreparedBody> bodies{};
    Warnings warnings{};              ///< About the meshes alone; none depends on the frequencies or the masses.
    Warnings faults{};                ///< What forbids a solution. Only `examine` returns any.
    std::vector<mesh::Mark> marks{};  ///< One for each panel.
    std::vector<mesh::MarkedPanel> removed{};  ///< The faces under water that repair dropped.
};

/// Places and repairs the meshes, gives them lids and finds their symmetry. Uses the depth, the bodies' meshes and
/// places, and the `lid` and `symmetry` options. Throws `InputError` for a mesh whose intent is unclear.
Prepared prepare(const Case& input);

/// Like `prepare`, but returns hulls that can be shown though not solved, with their `faults` and without lids.
Prepared examine(const Case& input);

}  // namespace havelock
