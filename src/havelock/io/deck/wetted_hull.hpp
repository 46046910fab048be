#pragma once

#include "havelock/io/deck/deck.hpp"
#include "havelock/mesh/hydrostatics.hpp"

/// What a deck's reader needs to know of a mesh, before any case has repaired it.
namespace havelock::io::deck {

/// Of the body's mesh at its own draft and trim, but neither moved sideways nor turned by its yaw.
mesh::Hydrostatics hydrostatics_of(const Body& body);

/// Likewise the panels, or none: a mesh that cannot be read is reported by the run, or replaced before it.
std::vector<mesh::Panel> panels_if_readable(const Body& body);

/// Warns if the deck's hydrostatic stiffness of a body, with its weight, is not what the mesh gives.
void compare_restoring(Deck& deck, int body, const Matrix& matrix, const Location& where);

}  // namespace havelock::io::deck
