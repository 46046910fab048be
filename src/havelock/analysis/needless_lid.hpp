#pragma once

#include "havelock/model/case.hpp"

namespace havelock::analysis {

/// Whether graded hulls are so flat that all waves are well below their first irregular frequency. A lid would lie
/// close over their bottom, and add an error that extrapolation does not remove.
bool lid_is_needless(const Case& input);

}  // namespace havelock::analysis
