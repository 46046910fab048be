#pragma once

#include "havelock/model/results.hpp"

namespace havelock::io {

/// The near-field mean drift [w][h][i], with its moments about each reference point at rest, as WAMIT has them. The
/// results have them about that point as it moves.
Array<double, 3> drift_about_points_at_rest(const Results& results);

}  // namespace havelock::io
