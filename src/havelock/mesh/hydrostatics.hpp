#pragma once

#include <array>
#include <span>

#include "havelock/core/array.hpp"
#include "havelock/core/water.hpp"
#include "havelock/mesh/panel.hpp"

namespace havelock::mesh {

/// The geometry of the displaced water and of the waterplane, in global coordinates.
struct Hydrostatics {
    double volume = 0;                ///< The median of `volumes`.
    std::array<double, 3> volumes{};  ///< ∫ x nx dS, ∫ y ny dS and ∫ z nz dS, which agree on a closed hull.
    Vec3 center_of_buoyancy{};
    double wetted_area = 0;
    double waterplane_area = 0;
    Vec3 center_of_flotation{};  ///< Centroid of the waterplane; above the centre of buoyancy if there is none.
    double waterplane_xx = 0;    ///< ∫ x² dA, with x and y measured from the centre of flotation.
    double waterplane_xy = 0;
    double waterplane_yy = 0;

    /// Difference between the largest and smallest of `volumes`, relative to the largest.
    double volume_mismatch() const;
};

/// Exact for flat panels. `wetted` and `dry` (faces on the seabed or against another body) together must be closed
/// but for the waterplane.
Hydrostatics hydrostatics(std::span<const Panel> wetted, std::span<const Panel> dry = {});

/// Restoring matrix of buoyancy alone, [force][motion], along the global axes and about `reference_point`.
/// Without the weight it is not symmetric: [3][5] and [4][5] have no counterpart in the last row.
Matrix6 buoyancy_stiffness(const Hydrostatics& hull, const Vec3& reference_point, const Water& water);

}  // namespace havelock::mesh
