#pragma once

#include "havelock/io/mesh/body_form.hpp"

namespace havelock::io {

/// Gives a faceted file's form the shape of its repaired facets, if they are unfit as panels or it has a panel size.
/// A file that repair refuses gets none, so that its faults are reported on its own facets.
void shape_from_facets(BodyForm& form);

}  // namespace havelock::io
