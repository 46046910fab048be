#pragma once

#include <optional>
#include <vector>

#include "havelock/bem/solver.hpp"
#include "havelock/second_order/drift_cells.hpp"

namespace havelock::second_order {

/// A quadrature point of the near-field mean drift.
struct DriftNode {
    enum class Kind {
        wall,            ///< The control surface's sides and floor; the normal points away from the body.
        rim,             ///< Where its sides meet the free surface.
        free_surface,    ///< Between the rim and the hull.
        inner_edge,      ///< The waterline, as the edge of that free surface; the normal is the hull's.
        hull,            ///< For pressure integration.
        hull_waterline,  ///< Likewise.
    };
    Kind kind;
    Vec3 point;
    Vec3 normal;
    /// An area or a length. On the waterline, the hull's area for a unit of height.
    double weight;
    int panel = -1;  ///< On the waterline, the panel below.
};

/// The nodes for integrating the pressure over a body's own panels.
std::vector<DriftNode> hull_nodes(const mesh::Surface& surface, int body);

/// An upright prism round one body, open at the top.
class ControlSurface {
public:
    /// Nothing if another body is in the way. With `one_sector`, the problem's symmetry must map the body to itself,
    /// and the nodes cover the surface only together with their images.
    static std::optional<ControlSurface> around(const bem::Problem& problem, int body, bool one_sector);

    std::vector<DriftNode> nodes(double wavenumber) const;

private:
    class Builder;

    /// A cell that is small enough for its distance from the hull.
    struct Patch {
        DriftNode::Kind kind;
        Cell cell;
        Vec3 normal;
        double distance;
    };

    std::vector<Patch> patches_;
    std::vector<DriftNode> fixed_nodes_;  ///< Along the hull, where its panels set the spacing.
    double panel_size_ = 0;
};

}  // namespace havelock::second_order
