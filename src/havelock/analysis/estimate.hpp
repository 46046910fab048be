#pragma once

#include <optional>

#include "havelock/analysis/levels.hpp"

namespace havelock::analysis {

/// The error bars of the coefficients in `results`, which are those of the case's own mesh, from a coarser mesh or,
/// where that is cheap or the only way, a finer one. Nothing if neither can be solved. Adds its caveats to the notes.
std::optional<Accuracy> estimate_errors(Levels& levels, Results& results);

}  // namespace havelock::analysis
