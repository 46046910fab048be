#pragma once

#include <span>
#include <vector>

#include "havelock/model/modes.hpp"

namespace havelock::model {

/// Faces that move with the bodies, for pictures. Bodies share no vertex, since those that touch may yet move apart.
struct BodySheet {
    std::vector<Vec3> vertices{};
    std::vector<mesh::Face> faces{};
    std::vector<int> body{};  ///< For each vertex.
    /// For each vertex, where the shapes of further modes are taken. They need not be defined off the hull, nor on a
    /// line between panels.
    std::vector<Vec3> samples{};
};

/// The wetted panels, in their order.
BodySheet hull_sheet(const mesh::Surface& surface);

/// Of a vertex, for a unit motion of one of its body's modes.
Vec3 vertex_displacement(const BodySheet& sheet, int vertex, const Mode& mode);

/// Three values for each vertex. `motion` has one for each mode, or none if nothing moves.
std::vector<Complex> sheet_displacement(const BodySheet& sheet, const ModeTable& modes,
                                        std::span<const Complex> motion);

/// The motions of all modes in the wave of a field; empty without motions.
std::span<const Complex> field_motion(const Results& results, const Field& field);

}  // namespace havelock::model
