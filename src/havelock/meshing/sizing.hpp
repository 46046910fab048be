#pragma once

#include <span>
#include <vector>

#include "havelock/meshing/features.hpp"
#include "havelock/meshing/spacing.hpp"

namespace havelock::meshing {

/// In thin water the Green function varies over the depth, which a cell should not span more often than this.
inline constexpr double cell_in_depths = 3;

/// A place where cells must be no larger than `cell`.
struct Spot {
    Vec3 point{};
    double cell = 0;
};

/// The size that a cell should have at each point, in each direction. A cell is two panels wide at refinement 1.
struct Sizing {
    double waterline = 0;
    double wavelength = infinity;
    double largest_cell = infinity;
    double fineness = 1;        ///< Multiplies the cells that edges and curvature ask for.
    double plain_fineness = 1;  ///< Multiplies the others.
    double least_scale = 0;
    std::vector<Feature> features{};
    std::vector<Shelf> shelves{};

    /// For the waves and the body as a whole, away from any feature.
    double plain_cell(const Vec3& point) const;
    /// The angle through which a line on the surface may turn in one cell.
    double cell_angle() const;
    /// Fine enough for each of the paths.
    Spacing spacing(std::span<const Path> paths) const;
    Spacing spacing(const Path& path) const { return spacing(std::span(&path, 1)); }
    /// The nearest point of a sharp edge or the waterline, if `point` lies on one.
    std::optional<Vec3> on_edge(const Vec3& point) const;

private:
    double edge_density(const Vec3& point, const Vec3& direction, double nearest, double negligible) const;
};

}  // namespace havelock::meshing
