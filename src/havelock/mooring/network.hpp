#pragma once

#include <span>
#include <string>
#include <vector>

#include "havelock/core/error.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/core/water.hpp"
#include "havelock/mooring/catenary.hpp"

namespace havelock::mooring {

/// Where lines end. The buoyancy of a free one falls as that of a sphere when it breaks the surface.
struct Node {
    Vec3 position{};
    int body = -1;  ///< Of a fairlead.
    bool is_free = false;
    double weight = 0;  ///< In air (N).
    double volume = 0;
};

/// A line, or the part of one between buoys at the surface.
struct Strand {
    int line = 0;  ///< Among those of the case.
    int first_segment = 0;
    int from = 0;  ///< The node at its start, towards the anchor.
    int to = 0;
    std::vector<Piece> pieces{};
    std::vector<double> buoy_volumes{};  ///< At the end of each piece.
    double seabed = -infinity;           ///< z
};

/// Lines that hang together through junctions. Its first nodes are its fairleads.
struct Network {
    Water water{};
    int fairleads = 0;
    std::vector<Node> nodes{};
    std::vector<Strand> strands{};  ///< Those of one line follow each other from its anchor.
    std::string name{};             ///< Of its first line, for messages.
    Location where{};
};

/// A network at rest. Vectors over its fairleads have x, y and z of each in turn.
class Hanging {
public:
    /// Free nodes start from where `network` has them. Throws `InputError` if they find no rest.
    explicit Hanging(Network network);

    /// The same lines with their fairleads at `places`.
    Hanging moved(std::span<const Vec3> places) const;

    /// With its free nodes where they rest, and its lines divided at buoys that have broken the surface.
    const Network& network() const { return network_; }
    const Catenary& catenary(int strand) const { return catenaries_[strand]; }
    std::vector<Vec3> places() const;
    const Vec3& force(int fairlead) const { return forces_[fairlead]; }
    /// −∂force/∂place
    const Array<double, 2>& stiffness() const { return stiffness_; }

    /// The numbers of its lines in the case.
    std::vector<int> lines() const;
    /// The numbers of the strands of a line of the case.
    std::vector<int> strands_of(int line) const;
    /// At the end of a line.
    double tension(int line) const;
    /// ∂tension/∂place
    std::span<const double> tension_gradient(int line) const { return gradients_.slice(strands_of(line).back()); }
    /// The place at an unstretched distance along a strand.
    Vec3 point(int strand, double s) const;

private:
    struct Linear;

    void hang_strands();
    Linear linearise() const;
    void settle();
    bool free_surfaced_buoy();
    void condense();

    Network network_;
    std::vector<Catenary> catenaries_;
    std::vector<Vec3> forces_;  ///< On each node.
    Array<double, 2> stiffness_;
    Array<double, 2> gradients_;
};

}  // namespace havelock::mooring
