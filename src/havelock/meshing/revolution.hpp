#pragma once

#include <vector>

#include "havelock/mesh/mesh.hpp"
#include "havelock/meshing/profile.hpp"
#include "havelock/meshing/sizing.hpp"

namespace havelock::meshing {

/// The cells that each ring should have for the sake of the profile's plates and gaps; zero if it has none.
double cells_round_plates(const std::vector<Arc>& profile);

/// A surface of revolution, in rings of equal panels.
class Revolution {
public:
    struct Turning {
        Vec3 axis{};
        double start = 0;  ///< The bearing of a meridian of panel edges.
        int cells = 12;    ///< In a ring.
    };

    /// The meridian also gets nodes at those of `marks`, as (r, 0, z), that lie on it. With `alone`, the sizing is
    /// the same at every bearing.
    Revolution(std::vector<Arc> profile, const Turning& turning, const Sizing& sizing, const std::vector<Vec3>& marks,
               bool alone);

    const Vec3& axis() const { return turning_.axis; }
    int cells() const;
    /// With `divisions` panels to the side of a cell.
    mesh::Mesh mesh(int divisions) const;

private:
    struct Span {
        Arc arc;
        Spacing spacing{};
        int cells = 1;
    };

    std::vector<Vec3> meridian(int divisions) const;

    std::vector<Span> spans_;
    Turning turning_;
    double waterline_;
};

}  // namespace havelock::meshing
