#pragma once

#include "havelock/io/mesh/body_form.hpp"
#include "havelock/mesh/repair.hpp"

namespace havelock::io {

/// A mesh of the form, repaired as if no other body were there. Nothing if repair throws, as it will again in the case.
std::optional<mesh::Hulls> repaired_alone(const mesh::Mesh& mesh, mesh::FaceRole role, const BodyForm& form);

/// Gives a faceted file's form the shape of its repaired facets, if they are unfit as panels or it has a panel size.
/// A file that repair refuses gets none, so that its faults are reported on its own facets.
void shape_from_facets(BodyForm& form);

}  // namespace havelock::io
