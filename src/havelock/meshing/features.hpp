#pragma once

#include <optional>
#include <span>
#include <vector>

#include "havelock/meshing/borders.hpp"

namespace havelock::meshing {

/// The still water level and the seabed, as heights in a shape's coordinates.
struct Levels {
    double waterline = 0;
    double seabed = -infinity;
};

/// The wetted part of a shape. It is not to be moved, as its sheet points to its skin.
struct WetShape {
    WetShape(Shape shape, double waterline);
    WetShape(const WetShape&) = delete;
    WetShape& operator=(const WetShape&) = delete;

    /// Whether another body's surface, known to within `sag`, touches this one at `point`.
    bool touches(const Vec3& point, double sag) const;

    Skin skin;
    Portion portion;
    double size = 0;
    Borders borders;
    std::optional<Sheet> sheet;  ///< Absent if the shape is dry.
};

/// A line near which the flow varies quickly, though not along it.
struct Feature {
    Path path;
    double strength = 1;  ///< 1 for a convex right angle.
    double scale = 0;     ///< The flow is that of a lone edge only within this distance: a thickness, or a gap.
    double rounding = 0;  ///< Nothing varies faster than over this length. Zero for a sharp edge.
    double sag = 0;       ///< How far the true line may lie from the path.
    bool waterline = false;
    bool contact = false;  ///< It lies on another body.
};

/// The waterline, the edges, and the borders of strongly curved patches of `body`.
std::vector<Feature> find_features(const WetShape& body, std::span<const WetShape* const> others, const Levels& levels);

/// A surface that faces up under shallow water, over which waves are shorter.
struct Shelf {
    mesh::Box box{};
    double depth = 0;
};

std::vector<Shelf> find_shelves(const WetShape& body, double waterline);

}  // namespace havelock::meshing
