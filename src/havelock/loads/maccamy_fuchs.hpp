#pragma once

#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/core/water.hpp"

namespace havelock::loads {

/// Linear diffraction by a vertical circular cylinder that stands on the seabed and pierces the surface
/// (MacCamy and Fuchs, 1954). The axis is at the origin and the incident elevation is Re{exp(i(kx − ωt))}.
/// All values are per unit wave amplitude. Azimuths are in radians from +x, so the side that faces the waves is at π.
class MacCamyFuchs {
public:
    MacCamyFuchs(double radius, double omega, const Water& water);

    /// Along +x (N/m): 4ρg tanh(kh) / (k² H₁′(ka)).
    Complex force() const;
    /// Height of the force above the seabed (m). The depth must be finite.
    double lever_arm() const;
    /// Overturning moment about the +y axis on the seabed (N·m/m). The depth must be finite.
    Complex moment() const;
    /// Force on a unit length of the cylinder at the height z ≤ 0 (N/m²).
    Complex force_per_length(double z) const;
    /// The coefficient that gives Morison's inertia term the same amplitude; it tends to 2 as ka → 0.
    double inertia_coefficient() const;

    /// Dynamic pressure on the wall (Pa/m), incident and scattered together.
    Complex pressure(double azimuth, double z) const;
    /// Elevation at the wall (m/m).
    Complex run_up(double azimuth) const;
    /// Elevation (m/m) at a distance of at least one radius from the axis.
    Complex elevation(double distance, double azimuth) const;

private:
    double pressure_per_elevation(double z) const;

    double radius_;
    Water water_;
    double k_ = 0;
    std::vector<Complex> hankel_slopes_;  ///< Hₙ′(ka), as far as the series needs them.
};

}  // namespace havelock::loads
