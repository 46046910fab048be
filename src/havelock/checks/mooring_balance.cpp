#include "havelock/checks/mooring_balance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace havelock::checks {
namespace {

/// A catenary's pull over its vertical stiffness is about half the depth. This stands for the depth of deep water.
constexpr double deepest_mooring = 1000;
/// rad. Likewise for the moment of unequal lines.
constexpr double largest_tilt = 0.2;

}  // namespace

// Only a wire can hold a body up, and that stretches by less than the body's size.
MooringBalance::MooringBalance(const BodyResults& body, const Matrix6& stiffness, const Water& water, double size)
    : body_(body),
      stiffness_(stiffness),
      weight_(water.gravity * body.mass),
      lift_(water.density * water.gravity * body.volume - weight_),
      longest_stretch_(lift_ < 0         ? size
                       : water.is_deep() ? deepest_mooring
                                         : water.depth) {}

bool MooringBalance::carries_weight() const { return stiffness_[2][2] > 0 && stretch() <= longest_stretch_; }

std::string MooringBalance::in_words() const {
    if (!(stiffness_[2][2] > 0)) return {};
    const char* pull = lift_ > 0 ? "pull down" : "hold it up";
    if (!carries_weight()) {
        return fmt::format(", and its moorings would have to stretch {:.3g} m to {} with {:.4g} N", stretch(), pull,
                           std::abs(lift_));
    }
    return fmt::format(
        "Body '{}' is {:.3g} % {} than the water it displaces, so its moorings must {} with {:.4g} N, which stretches "
        "them {:.3g} m.",
        body_.name, 100 * std::abs(lift_) / (lift_ + weight_), lift_ > 0 ? "lighter" : "heavier", pull, std::abs(lift_),
        stretch());
}

// The moorings' force acts where a heave meets no moment.
double MooringBalance::unmet_lever() const {
    const Matrix6& k = stiffness_;
    const Vec3 hold = body_.reference_point + Vec3{-k[4][2], k[3][2], 0} / k[2][2];
    const Vec3 moment = cross((lift_ + weight_) * (body_.center_of_buoyancy - hold) -
                                  weight_ * (body_.center_of_gravity.value_or(hold) - hold),
                              {0, 0, 1});
    const auto unmet = [&](int i) {
        return std::max(std::abs(moment[i - 3]) - largest_tilt * std::max(k[i][i] - k[i][2] * k[2][i] / k[2][2], 0.0),
                        0.0);
    };
    return std::hypot(unmet(3), unmet(4)) / std::max(weight_, lift_ + weight_);
}

}  // namespace havelock::checks
