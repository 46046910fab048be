#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/sea/wave_system.hpp"
#include "havelock/waves/wave.hpp"

namespace havelock::loads {

/// A fixed, straight circular cylinder. Only the part between the seabed and the surface is loaded.
struct Member {
    std::string name{};
    Vec3 start{};
    Vec3 end{};
    double diameter = 0;
    double cd = 1;     ///< Drag coefficient.
    double cm = 2;     ///< Inertia coefficient: one plus that of added mass.
    double cl = 0;     ///< Coefficient of the lift away from the seabed.
    Location where{};  ///< For messages.
};

/// A pile that stands on the seabed at (x, y) and reaches above any crest.
Member vertical_pile(double x, double y, double diameter, const Water& water);

/// A pipe that lies on the seabed between two points, whose z is ignored. Its coefficients are those of DNV's 1981
/// rules for pipelines: cd = 0.7, cm = 3.29 and cl = 0.9.
Member seabed_pipeline(const Vec3& start, const Vec3& end, double diameter, const Water& water);

struct MorisonOptions {
    double heading = 0;               ///< degrees; the waves' direction of travel, 90 towards +y
    double cross_current = 0;         ///< m/s, towards the left of the waves; it does not change them
    bool total_acceleration = false;  ///< Adds the convective acceleration to the local one.
    double viscosity = 1.19e-6;       ///< m²/s, kinematic; only for the Reynolds number
};

/// A long-crested sea of linear waves with Wheeler stretching.
struct RandomSea {
    sea::SpectrumParameters spectrum{};
    Water water{};
    double current = 0;       ///< m/s, with the waves. It adds to the velocity and leaves the waves as they are.
    double duration = 10800;  ///< s
    std::optional<double> time_step{};
    std::uint64_t seed = 1;
};

struct Peak {
    double value = 0;
    double time = 0;  ///< s. In a regular wave a crest passes the origin at zero.
};

struct MemberLoads {
    std::string name{};
    bool diffraction = false;       ///< The load is MacCamy and Fuchs's, not Morison's.
    Peak max_force{};               ///< N, of the whole force on this member
    double keulegan_carpenter = 0;  ///< From the largest speed across the member, as is `reynolds`.
    double reynolds = 0;
    double diameter_over_length = 0;
};

/// Moments are about the point of the seabed under the origin.
struct PileLoads {
    std::vector<double> time{};       ///< One period, from −T/2 to T/2, or the duration of a random sea.
    std::vector<double> elevation{};  ///< At the origin.
    std::vector<Vec3> force{};
    std::vector<Vec3> drag{};  ///< The part of `force` that is drag.
    std::vector<Vec3> moment{};

    Peak max_force{};   ///< Size of the horizontal force.
    Peak max_moment{};  ///< Size of the overturning moment.
    Peak min_force{};   ///< The least force along the waves' direction: the largest against it, as a negative value.
    Peak max_uplift{};  ///< The largest upward force, without buoyancy.
    std::vector<MemberLoads> members{};
    Warnings warnings{};
};

/// Morison's loads up to the instantaneous surface, from the flow across each member. Members do not shelter one
/// another. A vertical pile wider than a fifth of the wavelength gets MacCamy and Fuchs's load instead.
PileLoads pile_loads(const waves::Wave& wave, const std::vector<Member>& members, const MorisonOptions& options = {});
PileLoads pile_loads(const RandomSea& sea, const std::vector<Member>& members, const MorisonOptions& options = {});

}  // namespace havelock::loads
