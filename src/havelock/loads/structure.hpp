#pragma once

#include <functional>
#include <span>
#include <vector>

#include "havelock/core/numbers.hpp"
#include "havelock/loads/member_load.hpp"
#include "havelock/waves/linear_field.hpp"

// What the loads in a regular wave and in a random sea have in common.
namespace havelock::loads {

/// The wave by which members count as slender or wide.
struct WaveScale {
    double length = 0;
    double period = 0;
    double crest = 0;
    double trough = 0;
    double current = 0;
};

/// Checked members, turned so that the waves travel along +x.
class Structure {
public:
    Structure(std::vector<Member> members, const Water& water, const MorisonOptions& options, const WaveScale& scale);

    std::size_t size() const { return members_.size(); }
    const Member& member(std::size_t index) const { return members_[index]; }
    /// Whether the member takes MacCamy and Fuchs's load.
    bool diffracts(std::size_t index) const;

    InstantLoad morison(std::size_t index, const waves::WaveField& field, double t) const;

    /// The complex force along the waves and its moment about the seabed, from one linear wave.
    struct LinearLoad {
        Complex force;
        Complex moment;
    };
    LinearLoad diffraction(std::size_t index, const waves::LinearComponent& wave) const;
    /// The load whose force and moment have those real parts.
    InstantLoad diffraction(std::size_t index, double force, double moment) const;

    /// The load on a member, by the index of the member and the time.
    using LoadAtTime = std::function<InstantLoad(std::size_t, double)>;
    /// The loads on every member, by the index of the time.
    using LoadsAtSample = std::function<std::vector<InstantLoad>(std::size_t)>;

    /// Fills `loads`, whose times are set. If `between` is given, the peaks are sought between the times too.
    void collect(PileLoads& loads, const LoadsAtSample& at_sample, const LoadAtTime& between = {}) const;

private:
    Warnings warnings(const std::vector<MemberLoads>& loads) const;

    std::vector<Member> members_;
    Water water_;
    MorisonOptions options_;
    WaveScale scale_;
};

}  // namespace havelock::loads
