#pragma once

#include "havelock/linear/solver.hpp"

namespace havelock::bem {

/// One value for each panel in each column.
using Columns = linear::Matrix<double>;

using linear::Form;

}  // namespace havelock::bem
