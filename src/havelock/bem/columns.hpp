#pragma once

#include <limits>

#include "havelock/linear/solver.hpp"
#include "havelock/mesh/surface.hpp"

namespace havelock::bem {

/// One value for each panel in each column.
using Columns = linear::Matrix<double>;

using linear::Form;

constexpr Form other(Form form) { return form == Form::plain ? Form::transposed : Form::plain; }

/// The factor on each panel that makes the norm of a column that of its function. In the plain form a column holds a
/// function's values, and in the transposed its values times the panels' areas, as D and Dᵀ take them.
Eigen::VectorXd area_scale(const mesh::Surface& surface, Form form);

inline constexpr double least_norm = std::numeric_limits<double>::min();

/// The norms of the columns, with each row times its factor in `scale`; `least_norm` for one of zeros.
Eigen::VectorXd scaled_norms(const Eigen::VectorXd& scale, const Columns& columns);

}  // namespace havelock::bem
