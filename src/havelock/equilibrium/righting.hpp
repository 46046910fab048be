#pragma once

#include <vector>

#include "havelock/model/case.hpp"

namespace havelock::equilibrium {

/// The righting lever GZ against heel about a body's own x axis, at the displacement of its rest and free to trim.
/// It is that of weight and buoyancy alone, and a positive lever opposes a positive heel.
struct RightingCurve {
    std::vector<double> heel{};   ///< degrees, ascending
    std::vector<double> lever{};  ///< m
    bool floods = false;          ///< It ends where an opening goes under water.
};

/// `given` has the whole hull, and `rested` is the same body where it rests.
RightingCurve righting_curve(const Body& given, const Body& rested);

}  // namespace havelock::equilibrium
