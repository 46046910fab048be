#include "havelock/body/take_offs.hpp"

#include <cmath>

namespace havelock::body {

TakeOffTuner::TakeOffTuner(std::span<const TakeOff> take_offs, double omega, Eigen::MatrixXcd compliance,
                           Eigen::VectorXcd motion)
    : take_offs_(take_offs), omega_(omega), compliance_(std::move(compliance)), motion_(std::move(motion)) {
    for (const TakeOff& take_off : take_offs) damping_.push_back(take_off.damping);
}

double TakeOffTuner::matched_damping(int k) const {
    if (compliance_(k, k) == 0.0) return 0;
    return std::abs(1.0 / compliance_(k, k) + Complex(0, omega_ * damping_[k])) / omega_;
}

Complex TakeOffTuner::added_force(int k) const {
    return Complex(0, omega_ * (damping_[k] - take_offs_[k].damping)) * motion_[k];
}

// A damper c adds the force iωc s to its own motion s (Sherman and Morrison's formula).
void TakeOffTuner::add_damping(int k, double change) {
    const Complex spring(0, omega_ * change);
    const Eigen::VectorXcd effect = compliance_.col(k) * (spring / (1.0 - spring * compliance_(k, k)));
    const Eigen::RowVectorXcd row = compliance_.row(k);
    motion_ += effect * Complex(motion_[k]);
    compliance_.noalias() += effect * row;
    damping_[k] += change;
}

double TakeOffTuner::power() const {
    double sum = 0;
    for (int j = 0; j < motion_.size(); ++j) sum += damping_[j] * std::norm(motion_[j]);
    return sum;
}

// With a change δ in one damper, the power of all is (a₀ + a₁δ + a₂δ²) / (1 + b₁δ + b₂δ²).
double TakeOffTuner::best_change(int k, double most) const {
    const Complex i_omega(0, omega_);
    const double a0 = power();
    double a1 = std::norm(motion_[k]);
    double a2 = 0;
    for (int j = 0; j < motion_.size(); ++j) {
        const Complex slope = i_omega * (compliance_(j, k) * motion_[k] - compliance_(k, k) * motion_[j]);
        a1 += 2 * damping_[j] * (std::conj(motion_[j]) * slope).real();
        a2 += damping_[j] * std::norm(slope);
    }
    const double b1 = 2 * omega_ * compliance_(k, k).imag();
    const double b2 = std::norm(omega_ * compliance_(k, k));

    // Its slope is zero where c + 2 b δ + a δ² is.
    const double c = a1 - a0 * b1;
    const double b = a2 - a0 * b2;
    const double a = a2 * b1 - a1 * b2;
    const double q = -(b + std::copysign(std::sqrt(std::max(b * b - a * c, 0.0)), b));
    double best = 0;
    double highest = a0 * (1 + 1e-12);
    for (const double change : {q / a, c / q, -damping_[k], most - damping_[k]}) {
        if (!(change >= -damping_[k] && change <= most - damping_[k])) continue;
        const double taken = (a0 + change * (a1 + change * a2)) / (1 + change * (b1 + change * b2));
        if (!(taken > highest)) continue;
        best = change;
        highest = taken;
    }
    return best;
}

void TakeOffTuner::tune() {
    constexpr int most_sweeps = 100;
    // A damper that would best be locked stops at this multiple of its matched value.
    constexpr double as_good_as_locked = 1e4;
    std::vector<std::pair<int, double>> adjustable;
    for (int k = 0; k < std::ssize(take_offs_); ++k) {
        if (!take_offs_[k].optimal) continue;
        const double matched = matched_damping(k);
        add_damping(k, matched);
        adjustable.emplace_back(k, as_good_as_locked * matched);
    }
    for (int sweep = 0; sweep < most_sweeps; ++sweep) {
        const double before = power();
        for (const auto& [k, most] : adjustable) {
            if (const double change = best_change(k, most); change != 0) add_damping(k, change);
        }
        if (power() <= before * (1 + 1e-8)) break;
    }
}

}  // namespace havelock::body
