#pragma once

#include <span>

#include "havelock/dynamics/cut.hpp"
#include "havelock/dynamics/kinematics.hpp"
#include "havelock/dynamics/parts.hpp"
#include "havelock/model/prepare.hpp"

/// Buoyancy, weight and inertia of a body or of a piece of it, as loads about its moving reference point.
namespace havelock::dynamics {

/// The pressure of still water on what `cut` keeps of `panels`, as they move and deform with `body`.
Load buoyancy_load(const Kinematics& kinematics, int body, std::span<const mesh::Panel> panels, const Water& water,
                   const Cut& cut = {});

Load weight_load(const Kinematics& kinematics, int body, std::span<const Lump> lumps, double gravity);

/// The mass matrix of the lumps, over the modes of `body` in their order.
Array<double, 2> lumped_mass(const Kinematics& kinematics, int body, std::span<const Lump> lumps);

std::vector<mesh::Panel> wetted_panels_of(const mesh::Surface& surface, int body);

/// The panels that close a body's displaced water but for the waterplane, with any faces that are dry.
std::vector<mesh::Panel> enclosure_of(const Prepared& prepared, int body);

}  // namespace havelock::dynamics
