#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/mesh/mesh.hpp"
#include "havelock/meshing/shape.hpp"

namespace havelock::meshing {

/// The meshes of one `GradedMesher` are similar to each other at refinements that are whole multiples of this.
inline constexpr double refinement_step = 0.5;

/// What surrounds a shape, in its own coordinates.
struct Setting {
    double waterline = 0;
    double seabed = -infinity;
    double shortest_wavelength = infinity;
    std::optional<double> panel_size{};  ///< The largest panel at refinement 1. Default: from the waves and the shape.
    std::vector<Shape> neighbours{};     ///< Other bodies that are near, or touch.
};

/// Makes panels for the flow round a shape: graded to edges and the waterline, fine where the water is thin, true in
/// volume and waterplane, and as symmetric as the shape.
class GradedMesher {
public:
    /// The shape's triangles must share their vertices where they meet, and face the water. Throws `Error` for a shape
    /// that it cannot mesh.
    GradedMesher(const Shape& shape, const Setting& setting);

    /// The whole wetted surface, with every panel size divided by `refinement`. Empty if the shape is dry.
    mesh::Mesh mesh(double refinement = 1) const;

private:
    class Plan;
    std::shared_ptr<const Plan> plan_;
};

}  // namespace havelock::meshing
