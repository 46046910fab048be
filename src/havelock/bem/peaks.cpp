#include "havelock/bem/peaks.hpp"

#include <algorithm>
#include <cmath>

namespace havelock::bem {
namespace {

/// Of B / ωA. Smaller damping is of no consequence, and may be all rounding.
constexpr double least_damping = 1e-3;

}  // namespace

Peaks::Peaks(int modes, const Water& water) : water_(water), added_mass_(modes), damping_(modes), excitation_(modes) {}

void Peaks::add(const Solution& solution) {
    highest_ = std::max(highest_, solution.omega);
    for (int i = 0; i < std::ssize(added_mass_); ++i) {
        added_mass_[i] = std::max(added_mass_[i], std::abs(solution.added_mass(i, i)));
        damping_[i] = std::max(damping_[i], std::abs(solution.damping(i, i)));
        for (int h = 0; h < solution.excitation.extent(0); ++h) {
            excitation_[i] = std::max(excitation_[i], std::abs(solution.excitation(h, i)));
        }
    }
}

// A mode that moves no water, such as the yaw of a round body, has curves of rounding errors. Its neighbours in the
// list, of which one is of its own kind, give the scale then.
double Peaks::added_mass(int mode) const {
    const auto first = added_mass_.begin() + mode / 3 * 3;
    const double largest = *std::max_element(first, first + std::min<std::ptrdiff_t>(3, added_mass_.end() - first));
    return std::max({added_mass_[mode], 1e-6 * largest, std::numeric_limits<double>::min()});
}

double Peaks::damping(int mode) const { return std::max(damping_[mode], least_damping * highest_ * added_mass(mode)); }

// In deep water, a force X from every heading goes with the damping ω³ |X|² / 2ρg³ (Newman 1962).
double Peaks::excitation(int mode) const {
    const double implied = std::sqrt(2 * water_.density * std::pow(water_.gravity / highest_, 3) * damping(mode));
    return std::max(excitation_[mode], 0.1 * implied);
}

double Peaks::difference(const Solution& a, const Solution& b) const {
    double largest = 0;
    const auto take = [&](double value) { largest = std::isfinite(value) ? std::max(largest, value) : infinity; };
    const auto modes = static_cast<int>(added_mass_.size());
    std::vector<double> mass_roots(modes);
    std::vector<double> damping_roots(modes);
    for (int i = 0; i < modes; ++i) {
        mass_roots[i] = std::sqrt(added_mass(i));
        damping_roots[i] = std::sqrt(damping(i));
    }
    for (int i = 0; i < modes; ++i) {
        for (int j = 0; j < modes; ++j) {
            take(std::abs(a.added_mass(i, j) - b.added_mass(i, j)) / (mass_roots[i] * mass_roots[j]));
            take(std::abs(a.damping(i, j) - b.damping(i, j)) / (damping_roots[i] * damping_roots[j]));
        }
        const double force = excitation(i);
        for (int h = 0; h < a.excitation.extent(0); ++h)
            take(std::abs(a.excitation(h, i) - b.excitation(h, i)) / force);
    }
    return largest;
}

}  // namespace havelock::bem
