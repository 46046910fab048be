#pragma once

#include "havelock/loads/morison.hpp"
#include "havelock/waves/wave_field.hpp"

namespace havelock::loads {

/// The load at one instant. The moment is about the seabed under the origin.
struct InstantLoad {
    Vec3 force{};
    Vec3 drag{};
    Vec3 moment{};
    double cross_speed = 0;  ///< The largest anywhere on the member.

    void add(const InstantLoad& other);
};

/// Integrates Morison's equation along a member. The member and the load are in the frame of the waves.
InstantLoad morison_load(const waves::WaveField& field, const Member& member, double t, const Water& water,
                         const MorisonOptions& options);

}  // namespace havelock::loads
