#pragma once

#include "havelock/io/text/toml.hpp"
#include "havelock/model/structure.hpp"

namespace havelock::io {

/// The shape that a list of three expressions in x, y and z gives; a number may stand for an expression. Throws
/// `InputError` for one that cannot be understood, and the shape throws it wherever its value is not finite.
ModeShape expression_shape(const Toml& list);

}  // namespace havelock::io
