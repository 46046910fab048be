#pragma once

#include <array>

#include "havelock/core/numbers.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/core/water.hpp"

namespace havelock::bem {

/// A linear wave of unit amplitude, whose elevation at the origin is Re exp(−iωt).
class IncidentWave {
public:
    /// `heading` is the direction of travel (rad).
    IncidentWave(double omega, double heading, const Water& water);

    Complex potential(const Vec3& point) const;

    struct Flow {
        Complex potential;
        std::array<Complex, 3> velocity;
    };
    Flow flow(const Vec3& point) const;

private:
    double k_;
    double depth_;
    Vec3 direction_;
    Complex amplitude_;
};

}  // namespace havelock::bem
