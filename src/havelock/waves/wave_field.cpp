#include "havelock/waves/wave_field.hpp"

#include <algorithm>

namespace havelock::waves {

// However long a steep wave is, its crest is only a few depths wide.
SteadyField::SteadyField(const Water& water, double length, double celerity, double bernoulli)
    : density_(water.density),
      feature_length_(std::min(length, 6 * water.depth)),
      celerity_(celerity),
      bernoulli_(bernoulli) {}

std::vector<Flow> SteadyField::column(double x, double t, std::span<const double> z) const {
    std::vector<Flow> flows;
    flows.reserve(z.size());
    for (const double height : z) {
        const auto [u, w, du_dx, dw_dx] = velocity(x - celerity_ * t, height);
        const double over_ground = u + celerity_;
        flows.push_back({.velocity = {over_ground, w},
                         .acceleration = {-celerity_ * du_dx, -celerity_ * dw_dx},
                         .convective = {over_ground * du_dx + w * dw_dx, over_ground * dw_dx - w * du_dx},
                         .pressure = density_ * (bernoulli_ - (u * u + w * w) / 2)});
    }
    return flows;
}

}  // namespace havelock::waves
