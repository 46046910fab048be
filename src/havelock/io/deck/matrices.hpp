#pragma once

#include <span>

#include "havelock/io/deck/deck.hpp"
#include "havelock/io/text/lines.hpp"

/// Decks give matrices over the modes of one or more bodies from `first_body` on, along each body's own axes and about
/// its reference point. A case gives physical properties for each body, and only the rest as a matrix.
namespace havelock::io::deck {

Matrix read_matrix(LineReader& reader, int size, std::string_view what);

bool is_zero(const Matrix& matrix);

/// Splits off each body's mass and inertia, and its centre of gravity unless that is known; or marks it as
/// having placeholders.
void add_mass_matrix(Deck& deck, int first_body, Matrix matrix);
void add_stiffness_matrix(Deck& deck, int first_body, Matrix matrix);
void add_damping_matrix(Deck& deck, int first_body, Matrix matrix);

/// Inertia about the centre of gravity, from that about a point from which it lies at `offset`.
Matrix3 central_inertia(Matrix3 inertia, double mass, const Vec3& offset);

/// The same matrix along axes from which those of each of its bodies are turned by `yaw` (degrees).
Matrix turned_matrix(Matrix matrix, std::span<const double> yaw);

}  // namespace havelock::io::deck
