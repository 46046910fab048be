#include "havelock/sea/sea_state.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/require.hpp"
#include "havelock/sea/curve.hpp"
#include "havelock/sea/parameter_limits.hpp"

namespace havelock::sea {
namespace {

using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

}  // namespace

DirectionalSpectrum::DirectionalSpectrum(const WaveSystem& system, const Water& water)
    : spectrum_(system.spectrum, water),
      heading_(radians(system.heading)),
      shape_(system.spreading.shape),
      exponent_(system.spreading.exponent.value_or(shape_ == SpreadingShape::cos2n ? 1 : 10)) {
    const Location& where = system.spectrum.where;
    require_between("the heading", system.heading, -720, 720, "°", where);
    require_between("the spreading exponent", exponent_, spreading_exponent_limits.lowest,
                    spreading_exponent_limits.highest, "", where);
    if (long_crested() && system.spreading.exponent)
        throw InputError(
            where,
            "a spreading exponent is given for a long-crested sea; choose a spreading: cos2n, cos2s or mitsuyasu");
}

double DirectionalSpectrum::exponent(double omega) const {
    if (shape_ != SpreadingShape::mitsuyasu) return exponent_;
    // Mitsuyasu's law, in Goda and Suzuki's terms of the peak frequency.
    const double ratio = omega / spectrum_.peak_frequency();
    return exponent_ * std::pow(ratio, ratio <= 1 ? 5 : -2.5);
}

// Both families are cos²ⁿφ for |φ| < π/2, where φ is the angle from the heading or half of it.
double DirectionalSpectrum::spreading(double omega, double direction) const {
    const double stretch = shape_ == SpreadingShape::cos2n ? 1 : 2;
    const double angle = std::remainder(direction - heading_, 2 * pi) / stretch;
    if (std::abs(angle) > pi / 2) return 0;
    const double n = exponent(omega);
    const double scale = 1 / (std::sqrt(pi) * stretch * boost::math::tgamma_delta_ratio(n + 0.5, 0.5, InDoubles()));
    return scale * std::pow(std::max(std::cos(angle), 0.0), 2 * n);
}

// √ν tan φ has Student's distribution with ν = 2n + 1.
double DirectionalSpectrum::direction_quantile(double omega, double fraction) const {
    if (long_crested()) return heading_;
    const double nu = 2 * exponent(omega) + 1;
    const double t =
        quantile(boost::math::students_t_distribution<double, InDoubles>(nu), std::clamp(fraction, 1e-12, 1 - 1e-12));
    return heading_ + (shape_ == SpreadingShape::cos2n ? 1 : 2) * std::atan(t / std::sqrt(nu));
}

SeaState::SeaState(const std::vector<WaveSystem>& systems, const Water& water) {
    if (systems.empty()) throw InputError({}, "a sea state needs at least one spectrum");
    for (const WaveSystem& system : systems) systems_.emplace_back(system, water);
}

double SeaState::operator()(double omega) const {
    double sum = 0;
    for (const DirectionalSpectrum& system : systems_) sum += system.spectrum()(omega);
    return sum;
}

double SeaState::variance_below(double omega) const {
    double sum = 0;
    for (const DirectionalSpectrum& system : systems_) sum += system.spectrum().variance_below(omega);
    return sum;
}

double SeaState::frequency_quantile(double fraction) const {
    const double wanted = fraction * moments().m0;
    double low = 1e-5;
    double high = 1e5;
    while (high > low * (1 + 1e-9)) {
        const double middle = std::sqrt(low * high);
        (variance_below(middle) < wanted ? low : high) = middle;
    }
    return high;
}

Moments SeaState::moments() const {
    Moments sum;
    for (const DirectionalSpectrum& system : systems_) sum += system.spectrum().moments();
    return sum;
}

double SeaState::peak_frequency() const {
    if (systems_.size() == 1) return systems_[0].spectrum().peak_frequency();
    Curve whole{[this](double omega) { return (*this)(omega); }, {}};
    for (const DirectionalSpectrum& system : systems_)
        std::ranges::copy(edges_about(system.spectrum().peak_frequency(), 3), std::back_inserter(whole.edges));
    std::ranges::sort(whole.edges);
    whole.edges.erase(std::unique(whole.edges.begin(), whole.edges.end()), whole.edges.end());
    return peak_of(whole);
}

}  // namespace havelock::sea
